package label

import "math/bits"

// Speller suggests a known name in place of an unknown one. Untrusted input may ask for many suggestions, so each
// takes only a few microseconds and allocates nothing.
type Speller struct{ known []spelling }

// spelling is a known name, with its folded key and the letters of that key.
type spelling struct {
	name, key string
	letters   letterSet
}

// letterSet says which byte values occur in a key, with one bit for each value modulo 61. Two values may share a
// bit. Nearest then rules out fewer names early, but its result does not change.
type letterSet uint64

func lettersOf[S string | []byte](key S) (letters letterSet) {
	for i := range len(key) {
		letters |= 1 << (key[i] % 61)
	}
	return letters
}

// NewSpeller returns a Speller that suggests the given names. If two are equally close, it suggests the earlier.
func NewSpeller(names []string) *Speller {
	s := new(Speller)
	for _, name := range names {
		key := Key(name)
		s.known = append(s.known, spelling{name, key, lettersOf(key)})
	}
	return s
}

// Nearest returns the candidate that is closest to name. If two are equally close, it returns the earlier.
func Nearest(name string, candidates []string) string { return NewSpeller(candidates).Nearest(name) }

// Nearest returns the known name that is the fewest edits away from name. Only the first 64 bytes of name count.
func (s *Speller) Nearest(name string) string {
	var buffer [maxLength]byte
	key := Fold(buffer[:0], name[:min(len(name), maxLength)])
	letters := lettersOf(key)
	var places bytePlaces
	for i, b := range key {
		places[b] |= 1 << i
	}

	best, bestCost := "", 1<<30
	for i := range s.known {
		other := &s.known[i]
		shared := 0
		for shared < min(len(key), len(other.key)) && key[shared] == other.key[shared] {
			shared++
		}
		// Among names that need equally many edits, the one that shares the longest prefix wins. People mistype
		// the end of a name more often than its start: 8859-66 means 8859-6.
		costOf := func(edits int) int { return edits*(maxLength+1) - shared }
		// A letter that only one of the two names has needs an edit. That gives a lower bound on the cost, which
		// rules out most names without computing their distance.
		onlyInKey := bits.OnesCount64(uint64(letters &^ other.letters))
		onlyInOther := bits.OnesCount64(uint64(other.letters &^ letters))
		mostKept := min(len(key)-onlyInKey, len(other.key)-onlyInOther)
		if costOf(max(len(key), len(other.key))-mostKept) >= bestCost {
			continue
		}
		if cost := costOf(places.distance(len(key), other.key)); cost < bestCost {
			best, bestCost = other.name, cost
		}
	}
	return best
}

// bytePlaces describes a key: for each byte value, it has a bit for each place where the key has that byte.
type bytePlaces [0x100]uint64

// distance returns the Levenshtein distance from the key, which has the given length, to other.
// It uses Myers's method, which keeps a column of the usual table as two words: the
// places where the column rises by one, and the places where it falls by one.
func (places *bytePlaces) distance(length int, other string) int {
	rises, falls := ^uint64(0), uint64(0)
	for i := range len(other) {
		matches := places[other[i]] | falls
		sameAsDiagonal := (matches&rises + rises) ^ rises | matches
		risesAcross := (falls|^(sameAsDiagonal|rises))<<1 | 1
		fallsAcross := (rises & sameAsDiagonal) << 1
		rises, falls = fallsAcross|^(sameAsDiagonal|risesAcross), risesAcross&sameAsDiagonal
	}
	inKey := uint64(1)<<length - 1
	return len(other) + bits.OnesCount64(rises&inKey) - bits.OnesCount64(falls&inKey)
}
