package model

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Word is a short text that has been normalised for [Language.Cost]. Its letters are in lower case, and each symbol
// is replaced by an ASCII character that is used in the same way. The cost of the original case and symbols is the
// same in every language, so it is computed once.
type Word struct {
	chars []rune
	cost  float32
}

// Set makes w the word for text, which must not be empty. It reuses w's buffer.
func (w *Word) Set(text []rune) {
	w.chars, w.cost = w.chars[:0], 0
	// No language triples a letter, but box drawing does in the wrong encoding. A bigram model cannot see a triple.
	const tripledLetterCost = 5
	// One half-width kana is seldom a word. Its byte is far more often a symbol in another encoding.
	const loneKanaCost = 6
	letterCase := startsWord
	for i, r := range text {
		var cost float32
		switch s, isSymbol := symbolOf(r); {
		case isSymbol:
			r, cost = s.ascii, s.costIn(text, i)
			letterCase = startsWord
		case r < utf8.RuneSelf && !isASCIILetter(r|0x20):
			letterCase = startsWord
		case unicode.IsLower(r):
			cost, letterCase = caseCosts[letterCase].small, afterSmall
		case unicode.IsUpper(r):
			r = unicode.ToLower(r)
			cost, letterCase = caseCosts[letterCase].capital, caseCosts[letterCase].next
		}
		if i > 1 && r >= utf8.RuneSelf && text[i] == text[i-1] && text[i] == text[i-2] {
			cost += tripledLetterCost
		}
		if isHalfWidthKana(r) && !isNextToIdeograph(text, i) {
			cost += loneKanaCost
		}
		if i > 0 {
			w.cost += cost
		}
		w.chars = append(w.chars, r)
	}
}

// These are the states of the model of letter case. Each says what came before a letter.
const (
	startsWord = iota
	afterSmall
	afterCapital
	afterCapitals
)

// caseCosts has the cost of a small letter and of a capital in each state, and the state after that capital.
var caseCosts = [...]struct {
	small, capital float32
	next           int
}{
	startsWord: {0.3, 1.4, afterCapital}, afterSmall: {0, 6.5, afterCapital},
	afterCapital: {0.15, 2.1, afterCapitals}, afterCapitals: {3.5, 0.1, afterCapitals},
}

// symbol describes a character beyond ASCII that is no letter, and so belongs to no one language.
type symbol struct {
	ascii rune    // the ASCII character that replaces the symbol
	cost  float32 // what the symbol costs in addition to that character
	// These are added if a letter comes straight before the symbol, and straight after it.
	afterLetter, beforeLetter float32
}

// symbols gives the common symbols, most common first. The costs are estimates, not counts, because the translations
// that train the model use symbols quite differently from other files.
var symbols = [...]struct {
	chars string
	symbol
}{
	{"’", symbol{'\'', 1, 0, 0}},
	{"\u00A0", symbol{' ', 5, 0, 0}},
	{"—", symbol{'-', 1, 0, 0}},
	{"–", symbol{'-', 1.5, 1, 1}},
	{"“„«‘", symbol{'"', 1, 3.5, 1}},
	{"”»…", symbol{'"', 1, 0.5, 3.5}},
	{"©°€£®•§", symbol{'#', 2.5, 1.5, 1.5}},
	{"´ʻʼʹ", symbol{'\'', 5, 0, 0}}, // Libraries use the last three to romanise Arabic, Hebrew and Russian.
	{"¿¡", symbol{'"', 3.5, 5, 0}},
	{"µ", symbol{'#', 3, 4, 0}},
	{"™²³", symbol{'#', 3.5, 0.5, 3}},
	{"·±×", symbol{'#', 3.5, 1.5, 1.5}},
	{"½¼¾ºª№₪\u00AD", symbol{'#', 4.5, 1.5, 2}},
	{"‚¢¥÷‰†¶‹›¹¬₫\u200E\u200F", symbol{'#', 6.5, 2.5, 2.5}},
}

// Unfinished stands in a text for the first bytes of a character whose other bytes are not known.
const Unfinished = '\uFFFE'

var (
	unfinishedSymbol = symbol{'#', 5, 0, 0}
	rareSymbol       = symbol{'#', 9, 3, 3}
	boxDrawing       = symbol{'#', 4.5, 4, 4}
	// faultOrControl has a high cost, because only damaged text has a fault or a control.
	faultOrControl = symbol{'#', 14, 2, 2}
	// GB18030 reads four bytes as one such code point, so that must cost as much as two faults.
	inUnusedPlane = symbol{'#', 28, 2, 2}
)

