package marc

import (
	"unicode"
	"unicode/utf8"
)

// These are the weights of the things that text in the wrong coding has, and that real text seldom has. The unit is
// the evidence of one valid continuation byte of UTF-8.
const (
	smallOddity = 3 // a symbol beyond ASCII that touches another character beyond ASCII
	largeOddity = 6 // a change of script or to upper case inside a word, or an accent on no letter
	faultOddity = 9 // a code that is no character
)

// oddityOf returns how unlike real text the data of a field is. It knows no language, and looks only at each
// character and the one before it. Bytes that are not valid UTF-8 count as a space.
func oddityOf(data []byte) (sum int) {
	for before := ' '; len(data) > 0; {
		r, n := utf8.DecodeRune(data)
		data = data[n:]
		switch {
		case r == utf8.RuneError && n == 1, before == subfieldMark && n == 1:
			r = ' '
		case n == 1 && before < utf8.RuneSelf:
		case r == utf8.RuneError, isForeignControl(r), r > 0x9F && !unicode.IsGraphic(r) && !unicode.Is(unicode.Cf, r):
			sum, r = sum+faultOddity, ' '
		case unicode.IsMark(r):
			if !isLetter(before) || (!unicode.Is(unicode.Inherited, r) && scriptOf(r) != scriptOf(before)) {
				sum += largeOddity
			}
			continue // The next character is compared with the letter that has the mark.
		default:
			sum += oddityOfPair(before, r)
		}
		before = r
	}
	return sum
}

// oddityOfPair returns the oddity of b straight after a. At least one of the two is beyond ASCII.
func oddityOfPair(a, b rune) int {
	switch {
	case !isLetter(a) || !isLetter(b):
		if min(a, b) >= utf8.RuneSelf {
			return smallOddity
		}
	case min(a, b) < utf8.RuneSelf && scriptOf(max(a, b)) == eastAsian:
		// East Asian text has no space before a Latin word.
	case scriptOf(a) != scriptOf(b), unicode.IsLower(a) && unicode.IsUpper(b):
		return largeOddity
	}
	return 0
}

// isLetter reports whether r can be part of a word. East Asian punctuation counts, because no space sets it off.
func isLetter(r rune) bool {
	return scriptOf(r) == eastAsian || (unicode.IsLetter(r) && !unicode.Is(unicode.Lm, r))
}

// A script is a group of letters that may stand together in one word.
type script int

const (
	latin script = -1 - iota
	greek
	cyrillic
	eastAsian
)

// scriptOf returns the script of a letter. Most scripts lie within one block of 128 code points, so the number of
// that block stands for any script that has no name here. The phonetic letters are left out of Latin, because they
// are what É before a quotation mark or a no-break space reads as.
func scriptOf(r rune) script {
	switch {
	case r < 0x250, 0x1E00 <= r && r < 0x1F00:
		return latin
	case 0x370 <= r && r < 0x400, 0x1F00 <= r && r < 0x2000:
		return greek
	case 0x400 <= r && r < 0x500:
		return cyrillic
	case 0x3000 <= r && r < 0xA000, 0xAC00 <= r && r < 0xD7A4, 0xFF00 <= r && r < 0xFF61:
		return eastAsian
	}
	return script(r / 128)
}
