package encode

import (
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/iso2022/internal/nearform"
	"example.com/iso2022/iso2022/internal/table"
)

// transliterate writes a near form in place of the character at the start of src, which encodeNext has refused with
// the outcome c. If there is no near form, it writes a question mark and reports the fault. It returns c unchanged
// if the character is still to be refused.
func (e *encoder) transliterate(c outcome, src []byte, atEOF bool) outcome {
	if !atEOF && !utf8.FullRune(src[c.n:]) {
		return outcome{n: table.NeedMore}
	}
	// Half-width katakana has its voicing mark as a separate character, but the full-width form of the two is one
	// character.
	next, n := utf8.DecodeRune(src[c.n:])
	isVoicingMark := next == 'ﾞ' || next == 'ﾟ'
	if isVoicingMark && e.tryText(norm.NFKC.String(string(src[:c.n+n]))) {
		return outcome{n: c.n + n}
	}
	r, _ := utf8.DecodeRune(src)
	switch {
	case e.putNear(r):
	case !e.options.OmitFaults && (e.tryText("?") || e.putNear('?') || e.tryText("\x1a")):
		e.describeFault(c, src)
		e.report()
	default:
		return c
	}
	return outcome{n: c.n}
}

// putNear writes the first near form of r that can be written whole, and reports whether there was one.
func (e *encoder) putNear(r rune) bool {
	for form := range nearform.Of(r) {
		before := e.encoderState
		length := len(e.out)
		whole := true
		for _, part := range form {
			whole = whole && (e.tryText(string(part)) || e.tryListed(part))
		}
		if whole {
			return true
		}
		e.encoderState, e.out = before, e.out[:length]
	}
	return false
}

// tryListed writes the first customary near form of r that can be written, and reports whether there was one.
func (e *encoder) tryListed(r rune) bool {
	for form := range nearform.Listed(r) {
		if e.tryText(form) {
			return true
		}
	}
	return false
}

// tryText writes either all of text or nothing, and reports whether it wrote the text.
func (e *encoder) tryText(text string) bool {
	before, length := e.encoderState, len(e.out)
	for src := []byte(text); len(src) > 0; {
		c := e.encodeNext(src, true)
		if c.cause != 0 {
			e.encoderState, e.out = before, e.out[:length]
			return false
		}
		src = src[c.n:]
	}
	return true
}
