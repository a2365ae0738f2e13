package iso2022

import (
	"cmp"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/multibyte"
	"example.com/iso2022/iso2022/internal/syntax"
)

// glyphText stands for a character that is only a picture. It is the geta mark.
const glyphText = "\u3013"

// character is the result of reading one character.
type character struct {
	n     int              // its bytes, or needMore
	code  graphicsets.Code // only of a character that has no text of its own
	mark  bool
	cause Cause // why it is a fault, or 0
}

// stepGraphic reads one character from GL, GR or a single shift.
func (m *Machine) stepGraphic(ev *Event, src []byte, atEOF bool) int {
	p, s, b := m.profile, &m.state, src[0]
	t, slot := m.tableFor(b)
	switch {
	case s.single != nil && !t.size.Holds(b):
		// The caller changed the bytes after the shift, which had checked them.
		s.endCharacter()
		return m.fail(ev, 0, Incomplete, "a single shift with no character")
	case s.single == nil && m.isDelimiter(b):
		return m.stepDelimiter(ev, src)
	case s.single == nil && b == ' ' && t.width > 1 && p.options.Strict && p.narrowForControls:
		return m.fail(ev, 1, Forbidden, "SPACE in two-byte mode")
	}

	text, c := m.read(m.text[:0], t, src, atEOF)
	m.text = text
	switch {
	case c.n == needMore:
		return needMore
	case c.mark || s.marks > 0:
		return m.stepMarked(ev, src, atEOF)
	}
	s.endCharacter()
	switch r, _ := utf8.DecodeRune(text); {
	case c.cause != 0:
		return m.failIn(ev, c, t, slot)
	case t.kind == kindMacros && b != ' ':
		return m.callMacro(ev, t, slot, b)
	case t.kind == kindUTF8 && s.offset == 0 && string(text) == syntax.ByteOrderMark:
		ev.Kind, ev.Coding = KindCoding, t.coding
	case syntax.IsControl(r):
		if p.options.Strict && p.noC1 {
			return m.fail(ev, c.n, Forbidden, "C1 controls")
		}
		ev.Kind, ev.Code, ev.Text = KindControl, controls.Code(r), text
	default:
		ev.Kind, ev.Set, ev.Coding, ev.Text = KindText, t.set, t.coding, text
		ev.Cell = c.code
	}
	return c.n
}

func (m *Machine) tableFor(b byte) (*table, Slot) {
	switch {
	case m.state.single != nil:
		return m.inWidth(m.state.single), G2 // a shift is only left pending before a sound character, so no fault names this slot
	case b < 0x80:
		return m.left, m.state.gl
	}
	return m.right, m.state.gr
}

func (m *Machine) isDelimiter(b byte) bool {
	return m.profile.isDelimiter(b) && m.left.width == 1 && !m.left.standsAlone
}

// stepDelimiter reads a delimiter, which is ASCII whatever the set in GL has there.
func (m *Machine) stepDelimiter(ev *Event, src []byte) int {
	p := m.profile
	switch {
	case m.state.marks > 0:
		return m.failMarks(ev, 0)
	case p.options.Strict && !m.inPrimary():
		return m.fail(ev, 1, Forbidden, "a delimiter before the return to the first set")
	}
	m.returnToStart()
	ev.Kind, ev.Set, ev.Text = KindText, p.ascii.set, src[:1:1]
	return 1
}

// read appends the character at the start of src to dst.
func (m *Machine) read(dst []byte, t *table, src []byte, atEOF bool) ([]byte, character) {
	switch t.kind {
	case kindASCII:
		if readReference := m.profile.readReference; readReference != nil {
			if text, c := readReference(dst, src, atEOF); c.n != 0 {
				return text, c
			}
		}
	case kindUTF8:
		return readUTF8(dst, src, atEOF)
	case kindForeign:
		return readForeign(dst, t.multibyte, src, atEOF)
	case kindCodePage:
		if text := t.singles.right[src[0]]; text != 0 {
			return text.AppendTo(dst), character{n: 1}
		}
		return dst, character{n: 1, cause: InvalidByte}
	}
	return readSet(dst, t, src, atEOF)
}

