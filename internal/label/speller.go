package label

import "math/bits"

// Speller suggests a known name in place of an unknown one. A suggestion takes
// a few microseconds and allocates nothing, since a stranger may ask for many.
type Speller struct{ known []spelling }

// spelling is a name that has been folded for comparison.
type spelling struct {
	name, key string
	letters   letterSet
}

// letterSet has a bit for each byte of a key. Bytes that share a bit only make an estimate less sharp.
type letterSet uint64

func lettersOf[S string | []byte](key S) (letters letterSet) {
	for i := range len(key) {
		letters |= 1 << (key[i] % 61)
	}
	return letters
}

// NewSpeller returns a Speller for the names, of which the earlier wins a tie.
func NewSpeller(names []string) *Speller {
	s := new(Speller)
	for _, name := range names {
		key := Key(name)
		s.known = append(s.known, spelling{name, key, lettersOf(key)})
	}
	return s
}

// Nearest returns the candidate closest to name; the first wins a tie.
func Nearest(name string, candidates []string) string { return NewSpeller(candidates).Nearest(name) }

// Nearest returns the known name that is closest to the first 64 bytes of name.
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
		// Slips come late in a name more often than early: 8859-66 means 8859-6.
		costOf := func(edits int) int { return edits*(maxLength+1) - shared }
		// A letter that only one of the two names has cannot be kept, which rules out most names at once.
		mostKept := min(len(key)-bits.OnesCount64(uint64(letters&^other.letters)), len(other.key)-bits.OnesCount64(uint64(other.letters&^letters)))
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
