package guess

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"example.com/iso2022/iso2022/guess/internal/model"
)

// All the candidates read ASCII alike, so ASCII says nothing of the encoding, however much of it there is. Only the
// high bytes are scored, each with the few letters around it. The ASCII words near them show only the language.

// byteSet is a set of the values of a byte.
type byteSet [256]bool

// clue is a word, or a run of ideographs, that has high bytes in it. It starts with one ASCII byte, which only sets
// the scene. So it starts and ends between two characters in every candidate.
type clue struct {
	bytes []byte
	isCut bool // the clue may end inside a character after all
	// from and to are where it stands in the sample.
	from, to int
}

const (
	// lettersAround is how many ASCII letters on each side of a high byte belong to its clue.
	lettersAround = 5
	// longestClue is in bytes. The rest of a longer run is not scored.
	longestClue = 48
)

func isLetter(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isHigh(b byte) bool   { return b >= utf8.RuneSelf }

// clueAround returns the clue that holds the high byte at index at. It builds the clue's bytes in buffer.
func clueAround(sample []byte, at int, buffer []byte) clue {
	from, to := clueStart(sample, at), clueEnd(sample, at)
	buffer = append(buffer[:0], ' ')
	if from > 0 && !isHigh(sample[from-1]) {
		buffer[0] = sample[from-1]
	}
	buffer = append(buffer, sample[from:min(to, from+longestClue)]...)
	for _, i := range [...]int{0, len(buffer) - 1} {
		buffer[i] = max(buffer[i], ' ') // A control could start a function.
	}
	return clue{buffer, to-from > longestClue || to == len(sample) && isHigh(sample[to-1]), from, to}
}

// joinsClue reports whether the byte at index i may stand inside a clue.
func joinsClue(sample []byte, i int) bool {
	b := sample[i]
	return isHigh(b) || isLetter(b) || i > 0 && isHigh(sample[i-1]) && mayFollowHigh(b)
}

func clueStart(sample []byte, at int) int {
	from := at
	for firstHigh := at; from > 0 && joinsClue(sample, from-1); from-- {
		if isHigh(sample[from-1]) {
			firstHigh = from - 1
		} else if firstHigh-from == lettersAround {
			break
		}
	}
	return from
}

// clueEnd returns the index after a clue. The byte that ends the word is part of the clue.
func clueEnd(sample []byte, at int) int {
	for lastHigh := at; at < len(sample); at++ {
		if isHigh(sample[at]) {
			lastHigh = at
		} else if !joinsClue(sample, at) || at-lastHigh > lettersAround {
			return at + 1
		}
	}
	return at
}

// mayFollowHigh reports whether an ASCII byte can be a later byte of a character in the East Asian encodings.
func mayFollowHigh(b byte) bool { return '0' <= b && b <= '9' || '@' <= b && b <= '~' }

// hasHighRun reports whether the sample has three high bytes together, or two characters of two bytes, as even one word of another script has.
func hasHighRun(sample []byte) bool {
	for i := 2; i < len(sample); i++ {
		if isHigh(sample[i-2]) && isHigh(sample[i]) && (isHigh(sample[i-1]) || mayFollowHigh(sample[i-1])) {
			return true
		}
	}
	return false
}

// contextCosts returns, for each language, how badly it suits the ASCII words near the first high bytes.
// The best language costs 0. A language that is not written in Latin letters takes such words from English.
func contextCosts(sample []byte) []float32 {
	const (
		// Words from English or from code stand in any text, so one word says little against a language. It says
		// still less if it is not on the same line as a high byte.
		mostAgainst, mostAgainstFromAfar, mostFor = 0.6, 0.1, 3
		mostInAll                                 = 14
		anyLetter                                 = 3.3 // the cost of a letter of a word that follows no language
	)
	all := languages()
	costs := make([]float32, len(all))
	var w model.Word
	var chars []rune
	words, onSameLines := nearWords(sample)
	for k, word := range words {
		against := float32(mostAgainst)
		if k >= onSameLines {
			against = mostAgainstFromAfar
		}
		chars = append(chars[:0], ' ')
		for _, b := range word {
			chars = append(chars, rune(b|0x20))
		}
		w.Set(append(chars, ' '))
		inEnglish := min(all[english].Cost(&w), anyLetter*float32(len(word)+1))
		for i, l := range all {
			if l.IsLatin() && i != english {
				costs[i] += min(max(l.Cost(&w)-inEnglish, -mostFor), against)
			}
		}
	}
	least := slices.Min(costs)
	for i := range costs {
		costs[i] = min(costs[i]-least, mostInAll)
	}
	return costs
}

// nearWords returns some different words of ASCII letters that stand near the sample's first high bytes.
// Those on the same lines as the high bytes come first, and onSameLines is their number. Words from other lines are
// added only if those are few, as in a table of names.
func nearWords(sample []byte) (words [][]byte, onSameLines int) {
	const nearInLine, near, enough = 80, 250, 4
	words = appendWordsAround(nil, sample, func(high int) (from, to int) {
		from, to = max(high-nearInLine, 0), min(high+nearInLine, len(sample))
		from += bytes.LastIndexAny(sample[from:high], "\n>") + 1
		if end := bytes.IndexAny(sample[high:to], "\n<"); end >= 0 {
			to = high + end
		}
		return from, to
	})
	if len(words) >= enough {
		return words, len(words)
	}
	return appendWordsAround(words, sample, func(high int) (from, to int) { return high - near, min(high+near, len(sample)) }), len(words)
}

// appendWordsAround appends the new words that start in the span which around gives for each high byte.
func appendWordsAround(words [][]byte, sample []byte, around func(high int) (from, to int)) [][]byte {
	const mostWords, mostBytes, longestWord = 32, 2000, 16
	isInWord := func(b byte) bool { return isLetter(b) || isHigh(b) || '0' <= b && b <= '9' || b == '_' }
	for at, seen := 0, 0; len(words) < mostWords && seen < mostBytes; {
		high := slices.IndexFunc(sample[at:], isHigh)
		if high < 0 {
			break
		}
		from, to := around(at + high)
		from = max(from, at)
		for at = from; at < to && len(words) < mostWords; at++ {
			if !isLetter(sample[at]) || at > 0 && isInWord(sample[at-1]) {
				continue
			}
			end := at + 1
			for end < len(sample) && 'a' <= sample[end] && sample[end] <= 'z' {
				end++
			}
			word, hasEnded := sample[at:end], end == len(sample) || !isInWord(sample[end])
			if hasEnded && 1 < len(word) && len(word) <= longestWord && !slices.ContainsFunc(words, func(w []byte) bool { return bytes.Equal(w, word) }) {
				words = append(words, word)
			}
		}
		seen += to - from
	}
	return words
}
