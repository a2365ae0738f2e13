package guess

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/iso2022/guess/internal/model"
)

// byWideText recognises UTF-16 that has too little ASCII to show its zeros, by reading as a language. It returns
// the label, or "".
func byWideText(head []byte) string {
	const mostBytes = 400
	head = head[:min(len(head), mostBytes)]
	// Such text has controls among its bytes, if only the NUL of a line end. This test spares other text the work.
	if !slices.ContainsFunc(head, func(b byte) bool { return b < ' ' && strings.IndexByte("\t\n\f\r\x1b", b) < 0 }) {
		return ""
	}
	for _, label := range [...]string{"UTF-16LE", "UTF-16BE"} {
		if text, faults := read(label, head, false); faults == 0 && isLikeALanguage(string(text)) {
			return label
		}
	}
	return ""
}

// isLikeALanguage reports whether the characters of text beyond ASCII suit a language that is not written in Latin letters.
func isLikeALanguage(text string) bool {
	// An ideograph of real text costs about 7, and an ideograph that two bytes make by chance costs about 13.
	const mostForEach, fewestKinds = 9, 3
	chars, kinds := []rune{' '}, map[rune]bool{}
	for _, r := range text {
		if unicode.IsControl(r) && !unicode.IsSpace(r) {
			return false
		} else if r >= utf8.RuneSelf {
			chars, kinds[r] = append(chars, r), true
		}
	}
	var w model.Word
	w.Set(chars)
	return len(kinds) >= fewestKinds && slices.ContainsFunc(languages(), func(l *model.Language) bool {
		most := mostForEach * float32(len(chars)-1)
		if l.Ideographs == nil {
			most /= 2 // An alphabet has far fewer characters to choose from.
		}
		return !l.IsLatin() && l.Cost(&w) <= most
	})
}
