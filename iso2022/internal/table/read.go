package table

import (
	"cmp"
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/multibyte"
)

// Character is the result of reading one character.
type Character struct {
	Length int              // the number of bytes read, or NeedMore
	Code   graphicsets.Code // the position of a character that is only a picture, or else 0
	Mark   bool             // the character is a mark, which is coded before its base
	Cause  faults.Cause     // why the bytes are a fault, or 0
}

// NeedMore stands in place of a count of bytes when the input ends before a character does.
const NeedMore = -1

// glyphText is the text of a character that is only a picture. It is the geta mark, which printers set in place of
// a character that they lack.
const glyphText = "\u3013"

// ReadSet reads the character at the start of src from the set t, and appends its text to dst. The character may be
// in GL or in GR, but all its bytes must be in the same one. A fault appends nothing.
func ReadSet(dst []byte, t *Table, src []byte, atEOF bool) ([]byte, Character) {
	lead := src[0]
	if !t.Size.Holds(lead) {
		switch {
		case lead == ' ':
			return cmp.Or(t.Space, kernel.CharOf(" ")).AppendTo(dst), Character{Length: 1}
		case t.Cause == faults.EmptySlot:
			return dst, Character{Length: 1, Cause: faults.EmptySlot}
		}
		return dst, Character{Length: 1, Cause: faults.Unassigned}
	}
	// space is the index of a byte 2/0 inside the character. If the set has no such code, the character was cut
	// short by a SPACE there.
	code, space := graphicsets.Code(lead&0x7F), 0
	for i := 1; i < t.Width; i++ {
		switch {
		case i == len(src) && !atEOF:
			return dst, Character{Length: NeedMore}
		case i < len(src) && t.Kind == LongCodes && src[i] == lead&0x80|' ' && space == 0:
			space = i // A few codes of three-byte sets have 2/0 in them.
		case i == len(src) || (src[i]^lead)&0x80 != 0 || !t.Size.Holds(src[i]):
			if space > 0 {
				i = space
			}
			return dst, Character{Length: i, Cause: faults.Incomplete}
		}
		code = code<<8 | graphicsets.Code(src[i]&0x7F)
	}
	var char kernel.Char
	switch t.Kind {
	case Unreadable:
		return dst, Character{Length: t.Width, Cause: t.Cause}
	case Glyphs:
		return append(dst, glyphText...), Character{Length: t.Width, Code: code}
	case ASCII, SingleByte:
		char = t.Singles.Left[code]
	case DoubleByte:
		char = t.Pairs[kernel.PairIndex(lead, src[1])]
	}
	if char != 0 {
		return char.AppendTo(dst), Character{Length: t.Width}
	} else if t.complete {
		return dst, Character{Length: t.Width, Cause: faults.Unassigned}
	}
	cell, used := t.Cells.Cell(code)
	switch {
	case used:
		return append(dst, cell.Text...), Character{Length: t.Width, Mark: cell.Mark}
	case space > 0 && !t.Size.Holds(' '):
		return dst, Character{Length: space, Cause: faults.Incomplete}
	case t.RegainsStep:
		return dst, regainStep(t, src, atEOF)
	}
	return dst, Character{Length: t.Width, Cause: faults.Unassigned}
}

// regainStep returns the fault for the unused code at the start of src. If the characters that follow make sense
// only when they start inside that code, then bytes were lost, and the fault ends where those characters start.
func regainStep(t *Table, src []byte, atEOF bool) Character {
	for length := t.Width; length > 0; length-- {
		switch fits, known := startsInStep(t, src[length:], src[0]&0x80, atEOF); {
		case !known:
			return Character{Length: NeedMore}
		case fits && length < t.Width:
			return Character{Length: length, Cause: faults.Incomplete}
		case fits:
			return Character{Length: length, Cause: faults.Unassigned}
		}
	}
	return Character{Length: t.Width, Cause: faults.Unassigned}
}

// startsInStep reports whether src starts with a few characters of t, or with fewer that reach exactly to a SPACE or
// to the end of the set's bytes. half is 0 for GL and 0x80 for GR. known is false if src is too short to tell.
func startsInStep(t *Table, src []byte, half byte, atEOF bool) (fits, known bool) {
	const enough = 3 // Codes that are read out of step are seldom in use three times in a row.
	for range enough {
		var code graphicsets.Code
		for i := range t.Width {
			switch {
			case i == len(src):
				return i == 0, atEOF
			case src[i]&0x80 != half || (!t.Size.Holds(src[i]) && (i == 0 || src[i] != half|' ')):
				return i == 0, true
			}
			code = code<<8 | graphicsets.Code(src[i]&0x7F)
		}
		if _, used := t.Cells.Cell(code); !used {
			return false, true
		}
		src = src[t.Width:]
	}
	return true, true
}

// ReadUTF8 reads the UTF-8 character at the start of src, and appends it to dst. It makes one fault of each maximal
// invalid part, as Unicode recommends.
func ReadUTF8(dst, src []byte, atEOF bool) ([]byte, Character) {
	// Most faults are a byte that can start no character, or a first byte with no continuation byte after it.
	if b := src[0]; (b >= 0x80 && b < 0xC2) || b > 0xF4 || (len(src) > 1 && b >= 0x80 && src[1]&0xC0 != 0x80) {
		return dst, Character{Length: 1, Cause: faults.InvalidByte}
	}
	if r, n := utf8.DecodeRune(src); r != utf8.RuneError || n > 1 {
		return append(dst, src[:n]...), Character{Length: n}
	}
	if !atEOF && !utf8.FullRune(src) {
		return dst, Character{Length: NeedMore}
	}
	n := 1
	for n < len(src) && !utf8.FullRune(src[:n+1]) {
		n++
	}
	return dst, Character{Length: n, Cause: faults.InvalidByte}
}

// ReadMultibyte reads the character at the start of src from an East Asian code page, and appends its text to dst.
func ReadMultibyte(dst []byte, page *multibyte.Page, src []byte, atEOF bool) ([]byte, Character) {
	switch text, n, ok := page.Read(dst, src, atEOF); {
	case ok:
		return text, Character{Length: n}
	case n == 0:
		return dst, Character{Length: NeedMore}
	default:
		return dst, Character{Length: n, Cause: faults.InvalidByte}
	}
}
