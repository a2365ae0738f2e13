package encode

import (
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// encodeOutsideSets writes r in the profile's other coding, if it has one.
func (e *encoder) encodeOutsideSets(r rune) bool {
	char := utf8.AppendRune(e.char[:0], r)
	switch {
	case r < utf8.RuneSelf && !e.format.UTF8Segments:
		return false // A decoder would read the byte from the set in GL, which lacks r.
	case e.coding != nil && e.coding != &table.OfUTF8:
		return e.encodeForeign(r)
	case e.format.UTF8Segments && !e.inUTF8Segment:
		e.out, e.inUTF8Segment = append(e.out, "\x1b%G"...), true
	case !e.format.UTF8Segments && e.coding == nil:
		return false
	case !e.started && string(char) == syntax.ByteOrderMark:
		e.out = append(e.out, char...) // the decoder takes the first as a signature
	}
	e.begin()
	e.out = append(e.out, char...)
	return true
}

func (e *encoder) encodeForeign(r rune) (ok bool) {
	e.begin()
	if e.coding.Multibyte != nil {
		e.out, ok = e.coding.Multibyte.Append(e.out, r)
		return ok
	}
	b, ok := e.coding.CodePage.EncodeRune(r)
	ok = ok && r != utf8.RuneError
	if ok {
		e.out = append(e.out, b)
	}
	return ok
}

func (e *encoder) encodeUnit(r rune) (ok bool) {
	units := e.format.Units
	r, ok = e.asUnit(r)
	if !ok {
		return false
	}
	// The decoder takes the first U+FEFF as a signature.
	if !e.started && (e.format.Signatures != nil || r == '\uFEFF') {
		e.out, _ = units.Write(e.out, '\uFEFF')
	}
	e.begin()
	e.out, ok = units.Write(e.out, r)
	return ok
}

// asUnit returns the code unit that a decoder reads as r. Even in UTF-16 a decoder reads
// the codes of ASCII through G0, which Options.Initial may have filled with another set.
func (e *encoder) asUnit(r rune) (unit rune, ok bool) {
	primary := e.primary.table
	switch {
	case !e.format.PassesEscapes && (r == rune(syntax.ESC) || r == rune(syntax.SO) || r == rune(syntax.SI)):
		return 0, false
	case primary.Kind == table.ASCII || r >= utf8.RuneSelf || !primary.Size.Holds(byte(r)):
		return r, true
	case primary.Width > 1:
		return 0, false
	}
	code := e.codeIn(e.primary, r)
	return rune(code), code != 0
}
