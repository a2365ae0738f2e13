package model

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Word is a short text that has been made ready for [Language.Cost]. Its letters are in lower case, and each sign
// is replaced by the ASCII character that plays the same part. What that leaves out is the same in every language,
// and is kept as one cost.
type Word struct {
	chars []rune
	cost  float32
}

// Set makes w the word for text, which must not be empty. It keeps the memory of the last word.
func (w *Word) Set(text []rune) {
	w.chars, w.cost = w.chars[:0], 0
	const thirdInRow = 5 // Pairs cannot see that no language triples a letter, as a misread rule or frame does.
	const loneKana = 6   // A half-width kana is seldom a word. Alone, its byte is far more often a sign of another code.
	letterCase := startsWord
	for i, r := range text {
		var cost float32
		switch s, isSign := signOf(r); {
		case isSign:
			r, cost, letterCase = s.like, s.costIn(text, i), startsWord
		case r < utf8.RuneSelf && !isASCIILetter(r|0x20):
			letterCase = startsWord
		case unicode.IsLower(r):
			cost, letterCase = caseCosts[letterCase].small, afterSmall
		case unicode.IsUpper(r):
			r, cost, letterCase = unicode.ToLower(r), caseCosts[letterCase].capital, caseCosts[letterCase].next
		}
		if i > 1 && r >= utf8.RuneSelf && text[i] == text[i-1] && text[i] == text[i-2] {
			cost += thirdInRow
		}
		if isNarrowKana(r) && !(i > 0 && isIdeograph(text[i-1]) || i+1 < len(text) && isIdeograph(text[i+1])) {
			cost += loneKana
		}
		if i > 0 {
			w.cost += cost
		}
		w.chars = append(w.chars, r)
	}
}

// These say what came before a letter.
const (
	startsWord = iota
	afterSmall
	afterCapital
	afterCapitals
)

// caseCosts has the cost of a small letter and of a capital in each of those places, and the place after that capital.
var caseCosts = [...]struct {
	small, capital float32
	next           int
}{
	startsWord: {0.3, 1.4, afterCapital}, afterSmall: {0, 6.5, afterCapital},
	afterCapital: {0.15, 2.1, afterCapitals}, afterCapitals: {3.5, 0.1, afterCapitals},
}

// sign describes a character beyond ASCII that is no letter, and so belongs to no one language.
type sign struct {
	like rune    // the ASCII character that stands in its place
	cost float32 // how much rarer than that character it is
	// These are added if a letter comes straight before the sign, and straight after it.
	afterLetter, beforeLetter float32
}

// signs gives the common signs, most common first. The costs are estimates, not counts, because the translations
// that train the model use signs quite differently from other files.
var signs = [...]struct {
	chars string
	sign
}{
	{"’", sign{'\'', 1, 0, 0}},
	{"\u00A0", sign{' ', 5, 0, 0}},
	{"—", sign{'-', 1, 0, 0}},
	{"–", sign{'-', 1.5, 1, 1}},
	{"“„«‘", sign{'"', 1, 3.5, 1}},
	{"”»…", sign{'"', 1, 0.5, 3.5}},
	{"©°€£®•§", sign{'#', 2.5, 1.5, 1.5}},
	{"´ʻʼʹ", sign{'\'', 5, 0, 0}}, // Libraries use the last three to write Arabic, Hebrew and Russian in Latin letters.
	{"¿¡", sign{'"', 3.5, 5, 0}},
	{"µ", sign{'#', 3, 4, 0}},
	{"™²³", sign{'#', 3.5, 0.5, 3}},
	{"·±×", sign{'#', 3.5, 1.5, 1.5}},
	{"½¼¾ºª№₪\u00AD", sign{'#', 4.5, 1.5, 2}},
	{"‚¢¥÷‰†¶‹›¹¬₫\u200E\u200F", sign{'#', 6.5, 2.5, 2.5}},
}

// Unfinished stands in a text for the first bytes of a character whose other bytes are not known.
const Unfinished = '\uFFFE'

