package guess

import "unicode/utf8"

// All the candidates read ASCII alike, so ASCII says nothing of the encoding, however much of it there is. Only the
// high bytes are scored, each with the few letters around it. The ASCII words near them show only the language.

// byteSet is a set of the values of a byte.
type byteSet [256]bool

// add puts the bytes of data into the set.
func (s *byteSet) add(data []byte) {
	for _, b := range data {
		s[b] = true
	}
}

// word is a word, or a run of ideographs, that has high bytes in it. Its first byte is the ASCII byte before the word.
// That byte gives context, and is not scored. A word starts and ends between two characters in every candidate.
type word struct {
	bytes []byte
	isCut bool // the word may end inside a character after all
	// from and to are where it stands in the sample.
	from, to int
}

const (
	// lettersAround is how many ASCII letters on each side of a high byte belong to its word.
	lettersAround = 5
	// longestWord is in bytes. The rest of a longer run is not scored.
	longestWord = 48
)

func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isDigit(b byte) bool  { return '0' <= b && b <= '9' }
func isHigh(b byte) bool   { return b >= utf8.RuneSelf }

// wordAround returns the word that holds the high byte at index at. It builds the word's bytes in buffer.
func wordAround(sample []byte, at int, buffer []byte) word {
	from, to := wordStart(sample, at), wordEnd(sample, at)
	buffer = append(buffer[:0], ' ')
	if from > 0 && !isHigh(sample[from-1]) {
		buffer[0] = sample[from-1]
	}
	buffer = append(buffer, sample[from:min(to, from+longestWord)]...)
	for _, i := range [...]int{0, len(buffer) - 1} {
		buffer[i] = max(buffer[i], ' ') // A control could start a function.
	}
	isCut := to-from > longestWord || (to == len(sample) && isHigh(sample[to-1]))
	return word{buffer, isCut, from, to}
}

// joinsWord reports whether the byte at index i may stand inside a word.
func joinsWord(sample []byte, i int) bool {
	b := sample[i]
	return isHigh(b) || isLetter(b) || (i > 0 && isHigh(sample[i-1]) && mayFollowHigh(b))
}

func wordStart(sample []byte, at int) int {
	from := at
	for firstHigh := at; from > 0 && joinsWord(sample, from-1); from-- {
		if isHigh(sample[from-1]) {
			firstHigh = from - 1
		} else if firstHigh-from == lettersAround {
			break
		}
	}
	return from
}

// wordEnd returns the index after a word. The byte that ends the word is part of the word.
func wordEnd(sample []byte, at int) int {
	for lastHigh := at; at < len(sample); at++ {
		if isHigh(sample[at]) {
			lastHigh = at
		} else if !joinsWord(sample, at) || at-lastHigh > lettersAround {
			return at + 1
		}
	}
	return at
}

// mayFollowHigh reports whether an ASCII byte can be a later byte of a character in the East Asian encodings.
func mayFollowHigh(b byte) bool { return isDigit(b) || ('@' <= b && b <= '~') }

// hasHighRun reports whether the sample has three high bytes together, or two characters of two bytes. Even
// one word of a script other than Latin has those.
func hasHighRun(sample []byte) bool {
	for i := 2; i < len(sample); i++ {
		if isHigh(sample[i-2]) && isHigh(sample[i]) && (isHigh(sample[i-1]) || mayFollowHigh(sample[i-1])) {
			return true
		}
	}
	return false
}
