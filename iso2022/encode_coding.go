package iso2022

import (
	"bytes"
	"unicode/utf8"
)

// encodeOutsideSets writes r in the profile's other coding, if it has one.
func (e *encoder) encodeOutsideSets(r rune) bool {
	char := utf8.AppendRune(e.char[:0], r)
	switch {
	case e.foreign != nil:
		return e.encodeForeign(char)
	case e.format.utf8Segments && !e.inSegment:
		e.out, e.inSegment = append(e.out, "\x1b%G"...), true
	case !e.format.utf8Segments && e.coding == nil:
		return false
	case !e.started && string(char) == byteOrderMark:
		e.out = append(e.out, char...) // the decoder takes the first as a signature
	}
	e.begin()
	e.out = append(e.out, char...)
	return true
}

// encodeForeign reads back what x/text wrote, since it gives some private-use
// characters the GB18030 code of another.
func (e *encoder) encodeForeign(char []byte) bool {
	const room = 8
	start := len(e.out)
	e.out = append(e.out, make([]byte, room)...)
	n, _, err := e.foreign.Transform(e.out[start:], char, true)
	e.out = e.out[:start+n]
	if err == nil && e.coding.kind == kindForeign {
		e.out, _ = readForeign(e.out, e.coding, e.out[start:], true)
		if !bytes.Equal(e.out[start+n:], char) {
			n = 0
		}
		e.out = e.out[:start+n]
	}
	return n > 0
}

func (e *encoder) encodeUnit(r rune) (ok bool) {
	units := e.format.units
	// The decoder takes the first U+FEFF as a signature.
	if !e.started && (e.format.signatures != nil || r == '\uFEFF') {
		e.out, _ = units.write(e.out, '\uFEFF')
	}
	e.begin()
	e.out, ok = units.write(e.out, r)
	return ok
}