func readSet(dst []byte, t *table, src []byte, atEOF bool) ([]byte, character) {
	lead := src[0]
	if !t.size.Holds(lead) {
		switch {
		case lead == ' ':
			return cmp.Or(t.space, kernel.CharOf(" ")).AppendTo(dst), character{n: 1}
		case t.cause == EmptySlot:
			return dst, character{n: 1, cause: EmptySlot}
		}
		return dst, character{n: 1, cause: Unassigned}
	}
	code, space := graphicsets.Code(lead&0x7F), 0
	for i := 1; i < t.width; i++ {
		switch {
		case i == len(src) && !atEOF:
			return dst, character{n: needMore}
		case i < len(src) && t.kind == kindLong && src[i] == lead&0x80|' ' && space == 0:
			space = i // a few codes of three-byte sets have 2/0 in them
		case i == len(src) || (src[i]^lead)&0x80 != 0 || !t.size.Holds(src[i]):
			if space > 0 {
				i = space
			}
			return dst, character{n: i, cause: Incomplete}
		}
		code = code<<8 | graphicsets.Code(src[i]&0x7F)
	}
	var char kernel.Char
	switch t.kind {
	case kindUnreadable:
		return dst, character{n: t.width, cause: t.cause}
	case kindGlyphs, kindMacros:
		return append(dst, glyphText...), character{n: t.width, code: code}
	case kindASCII, kindSingle:
		char = t.singles.left[code]
	case kindDouble:
		char = t.pairs[kernel.PairIndex(lead, src[1])]
	}
	if char != 0 {
		return char.AppendTo(dst), character{n: t.width}
	} else if t.complete {
		return dst, character{n: t.width, cause: Unassigned}
	}
	cell, used := t.cells.Cell(code)
	switch {
	case used:
		return append(dst, cell.Text...), character{n: t.width, mark: cell.Mark}
	case space > 0 && !t.size.Holds(' '):
		return dst, character{n: space, cause: Incomplete}
	}
	return dst, character{n: t.width, cause: Unassigned}
}

// readUTF8 makes one fault of each maximal invalid part, as Unicode recommends.
func readUTF8(dst, src []byte, atEOF bool) ([]byte, character) {
	if b := src[0]; b >= 0x80 && b < 0xC2 || b > 0xF4 || len(src) > 1 && b >= 0x80 && src[1]&0xC0 != 0x80 {
		return dst, character{n: 1, cause: InvalidByte} // as most faults are
	}
	if r, n := utf8.DecodeRune(src); r != utf8.RuneError || n > 1 {
		return append(dst, src[:n]...), character{n: n}
	}
	if !atEOF && !utf8.FullRune(src) {
		return dst, character{n: needMore}
	}
	n := 1
	for n < len(src) && !utf8.FullRune(src[:n+1]) {
		n++
	}
	return dst, character{n: n, cause: InvalidByte}
}

func readForeign(dst []byte, page *multibyte.Page, src []byte, atEOF bool) ([]byte, character) {
	switch text, n, ok := page.Read(dst, src, atEOF); {
	case ok:
		return text, character{n: n}
	case n == 0:
		return dst, character{n: needMore}
	default:
		return dst, character{n: n, cause: InvalidByte}
	}
}

// failIn makes ev the fault that reading c from t gave.
func (m *Machine) failIn(ev *Event, c character, t *table, slot Slot) int {
	detail := ""
	if t == &eighthBitTable || c.cause == EmptySlot && slot == m.state.gr && slot != m.state.gl && m.profile.high == sevenBit {
		c.cause, detail = Forbidden, eighthBit
	}
	m.fail(ev, c.n, c.cause, detail)
	fault := ev.Err
	fault.Set, fault.slot, fault.size, fault.final = t.set, slot, t.size, m.state.finals[slot]
	ev.Set, ev.Coding = t.set, t.coding
	if t.coding != "" {
		fault.detail = t.coding
	}
	return c.n
}
