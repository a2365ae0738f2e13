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

// isLockingShift reports whether b is SO or SI and acts as a shift. SI is always the way back to G0.
func (m *Machine) isLockingShift(b byte) bool {
	return (b == syntax.SO || b == syntax.SI) && m.state.shifts || b == syntax.SI && m.state.gl != G0
}

func (m *Machine) lockShift(ev *Event, shift Shift) {
	ev.Shift, ev.Slot = shift, shift.slot()
	if shift >= LS1R {
		m.state.gr = ev.Slot
	} else {
		m.state.gl = ev.Slot
	}
	m.invoke()
}

func (m *Machine) escapeShift(ev *Event, final byte, src []byte, n int, atEOF bool) int {
	switch final {
	case 'N', 'O':
		return m.shiftSingly(ev, G2+Slot(final-'N'), src, n, atEOF)
	case 'n', 'o':
		m.lockShift(ev, LS2+Shift(final-'n'))
	default:
		m.lockShift(ev, LS1R+Shift('~'-final))
	}
	ev.Kind = KindShift
	return n
}

// shiftSingly obeys a single shift of n bytes, whose character may be in either half.
func (m *Machine) shiftSingly(ev *Event, slot Slot, src []byte, n int, atEOF bool) int {
	// A high byte that starts UTF-8 is not this shift's.
	return m.beginSingleShift(ev, slot, cmp.Or(m.state.slots[slot], m.profile.vacant), src, n, atEOF, !m.profile.format.SingleShiftsInGR, !m.right.OwnsC1())
}

// isC1SingleShift reports whether b is 8/14 or 8/15 and acts as a shift.
func (m *Machine) isC1SingleShift(b byte) bool {
	if b != syntax.SS2 && b != syntax.SS3 || m.state.coding != nil {
		return false
	}
	f, slot := m.profile.format.HighSide(), G2+Slot(b-syntax.SS2)
	switch _, isText := f.C1Text[b]; {
	case isText || f.OwnControlOf(b) != nil:
		return false
	case f.BytesShiftSingly:
		return f.Initial[slot] != nil
	case f.High != format.C1Functions:
		return false
	}
	// No UTF-8 character starts with these bytes, so a filled slot may have them.
	return !m.right.OwnsC1() || !table.YieldsToUTF8(m.state.slots[slot])
}

func (m *Machine) stepC1SingleShift(ev *Event, src []byte, atEOF bool) int {
	p, f := m.profile, m.profile.format.HighSide()
	slot, n := G2+Slot(src[0]-syntax.SS2), 1
	t := m.state.slots[slot]
	switch {
	case p.options.Strict && p.format.NoC1:
		return m.fail(ev, 1, Forbidden, "single shifts")
	case f.SelectedSets != nil:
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

// beginSingleShift checks the character after the shift's n bytes before it makes
// the shift pending, so that a fault covers both.
func (m *Machine) beginSingleShift(ev *Event, slot Slot, t *table.Table, src []byte, n int, atEOF, low, high bool) int {
	switch {
	case n == len(src) && !atEOF:
		return needMore
	case t == &table.OfEmptySlot && (n == len(src) || !t.Size.Holds(src[n])):
		return m.failIn(ev, table.Character{Length: n, Cause: faults.EmptySlot}, t, slot)
	case n == len(src) || !t.Size.Holds(src[n]) || src[n] < 0x80 && !low || src[n] >= 0x80 && !high:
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
	ev.Kind, ev.Slot, ev.Shift = KindShift, slot, SS2+Shift(slot-G2)
	ev.Code = controls.SS2 + controls.Code(slot-G2)
	return n
}

// selectedTable returns the table of SelectedSets[i]. Each is built on first use,
// since a text seldom needs them all.
func (p *Profile) selectedTable(i int) *table.Table {
	t := p.selectedTables[i].Load()
	if t == nil {
		f := p.format.HighSide()
		t = p.sets.Table(f.SelectedSets[i])
		if t == nil {
			t = &table.Table{Size: graphicsets.Multi94, Width: 2, Cause: faults.InvalidByte, Coding: f.Name}
		}
		p.selectedTables[i].Store(t)
	}
	return t
}
