package encode

import (
	"slices"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file writes the characters that go in an encoding outside ISO 2022, such as UTF-8, Shift_JIS or UTF-16.

// encodeOutsideSets writes r, which no placed set has, in the format's encoding outside ISO 2022. It reports false
// if there is no such encoding, or if that encoding lacks r.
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
		// A decoder drops the first U+FEFF as a byte-order mark, so the character is written twice.
		e.out = append(e.out, char...)
	}
	e.begin()
	e.out = append(e.out, char...)
	return true
}

// encodeForeign writes r in a code page, and reports whether the code page has r.
func (e *encoder) encodeForeign(r rune) (ok bool) {
	e.begin()
	if e.coding.Multibyte != nil {
		e.out, ok = e.coding.Multibyte.Append(e.out, r)
		return ok
	}
	i := slices.Index(e.coding.CodePage, r)
	if i < 0 || r == utf8.RuneError {
		return false
	}
	e.out = append(e.out, 0x80+byte(i))
	return true
}

// encodeUnit writes r in the format's Units encoding, and reports whether the encoding has r.
func (e *encoder) encodeUnit(r rune) (ok bool) {
	r, ok = e.asUnit(r)
	return ok && e.putUnit(r)
}

// putUnit writes a character of the Units encoding as it is, and reports whether the encoding has it.
func (e *encoder) putUnit(r rune) (ok bool) {
	units := e.format.Units
	// A decoder drops the first U+FEFF as a byte-order mark, so a text that starts with that
	// character needs a mark too.
	if !e.started && (e.format.Signatures != nil || r == '\uFEFF') {
		e.out, _ = units.Write(e.out, '\uFEFF')
	}
	e.begin()
	e.out, ok = units.Write(e.out, r)
	return ok
}

// asUnit returns the character to write so that a decoder reads r. Usually that is r itself. But even in UTF-16 a
// decoder reads the codes of ASCII through G0, and the caller may have put another set there.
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
