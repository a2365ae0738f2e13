// Package model says how likely a text is in each of some languages. A cost is a
// negative natural logarithm of a probability.
package model

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The classes that every language has. Its own characters come after them.
const (
	space = iota
	digit
	punctuation
	foreignLetter // ASCII, in a language that is not written in it
	unknown
	ideograph // one of Language.Ideographs
	fixedClasses
)

// costUnit is the cost of one step of a stored byte.
const costUnit = 1.0 / 8

// Language is a model of pairs of characters, in lower case.
type Language struct {
	Name     string
	Alphabet []rune // sorted
	// Pairs has the cost of each class after each, row by row.
	Pairs []byte
	// Ideographs has the cost of each, given that one comes. They include kana and Hangul.
	Ideographs map[rune]byte
}

func (l *Language) classes() int { return fixedClasses + len(l.Alphabet) }

func isASCIILetter(r rune) bool { return 'a' <= r && r <= 'z' }

// classOf takes a character in lower case, and returns its cost within the class too.
func (l *Language) classOf(r rune) (class int, cost float64) {
	if i, found := slices.BinarySearch(l.Alphabet, r); found {
		return fixedClasses + i, 0
	}
	if cost, found := l.Ideographs[r]; found {
		return ideograph, float64(cost) * costUnit
	}
	switch {
	case r == ' ' || '\t' <= r && r <= '\r':
		return space, 0
	case '0' <= r && r <= '9':
		return digit, 2.3
	case isASCIILetter(r):
		return foreignLetter, 3.6
	case ' ' < r && r < 0x7F:
		return punctuation, 2.5
	case unicode.IsControl(r) || r == utf8.RuneError:
		return unknown, 12
	case strings.ContainsRune("‘’“”„«»–—…°©®€£§·•´\u00A0", r): // any language may have these
		return punctuation, 6
	case l.Ideographs != nil && unicode.In(r, unicode.Han, unicode.Hangul):
		return ideograph, 13
	}
	return unknown, 4
}

func (l *Language) pair(from, to int) float64 {
	return float64(l.Pairs[from*l.classes()+to]) * costUnit
}

// Noise stands in a text for a byte of an encoding that is no candidate.
const Noise = '\uFFFF'

const (
	noiseCost = 7
	// loanCost and returnCost are those of changing to English, and back.
	loanCost, returnCost = 4, 2
	// mostPerLetter bounds the cost of an ASCII letter, since names and codes follow no language.
	mostPerLetter = 5.5
)

// Cost returns the cost of a text, or something above limit once it passes that. Any
// run of ASCII words may be English.
func (l *Language) Cost(text []rune, english *Language, limit float64) float64 {
	own, loan := 0.0, math.Inf(1) // the least cost so far, ending in this language and in English
	from, loanFrom, last := space, space, ' '
	for _, r := range text {
		if min(own, loan) > limit {
			break
		}
		if !isInWord(last) || !isInWord(r) {
			own, loan = min(own, loan+returnCost), min(loan, own+loanCost)
		}
		own += l.step(&from, last, r)
		if loan += english.step(&loanFrom, last, r); r >= utf8.RuneSelf {
			loan = math.Inf(1)
		}
		last = r
	}
	return min(own, loan)
}

func isInWord(r rune) bool { return r == Noise || unicode.IsLetter(r) && !isIdeograph(r) }

// step returns the cost of r after last, and moves the class on.
func (l *Language) step(class *int, last, r rune) float64 {
	if r == Noise {
		*class = space
		return noiseCost
	}
	next, cost := l.classOf(r)
	if cost += l.pair(*class, next); isASCIILetter(r) && next != foreignLetter && last < utf8.RuneSelf {
		cost = min(cost, mostPerLetter)
	}
	*class = next
	return cost
}

// Fold puts text in lower case, and returns the cost of its capitals, which is the same in every language.
func Fold(text []rune) (cost float64) {
	// The costs of a small letter and of a capital: first in a word, after a small letter, after one capital, after more.
	costs := [...][2]float64{{0.25, 1.6}, {0, 6.5}, {0.15, 2.1}, {3, 0.1}}
	const first, afterSmall, afterCapital, afterCapitals = 0, 1, 2, 3
	state := first
	for i, r := range text {
		switch {
		case unicode.IsLower(r):
			cost, state = cost+costs[state][0], afterSmall
		case unicode.IsUpper(r):
			text[i], cost, state = unicode.ToLower(r), cost+costs[state][1], min(max(state+1, afterCapital), afterCapitals)
		default:
			state = first
		}
	}
	return cost
}
