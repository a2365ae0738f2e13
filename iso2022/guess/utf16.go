package guess

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/iso2022/guess/internal/model"
)

// commonSequence matches CUP, ED, EL, SM, RM, SGR and DECSTBM. In UTF-16 the ESC of a sequence is followed by a zero,
// and these bytes come together only in rare ideographs.
var commonSequence = lazyPattern(`\x1b\[[0-9;?]*[HJKhlmr]`)

// byWideText recognises UTF-16 that has too little ASCII to show its zeros, by reading as a language. It returns
// the label, or "".
func byWideText(head []byte) string {
	const mostBytes = 400
	head = head[:min(len(head), mostBytes)]
	// Such text has controls among its bytes, if only the NUL of a line end. This test spares other text the work.
	if !slices.ContainsFunc(head, func(b byte) bool { return b < ' ' && strings.IndexByte("\t\n\f\r\x1b", b) < 0 }) {
		return ""
	}
	// A terminal's log has such controls too, such as SI and BS.
	if commonSequence().Match(head) {
		return ""
	}
	for _, label := range [...]string{"UTF-16LE", "UTF-16BE"} {
		if text, faults := read(label, head, false); faults == 0 && isLikeALanguage(string(text)) {
			return label
		}
	}
	return ""
}

// isLikeALanguage reports whether the characters of text beyond ASCII suit a language that is not written in Latin
// letters.
func isLikeALanguage(text string) bool {
	// An ideograph of real text costs about 7, and an ideograph that two bytes make by chance costs about 13.
	const mostForEach, fewestKinds = 9, 3
	chars, kinds := []rune{' '}, map[rune]bool{}
	for _, r := range text {
		if unicode.IsControl(r) && !unicode.IsSpace(r) {
			return false
		}
		// The blanks of 8-bit text read as a run of one character, so a run counts only once.
		if r >= utf8.RuneSelf && r != chars[len(chars)-1] {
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
