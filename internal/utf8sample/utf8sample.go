// Package utf8sample has the one test of whether some bytes are UTF-8. Validity alone cannot tell: UTF-8 may have a
// damaged byte, and a few bytes of another encoding may be valid by chance.
package utf8sample

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Counts says how well some bytes fit UTF-8.
type Counts struct {
	// Sound is the number of valid characters beyond ASCII, and Continuations is that of their later bytes.
	Sound, Continuations int
	// Common is the number of the sound characters that other encodings seldom form by chance.
	Common int
	// InWords is the number of the sound characters that are Latin letters beside a small letter of ASCII.
	InWords int
	// Stray is the number of invalid bytes. The bytes of a character that is cut short count as one.
	Stray int
	// IsCut says that the bytes end inside a character, which is in none of the counts.
	IsCut bool
}

// Count counts the characters of sample. It may stop early once the sample is clearly in another encoding.
func Count(sample []byte) (c Counts) {
	const clearlyOther = 100
	// Whether a few more characters are common makes no difference, and the test takes time.
	const mostTested = 64
	for at := 0; at < len(sample) && c.Stray < clearlyOther+2*c.Sound; {
		if sample[at] < utf8.RuneSelf {
			at++
			continue
		}
		r, n := utf8.DecodeRune(sample[at:])
		switch {
		case n > 1:
			c.Sound++
			c.Continuations += n - 1
			before, after := sample[:at], sample[at+n:]
			if isLatinLetter(r) && isBeside(before, after, isSmallASCII) {
				c.InWords++
			}
			if c.Sound <= mostTested && isCommon(r, before, after) {
				c.Common++
			}
		case !utf8.FullRune(sample[at:]):
			c.IsCut = true
			return c
		default:
			c.Stray++
			for at+n < len(sample) && !utf8.FullRune(sample[at:at+n+1]) {
				n++
			}
		}
		at += n
	}
	return c
}

// Evidence says how strongly a sample points to UTF-8. A greater value is stronger.
type Evidence uint8

const (
	// None means that the sample is all ASCII, or is clearly in another encoding.
	None Evidence = iota
	// Mixed means that the sample has both sound characters and stray bytes, so that only its language can tell.
	Mixed
	// Valid means that the sample is valid, but has only a few uncommon characters. That is enough for a text with no
	// label, but not enough to doubt a label.
	Valid
	// Likely means that the sample is UTF-8, though perhaps damaged, whatever its label says.
	Likely
)

// Evidence returns what the counts say.
func (c Counts) Evidence() Evidence {
	// Text in another encoding forms a valid character only by chance, and has many stray bytes beside it.
	const enough, soundForEachStray = 4, 8
	switch {
	case c.Sound == 0 || 2*c.Sound < c.Stray:
		return None
	case c.Sound >= enough && c.Sound > soundForEachStray*c.Stray:
		return Likely
	case c.Common == c.Sound && c.Sound > 2*c.Stray:
		return Likely
	case c.Stray == 0:
		return Valid
	}
	return Mixed
}

// Test returns the evidence of a sample, whose end may cut off a character.
func Test(sample []byte) Evidence { return Count(sample).Evidence() }

// isCommon reports whether r is in Latin-1, is a letter in a word, or is a sign or an East Asian character.
func isCommon(r rune, before, after []byte) bool {
	switch {
	case 0xA0 <= r && r <= 0xFF, r == '\uFEFF':
		return true
	case isLatinLetter(r):
		return isBeside(before, after, func(other rune) bool { return isSmallASCII(other|0x20) || isLatinLetter(other) })
	case 0x2000 <= r && r <= 0x27BF, 0x1F300 <= r && r <= 0x1FAFF: // These are punctuation, symbols and emoji.
		return true
	}
	for _, letters := range alphabets {
		if letters.has(r) {
			return isBeside(before, after, letters.has)
		}
	}
	return unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul)
}

// alphabet is a range of code points.
type alphabet struct{ first, last rune }

func (a alphabet) has(r rune) bool { return a.first <= r && r <= a.last }

// alphabets has the everyday letters of Greek, Cyrillic, Hebrew, Arabic and Thai.
var alphabets = [...]alphabet{{0x386, 0x3CE}, {0x401, 0x45F}, {0x5D0, 0x5EA}, {0x621, 0x64A}, {0xE01, 0xE4E}}

// isLatinLetter reports whether r is an accented letter of a European language or of Vietnamese.
func isLatinLetter(r rune) bool {
	return ('À' <= r && r <= 'ſ') || ('Ḁ' <= r && r <= 'ỹ') || strings.ContainsRune("ȘșȚțƠơƯư", r)
}

func isSmallASCII(r rune) bool { return 'a' <= r && r <= 'z' }

// isBeside reports whether the last character of before, or the first character of after, passes a test.
func isBeside(before, after []byte, test func(rune) bool) bool {
	previous, _ := utf8.DecodeLastRune(before)
	next, _ := utf8.DecodeRune(after)
	return test(previous) || test(next)
}
