package guess

import (
	"bytes"
	"slices"

	"example.com/iso2022/iso2022/guess/internal/model"
)

// This file finds the language of the ASCII words that stand near the high bytes.

// contextCosts returns, for each language, how badly it suits the ASCII words near the first high bytes.
// The best language costs 0. A language that is not written in Latin letters takes such words from English.
func contextCosts(sample []byte) []float32 {
	const (
		// Words from English or from code stand in any text, so one word says little against a language. It says
		// still less if it is not on the same line as a high byte.
		mostAgainst, mostAgainstFromAfar = 0.6, 0.1
		mostFor                          = 3
		mostInAll                        = 14
		anyLetter                        = 3.3 // the cost of a letter of a word that follows no language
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
	const nearInLine, near = 80, 250 // in bytes
	const enough = 4                 // words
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
	around := func(high int) (from, to int) { return high - near, min(high+near, len(sample)) }
	return appendWordsAround(words, sample, around), len(words)
}

// appendWordsAround appends the new words that start in the span which around gives for each high byte.
func appendWordsAround(words [][]byte, sample []byte, around func(high int) (from, to int)) [][]byte {
	const mostWords, mostBytes = 32, 2000
	const longestWord = 16
	isInWord := func(b byte) bool { return isLetter(b) || isHigh(b) || isDigit(b) || b == '_' }
	for at, seen := 0, 0; len(words) < mostWords && seen < mostBytes; {
		high := slices.IndexFunc(sample[at:], isHigh)
		if high < 0 {
			break
		}
		from, to := around(at + high)
		from = max(from, at)
		for at = from; at < to && len(words) < mostWords; at++ {
			if !isLetter(sample[at]) || (at > 0 && isInWord(sample[at-1])) {
				continue
			}
			end := at + 1
			for end < len(sample) && 'a' <= sample[end] && sample[end] <= 'z' {
				end++
			}
			word, hasEnded := sample[at:end], end == len(sample) || !isInWord(sample[end])
			isSame := func(w []byte) bool { return bytes.Equal(w, word) }
			if hasEnded && 1 < len(word) && len(word) <= longestWord && !slices.ContainsFunc(words, isSame) {
				words = append(words, word)
			}
		}
		seen += to - from
	}
	return words
}
