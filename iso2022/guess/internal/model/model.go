// Package model estimates how likely a word is in a language. It works with costs: a cost is the negative natural
// logarithm of a probability, so costs add up, and a likelier word costs less.
package model

import (
	"slices"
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

// Language is a character bigram model of one language. It knows how often each character follows each other
// character, in text that has been put in lower case.
type Language struct {
	Name     string
	Alphabet []rune // the characters that have a class of their own, sorted
	// Pairs is a square table of the cost of one class after another. The row is the earlier class.
	Pairs []byte
	// Ideographs are the characters that share one class, since there are too many for a class each. They are
	// sorted, and IdeographCosts has the cost of each within the class. Kana and Hangul count as ideographs here.
	Ideographs     []rune
	IdeographCosts []byte

	asciiClasses [utf8.RuneSelf]uint8
}

func (l *Language) classes() int { return fixedClasses + len(l.Alphabet) }

// IsLatin reports whether the language is written in Latin letters.
func (l *Language) IsLatin() bool { return l.asciiClasses['e'] != foreignLetter }

func isASCIILetter(r rune) bool { return 'a' <= r && r <= 'z' }

// index must be called once the alphabet is complete.
func (l *Language) index() {
	for r := range rune(utf8.RuneSelf) {
		class := punctuation
		switch i, found := slices.BinarySearch(l.Alphabet, r); {
		case found:
			class = fixedClasses + i
		case r <= ' ':
			class = space
		case '0' <= r && r <= '9':
			class = digit
		case isASCIILetter(r):
			class = foreignLetter
		}
		l.asciiClasses[r] = uint8(class)
	}
}

// These are estimates of the cost of a character within its class. For example, a digit is one of ten.
var classCosts = [fixedClasses]float32{digit: 2.3, punctuation: 2.5, foreignLetter: 3, unknown: 4, ideograph: 13}

// classOf returns the class of a character of a [Word], and the character's cost within that class.
func (l *Language) classOf(r rune) (class int, cost float32) {
	if r < utf8.RuneSelf {
		class = int(l.asciiClasses[r])
		if class < fixedClasses {
			cost = classCosts[class]
		}
		return class, cost
	}
	if i, found := slices.BinarySearch(l.Alphabet, r); found {
		return fixedClasses + i, 0
	}
	if l.Ideographs == nil {
		return unknown, classCosts[unknown]
	}
	cost = classCosts[ideograph] // The East Asian sets have Greek and Cyrillic too, which count as rare ideographs.
	if i, found := slices.BinarySearch(l.Ideographs, r); found {
		cost = float32(l.IdeographCosts[i]) * costUnit
	}
	// The ideographic space and the brackets are far commoner in most files than in the training text.
	const lastBracket, maxBracketCost = '】', 6
	if isIdeograph(r) && r <= lastBracket {
		cost = min(cost, maxBracketCost)
	}
	return ideograph, cost
}

// Cost returns the cost of a word in the language. The word's first character gives context, and costs nothing.
func (l *Language) Cost(w *Word) float32 {
	// maxASCIIPairCost bounds the cost of one ASCII letter after another, since names and codes follow no language.
	const maxASCIIPairCost = 5.5
	total, size := w.cost, l.classes()
	from, _ := l.classOf(w.chars[0])
	for i, r := range w.chars[1:] {
		to, cost := l.classOf(r)
		cost += float32(l.Pairs[from*size+to]) * costUnit
		if r < utf8.RuneSelf && w.chars[i] < utf8.RuneSelf {
			cost = min(cost, maxASCIIPairCost)
		}
		total, from = total+cost, to
	}
	return total
}
