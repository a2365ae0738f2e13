package iso2022

import (
	"cmp"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file obeys shifts. A locking shift makes GL or GR read from another slot, and a single shift takes one
// character from G2 or G3.

// isLockingShift reports whether b is SO or SI and acts as a shift. Even where SO and SI are ordinary controls, SI
// is a shift while GL does not read G0, because it is the only way back.
func (m *Machine) isLockingShift(b byte) bool {
	return ((b == syntax.SO || b == syntax.SI) && m.state.shifts) || (b == syntax.SI && m.state.gl != G0)
}

// isLoneSI reports whether b is an SI that has no shift to end, in a format that keeps such an SI in the text.
func (m *Machine) isLoneSI(b byte) bool {
	return m.profile.format.KeepsLoneSI && b == syntax.SI && m.state.gl == G0
}

// lockShift obeys a locking shift, and records the shift in ev.
func (m *Machine) lockShift(ev *Event, shift Shift) {
	ev.Shift, ev.Slot = shift, shift.slot()
	if shift >= LS1R {
		m.state.gr = ev.Slot
	} else {
		m.state.gl = ev.Slot
	}
	m.invoke()
}

// escapeShift obeys the shift that ESC and final stand for.
func (m *Machine) escapeShift(ev *Event, final byte, src []byte, n int, atEOF bool) int {
	switch final {
	case 'N', 'O': // SS2 and SS3
		return m.shiftSingly(ev, G2+Slot(final-'N'), src, n, atEOF)
	case 'n', 'o': // LS2 and LS3
		m.lockShift(ev, LS2+Shift(final-'n'))
	default: // '~', '}' and '|' are LS1R, LS2R and LS3R.
		first := LS1R
		// A 7-bit code has no GR, so these shifts invoke into GL (ECMA-35, 9.3.2). A terminal has a GR in any locale.
		if f := &m.profile.format; f.High == format.SevenBit && !f.Terminal {
			first = LS1
		}
		m.lockShift(ev, first+Shift('~'-final))
	}
	ev.Kind = KindShift
	return n
}

// shiftSingly obeys a single shift of n bytes that is an escape sequence, or a code that the format has chosen for it.
func (m *Machine) shiftSingly(ev *Event, slot Slot, src []byte, n int, atEOF bool) int {
	t := cmp.Or(m.state.slots[slot], m.profile.vacant)
	// If an encoding such as UTF-8 reads the high bytes, a high byte starts a character of that encoding, and not of t.
	allowsGL, allowsGR := !m.profile.format.SingleShiftsInGR, !m.right.OwnsC1()
	return m.beginSingleShift(ev, slot, t, src, n, atEOF, allowsGL, allowsGR)
}

// isC1SingleShift reports whether b is 8/14 or 8/15 and acts as a single shift.
func (m *Machine) isC1SingleShift(b byte) bool {
	if (b != syntax.SS2 && b != syntax.SS3) || m.state.coding != nil {
		return false
	}
	f, slot := m.profile.format.HighSide(), G2+Slot(b-syntax.SS2)
	switch _, isText := f.C1Text[b]; {
	case isText || f.OwnControlOf(b) != nil:
		return false
	case f.BytesShiftSingly:
		return f.Initial[slot] != nil
	case !m.obeysC1Bytes():
		return false
	}
	// No character of UTF-8 starts with these bytes. So even beside UTF-8 they are shifts, if the stream has put a
	// set in the slot.
	return !m.right.OwnsC1() || !table.YieldsToUTF8(m.state.slots[slot])
}

// stepC1SingleShift obeys the single shift 8/14 or 8/15 at the start of src.
func (m *Machine) stepC1SingleShift(ev *Event, src []byte, atEOF bool) int {
	p, f := m.profile, m.profile.format.HighSide()
	slot, n := G2+Slot(src[0]-syntax.SS2), 1
	t := m.c1ShiftTable(slot)
	switch {
	case p.options.Strict && p.format.NoC1:
		return m.fail(ev, 1, Forbidden, "single shifts")
	case f.SelectedSets != nil: // The next byte selects the set, and 10/1 selects the first.
		if len(src) == 1 && !atEOF {
			return needMore
		}
		if len(src) == 1 || src[1] < 0xA1 || int(src[1]-0xA1) >= len(f.SelectedSets) {
			return m.fail(ev, 1, Incomplete, "a single shift with no plane")
		}
		n = 2
		t = p.selectedTable(int(src[1] - 0xA1))
	case p.format.Locale != nil:
		t = p.localeSets[slot]
	case t == nil:
		t = p.vacant
	}
	return m.beginSingleShift(ev, slot, t, src, n, atEOF, !f.BytesShiftSingly && !f.SingleShiftsInGR, true)
}

// c1ShiftTable returns the table that the single shift 8/14 or 8/15 finds in a slot, or nil.
func (m *Machine) c1ShiftTable(slot Slot) *table.Table {
	if t := m.state.slots[slot]; !m.isLeftOnly(t) {
		return t
	}
	return m.profile.start.slots[slot]
}

// beginSingleShift makes t, the table of a slot, read the character after the n bytes of a single shift. allowsGL
// and allowsGR say in which areas that character may be. The character is checked now, although the next step reads
// it, so that one fault can cover both the shift and a bad character.
func (m *Machine) beginSingleShift(
	ev *Event, slot Slot, t *table.Table, src []byte, n int, atEOF, allowsGL, allowsGR bool,
) int {
	switch {
	case n == len(src) && !atEOF:
		return needMore
	case t == &table.OfEmptySlot && (n == len(src) || !t.Size.Holds(src[n])):
		return m.failIn(ev, table.Character{Length: n, Cause: faults.EmptySlot}, t, slot)
	case n == len(src) || !t.Size.Holds(src[n]) || (src[n] < 0x80 && !allowsGL) || (src[n] >= 0x80 && !allowsGR):
		return m.fail(ev, n, Incomplete, "a single shift with no character")
	case src[n] >= 0x80 && m.right == &table.OfEighthBit:
		return m.fail(ev, n+1, Forbidden, eighthBitDetail)
	}
	text, c := m.readCharacter(m.text[:0], t, src[n:], atEOF)
	m.text = text
	switch {
	case c.Length == needMore:
		return needMore
	case c.Cause != 0:
		c.Length += n
		return m.failIn(ev, c, t, slot)
	}
	m.state.phase, m.state.single = afterSingleShift, t
	ev.Kind = KindShift
	ev.Slot = slot
	ev.Shift = SS2 + Shift(slot-G2)
	ev.Code = controls.SS2 + controls.Code(slot-G2)
	return n
}

// selectedTable returns the table of the format's SelectedSets[i]. Each table is built on first use, because a text
// seldom needs them all.
func (p *Profile) selectedTable(i int) *table.Table {
	t := p.selectedTables[i].Load()
	if t == nil {
		f := p.format.HighSide()
		t = p.sets.Table(f.SelectedSets[i])
		if t == nil { // The format has no set at this place, so each of its characters is a fault.
			t = &table.Table{Size: graphicsets.Multi94, Width: 2, Cause: faults.InvalidByte, Coding: f.Name}
		}
		p.selectedTables[i].Store(t)
	}
	return t
}