var (
	unfinishedSign = sign{'#', 5, 0, 0}
	rareSign       = sign{'#', 9, 3, 3}
	boxSign        = sign{'#', 4.5, 4, 4}
	// noCharacter is for a fault or a control, which text has only if it is damaged.
	noCharacter = sign{'#', 14, 2, 2}
	// GB18030 reads four bytes as one such code point, so that must cost as much as two faults.
	inUnusedPlane = sign{'#', 28, 2, 2}
)

func signOf(r rune) (s sign, isSign bool) {
	const firstLatinLetter, firstPunctuation, lastBoxSign, firstBoxSign = 0xC0, 0x2000, 0x25A0, 0x2500
	const firstPrivate, lastPrivate, firstUnusedPlane = 0xE000, 0xF8FF, 0x40000
	switch {
	case r < utf8.RuneSelf:
		return sign{}, false
	case r == Unfinished:
		return unfinishedSign, true
	case r == utf8.RuneError || unicode.IsControl(r) || firstPrivate <= r && r <= lastPrivate:
		return noCharacter, true
	case r >= firstUnusedPlane:
		return inUnusedPlane, true
	case isIdeograph(r):
		return sign{}, false
	case firstBoxSign <= r && r <= lastBoxSign:
		return boxSign, true
	case firstLatinLetter <= r && r < firstPunctuation && r != '×' && r != '÷':
		// Each script has punctuation of its own, which is counted with its letters. The spacing accents are signs.
		const firstAccent, lastAccent = 0x2B0, 0x2FF
		if (r < firstAccent || r > lastAccent) && r != 'ƒ' {
			return sign{}, false
		}
	}
	for i := range signs {
		if strings.ContainsRune(signs[i].chars, r) {
			return signs[i].sign, true
		}
	}
	return rareSign, true
}

// costIn returns the cost of the sign at index i of text.
func (s sign) costIn(text []rune, i int) float32 {
	const (
		startsFrame = 2  // a vertical line, or a box sign before a horizontal line
		onRule      = -2 // a box sign next to a horizontal line
		afterDigit  = -1 // Most signs are units or operators.
		again       = -2 // A rule or a frame repeats its sign, which is then likelier than ASCII punctuation is.
		inFrame     = 3  // a box sign after another, if neither is a horizontal line
		afterGap    = 5  // an apostrophe that follows no letter
	)
	cost := s.cost
	switch {
	case i == 0:
	case s == boxSign && text[i-1] == ' ' && (text[i] == '│' || text[i] == '║' || i+1 < len(text) && isRule(text[i+1])):
		return startsFrame
	case s == boxSign && isBox(text[i-1]) && (isRule(text[i-1]) || isRule(text[i])):
		return onRule
	case s != noCharacter && text[i-1] == text[i]:
		return again
	case s == boxSign && isBox(text[i-1]):
		return inFrame
	case isInWord(text[i-1]):
		cost += s.afterLetter
	case '0' <= text[i-1] && text[i-1] <= '9':
		cost += afterDigit
	case s.like == '\'' && text[i-1] == ' ':
		cost += afterGap
	}
	if i+1 < len(text) && isInWord(text[i+1]) {
		cost += s.beforeLetter
	}
	return cost
}

func isBox(r rune) bool {
	s, _ := signOf(r)
	return s == boxSign
}

func isRule(r rune) bool { return r == '─' || r == '═' }

// isInWord reports whether r is a letter of a script that puts spaces between its words.
func isInWord(r rune) bool { return !isIdeograph(r) && unicode.IsLetter(r) }

// isIdeograph reports whether r lies at or above U+3000, where the East Asian scripts start.
func isIdeograph(r rune) bool { return r >= 0x3000 }

func isNarrowKana(r rune) bool { return '｡' <= r && r <= 'ﾟ' }

// HasOnlySigns reports whether all the word's characters beyond ASCII are signs, which belong to no one language.
func (w *Word) HasOnlySigns() bool { return slices.Max(w.chars) < utf8.RuneSelf }
