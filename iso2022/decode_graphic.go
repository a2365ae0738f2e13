package iso2022

import (
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file reads graphic characters: it finds the table for a byte, and reads one character from that table.

// stepGraphic reads one character from GL, from GR, or from the set that a single shift has chosen.
func (m *Machine) stepGraphic(ev *Event, src []byte, atEOF bool) int {
	p := m.profile
	s := &m.state
	b := src[0]
	t, slot := m.tableFor(b)
	switch {
	case s.single != nil && !t.Size.Holds(b):
		// The single shift has already checked this character, so the caller must have changed the input since then.
		s.endCharacter()
		return m.fail(ev, 0, Incomplete, "a single shift with no character")
	case s.single == nil && m.isDelimiter(b):
		return m.stepDelimiter(ev, src)
	case s.single == nil && b == ' ' && t.Width > 1 && p.options.Strict && p.format.OneByteForControls:
		return m.fail(ev, 1, Forbidden, "SPACE in two-byte mode")
	}

	text, c := m.readCharacter(m.text[:0], t, src, atEOF)
	m.text = text
	switch {
	case c.Length == needMore:
		return needMore
	case c.Mark || s.marks > 0:
		return m.stepMarked(ev, src, atEOF)
	}
	s.endCharacter()
	switch r, _ := utf8.DecodeRune(text); {
	case c.Cause != 0:
		return m.failIn(ev, c, t, slot)
	case t.Kind == table.UTF8 && string(text) == syntax.ByteOrderMark && m.isAtStart():
		ev.Kind, ev.Coding = KindCoding, t.Coding
	case syntax.IsControl(r): // An encoding such as UTF-8 has the C1 controls among its characters.
		if p.options.Strict && p.format.NoC1 {
			return m.fail(ev, c.Length, Forbidden, "C1 controls")
		}
		ev.Kind = KindControl
		ev.Code = controls.Code(r)
		ev.Text = text
		m.giveMeaning(ev, m.designatedC1(ev.Code))
	default:
		ev.Kind, ev.Set, ev.Coding, ev.Text = KindText, t.Set, t.Coding, text
		ev.Cell = c.Code
	}
	return c.Length
}

// tableFor returns the table that reads the character that starts with b, and the slot to name in a fault.
func (m *Machine) tableFor(b byte) (*table.Table, Slot) {
	switch {
	case m.state.single != nil:
		// The slot may be G3 too. No fault names the slot, because a single shift stays pending only before a valid
		// character.
		return m.currentForm(m.state.single), G2
	case b < 0x80:
		return m.left, m.state.gl
	}
	return m.right, m.state.gr
}

// readCharacter reads the character at the start of src from the table t, and appends its text to dst.
func (m *Machine) readCharacter(dst []byte, t *table.Table, src []byte, atEOF bool) ([]byte, table.Character) {
	switch t.Kind {
	case table.ASCII:
		if references := m.profile.format.References; references != nil {
			if text, c := references.ReadOne(dst, src, atEOF); c.Length != 0 {
				return text, c
			}
		}
	case table.UTF8:
		return table.ReadUTF8(dst, src, atEOF)
	case table.Multibyte:
		return table.ReadMultibyte(dst, t.Multibyte, src, atEOF)
	case table.CodePage:
		if text := t.Singles.Right[src[0]]; text != 0 {
			return text.AppendTo(dst), table.Character{Length: 1}
		}
		if r, isText := m.profile.format.C1Text[src[0]]; isText {
			return utf8.AppendRune(dst, r), table.Character{Length: 1}
		}
		return dst, table.Character{Length: 1, Cause: faults.InvalidByte}
	}
	return table.ReadSet(dst, t, src, atEOF)
}

// isDelimiter reports whether b is one of the format's delimiters. It is not one while the set in GL uses that byte
// for a letter, or for part of a multi-byte character.
func (m *Machine) isDelimiter(b byte) bool {
	f := &m.profile.format
	return f.IsDelimiter(b) && m.left.Width == 1 && !(m.left.StandsAlone && f.KatakanaHidesDelimiters)
}

// stepDelimiter reads a delimiter, and returns to the start state. A delimiter is read as ASCII, whatever character
// the set in GL has at its position.
func (m *Machine) stepDelimiter(ev *Event, src []byte) int {
	p := m.profile
	switch {
	case m.state.marks > 0:
		return m.failMarks(ev, 0)
	case p.options.Strict && !m.inPrimary():
		return m.fail(ev, 1, Forbidden, "a delimiter before the return to the first set")
	}
	m.returnToStart()
	ev.Kind, ev.Set, ev.Text = KindText, p.ascii.Set, src[:1:1]
	return 1
}

// failIn makes ev the fault c, which was found in reading from the table t in the given slot. It returns the length
// of the fault.
func (m *Machine) failIn(ev *Event, c table.Character, t *table.Table, slot Slot) int {
	detail := ""
	// In a 7-bit code, a byte in GR is wrong because of its eighth bit, and not because the slot is empty.
	if t == &table.OfEighthBit || (c.Cause == faults.EmptySlot &&
		slot == m.state.gr && slot != m.state.gl && m.profile.format.High == format.SevenBit) {
		c.Cause, detail = faults.Forbidden, eighthBitDetail
	}
	m.fail(ev, c.Length, Cause(c.Cause), detail)
	fault := ev.Err
	fault.Set, fault.slot, fault.size, fault.final = t.Set, slot, t.Size, m.state.finals[slot]
	ev.Set, ev.Coding = t.Set, t.Coding
	if t.Coding != "" {
		fault.detail = t.Coding
	}
	return c.Length
}
