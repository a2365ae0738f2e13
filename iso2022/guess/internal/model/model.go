// Package model estimates how likely a text is in a language. It works with costs: a cost is the negative natural
// logarithm of a probability, so costs add up, and a likelier text costs less.
package model

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// The model sorts characters into classes. Every language has these classes, and after them one class for each
// character of its alphabet.
const (
	space = iota
	digit
	punctuation
	foreignLetter // an ASCII letter, in a language that is not written in Latin letters
	unknown
	ideograph    // a character of Language.Ideographs
	fixedClasses // the number of the classes above
)

// costUnit is the unit in which costs are stored, so that each cost fits in a byte.
const costUnit = 1.0 / 8

// Language is the model of one language. It knows how often each character follows each other character, in text
// that has been put in lower case.
type Language struct {
	Name     string
	Alphabet []rune // the characters that have a class of their own, sorted
	// Pairs is a square table of the cost of one class after another. The row is the earlier class.
	Pairs []byte
	// Ideographs has the cost of each ideograph within the class of ideographs, since there are too many for a
	// class each. Kana and Hangul count as ideographs here.
	Ideographs map[rune]byte
}

func (l *Language) classes() int { return fixedClasses + len(l.Alphabet) }

func isASCIILetter(r rune) bool { return 'a' <= r && r <= 'z' }

// classOf returns the class of r, which must be in lower case, and the cost of r among the characters of that
// class. The fixed costs are estimates: for example, 2.3 is the cost of one digit in ten.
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
	case strings.ContainsRune("‘’“”„«»–—…°©®€£§·•´\u00A0", r): // Text in any language may have these signs.
		return punctuation, 6
	case l.Ideographs != nil && unicode.In(r, unicode.Han, unicode.Hangul):
		return ideograph, 13
	}
	return unknown, 4
}

// pair returns the cost of the class to after the class from.
func (l *Language) pair(from, to int) float64 {
	return float64(l.Pairs[from*l.classes()+to]) * costUnit
}

// Noise is a placeholder in a text for a byte whose encoding is unknown. It has one fixed cost in every language.
const Noise = '\uFFFF'

const (
	noiseCost = 7 // the cost of Noise
	// loanCost is the cost of changing to English, and returnCost is the cost of changing back.
	loanCost, returnCost = 4, 2
	// mostPerLetter bounds the cost of an ASCII letter, since names and codes follow no language.
	mostPerLetter = 5.5
)

// Cost returns the cost of text, which must be in lower case, in the language l. Any run of ASCII words may be
// read as English instead, if that costs less. Cost stops early once the cost passes limit, and then returns some
// value above limit.
func (l *Language) Cost(text []rune, english *Language, limit float64) float64 {
	// own and loan are the least costs of the text so far, if it ends in the language l and if it ends in English.
	own, loan := 0.0, math.Inf(1)
	from, loanFrom, last := space, space, ' '
	for _, r := range text {
		if min(own, loan) > limit {
			break
		}
		if !isInWord(last) || !isInWord(r) {
			own, loan = min(own, loan+returnCost), min(loan, own+loanCost)
		}
		own += l.step(&from, last, r)
		loan += english.step(&loanFrom, last, r)
		if r >= utf8.RuneSelf {
			loan = math.Inf(1)
		}
		last = r
	}
	return min(own, loan)
}

// isInWord reports whether r is part of a word. The language cannot change between two such characters.
func isInWord(r rune) bool { return r == Noise || unicode.IsLetter(r) && !isIdeograph(r) }

// step returns the cost of r after the character last, whose class is *class. It then sets *class to the class of
// r.
func (l *Language) step(class *int, last, r rune) float64 {
	if r == Noise {
		*class = space
		return noiseCost
	}
	next, cost := l.classOf(r)
	cost += l.pair(*class, next)
	if isASCIILetter(r) && next != foreignLetter && last < utf8.RuneSelf {
		cost = min(cost, mostPerLetter)
	}
	*class = next
	return cost
}

// Fold changes text to lower case in place, and returns the cost of its pattern of small and capital letters. That
// cost does not depend on the language.
func Fold(text []rune) (cost float64) {
	// Each row has the cost of a small letter and the cost of a capital. The rows are for a letter that starts a
	// word, follows a small letter, follows one capital, and follows several capitals.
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