func symbolOf(r rune) (s symbol, isSymbol bool) {
	const (
		firstLatinLetter                = 0xC0
		firstPunctuation                = 0x2000
		firstBoxDrawing, lastBoxDrawing = 0x2500, 0x25A0
		firstPrivate, lastPrivate       = 0xE000, 0xF8FF
		firstUnusedPlane                = 0x40000
	)
	switch {
	case r < utf8.RuneSelf:
		return symbol{}, false
	case r == Unfinished:
		return unfinishedSymbol, true
	case r == utf8.RuneError, unicode.IsControl(r), firstPrivate <= r && r <= lastPrivate:
		return faultOrControl, true
	case r >= firstUnusedPlane:
		return inUnusedPlane, true
	case isIdeograph(r):
		return symbol{}, false
	case firstBoxDrawing <= r && r <= lastBoxDrawing:
		return boxDrawing, true
	case firstLatinLetter <= r && r < firstPunctuation && r != '×' && r != '÷':
		// Each script has punctuation of its own, which is counted with its letters. The spacing accents are symbols.
		const firstAccent, lastAccent = 0x2B0, 0x2FF
		if (r < firstAccent || r > lastAccent) && r != 'ƒ' {
			return symbol{}, false
		}
	}
	for i := range symbols {
		if strings.ContainsRune(symbols[i].chars, r) {
			return symbols[i].symbol, true
		}
	}
	return rareSymbol, true
}

// costIn returns the cost of the symbol at index i of text.
func (s symbol) costIn(text []rune, i int) float32 {
	const (
		// These replace the symbol's own cost.
		boxStartCost       = 2  // after a SPACE, a vertical line, or box drawing before a horizontal line
		horizontalLineCost = -2 // box drawing after box drawing, if either is a horizontal line
		otherBoxPairCost   = 3  // box drawing after box drawing, if neither is a horizontal line
		repeatCost         = -2 // Lines and borders repeat a symbol, which is then likelier than ASCII punctuation.

		// These are added to the symbol's own cost.
		afterDigitCost        = -1 // Most symbols are units or operators.
		leadingApostropheCost = 5  // an apostrophe after a SPACE
	)
	cost := s.cost
	switch {
	case i == 0:
	case s == boxDrawing && text[i-1] == ' ' && startsBox(text[i:]):
		return boxStartCost
	case s == boxDrawing && isBoxDrawing(text[i-1]) && (isHorizontalLine(text[i-1]) || isHorizontalLine(text[i])):
		return horizontalLineCost
	case s != faultOrControl && text[i-1] == text[i]:
		return repeatCost
	case s == boxDrawing && isBoxDrawing(text[i-1]):
		return otherBoxPairCost
	case isAlphabetic(text[i-1]):
		cost += s.afterLetter
	case '0' <= text[i-1] && text[i-1] <= '9':
		cost += afterDigitCost
	case s.ascii == '\'' && text[i-1] == ' ':
		cost += leadingApostropheCost
	}
	if i+1 < len(text) && isAlphabetic(text[i+1]) {
		cost += s.beforeLetter
	}
	return cost
}

// startsBox reports whether text starts with a vertical line, or has a horizontal line as its second character.
func startsBox(text []rune) bool {
	return text[0] == '│' || text[0] == '║' || (len(text) > 1 && isHorizontalLine(text[1]))
}

func isBoxDrawing(r rune) bool {
	s, _ := symbolOf(r)
	return s == boxDrawing
}

func isHorizontalLine(r rune) bool { return r == '─' || r == '═' }

// isAlphabetic reports whether r is a letter of a script that puts spaces between its words.
func isAlphabetic(r rune) bool { return !isIdeograph(r) && unicode.IsLetter(r) }

// isIdeograph reports whether r lies at or above U+3000, where the East Asian scripts start.
func isIdeograph(r rune) bool { return r >= 0x3000 }

// isNextToIdeograph reports whether an ideograph comes straight before or after index i of text.
func isNextToIdeograph(text []rune, i int) bool {
	return (i > 0 && isIdeograph(text[i-1])) || (i+1 < len(text) && isIdeograph(text[i+1]))
}

func isHalfWidthKana(r rune) bool { return '｡' <= r && r <= 'ﾟ' }

// HasOnlySigns reports whether all the word's characters beyond ASCII are symbols, which belong to no one language.
func (w *Word) HasOnlySigns() bool { return slices.Max(w.chars) < utf8.RuneSelf }
