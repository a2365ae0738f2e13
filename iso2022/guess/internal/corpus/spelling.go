package corpus

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"golang.org/x/text/width"
)

// This file respells text of today as the older encodings have it.

// WithCedillas replaces Romanian's letters with a comma below by the letters with a cedilla, and WithCommas does
// the reverse. ISO 8859-16 has the commas, and the older codes have the cedillas.
var (
	WithCedillas = strings.NewReplacer("ș", "ş", "ț", "ţ", "Ș", "Ş", "Ț", "Ţ").Replace
	WithCommas   = strings.NewReplacer("ş", "ș", "ţ", "ț", "Ş", "Ș", "Ţ", "Ț").Replace
)

// WithToneMarks spells Vietnamese as windows-1258 does, with each tone as a mark after its letter.
func WithToneMarks(text string) string {
	const tones = "\u0300\u0301\u0303\u0309\u0323"
	var out strings.Builder
	for _, r := range text {
		var letter, tone []rune
		for _, part := range norm.NFD.String(string(r)) {
			if strings.ContainsRune(tones, part) {
				tone = append(tone, part)
			} else {
				letter = append(letter, part)
			}
		}
		out.WriteString(norm.NFC.String(string(letter)) + string(tone))
	}
	return out.String()
}

// HalfWidthKana returns the kana of a Japanese text as half-width katakana, with a SPACE between the runs.
func HalfWidthKana(text string) string {
	const hiraganaToKatakana = 'ア' - 'あ'
	isNotKana := func(r rune) bool { return !unicode.In(r, unicode.Hiragana, unicode.Katakana) && r != 'ー' }
	runs := strings.FieldsFunc(text, isNotKana)
	katakana := strings.Map(func(r rune) rune {
		if unicode.Is(unicode.Hiragana, r) {
			return r + hiraganaToKatakana
		}
		return r
	}, strings.Join(runs, " "))
	return width.Narrow.String(norm.NFD.String(katakana))
}
