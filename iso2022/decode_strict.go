package iso2022

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
)

// This file checks the rules that strict mode enforces on controls and escape sequences. A function that checks a
// rule returns words that complete the message "NAME does not allow ...", or "" if no rule is broken.

// controlRule checks the C0 control or DEL b. isShift says that b acts as a locking shift.
func (m *Machine) controlRule(b byte, isShift bool) string {
	f := &m.profile.format
	switch {
	case isShift && !f.AnyExtension && !f.LockingShift:
		return "locking shifts"
	case isShift && b == syntax.SO && !f.AnyExtension && m.state.slots[G1] == nil:
		return "SO before a designation to G1"
	case isShift && b == syntax.SI && f.NoEmptySegment && (m.state.gl == G0 || m.state.offset == m.state.segmentStart):
		return "SI with no shifted character before it"
	case isShift:
		return ""
	case f.BarsControl(b):
		return "this control"
	case format.LineEnds.Has(b) && f.OneByteForControls && m.left.Width > 1,
		f.EndsInPrimary && f.ResetAt.Has(b) && !m.inPrimary():
		return "a line to end before it returns to the first set"
	case f.OneByteForControls && m.left.Width > 1:
		return "a control in two-byte mode"
	}
	return ""
}

// noteControl records what later checks need to know about a control that controlRule has allowed. At a line end,
// it also undoes the designations that last for only one line.
func (m *Machine) noteControl(b byte) {
	if b == syntax.SO {
		m.state.segmentStart = m.state.offset + 1
	}
	if b != byte(controls.LF) {
		return
	}
	if m.profile.format.Header != "" {
		m.state.lineStart = m.state.offset + 1
	}
	for _, slot := range m.profile.format.PerLine {
		if start := m.profile.start.slots[slot]; m.state.slots[slot] != start {
			m.state.slots[slot] = start
			m.invokeAfterLoad(Slot(slot))
		}
	}
}

// escapeRule checks an escape sequence of the given kind. body has the bytes after ESC, and d has their parts if
// the sequence is a designation.
func (m *Machine) escapeRule(kind Kind, body []byte, d syntax.Designation) string {
	p := m.profile
	f := &m.profile.format
	s := &m.state
	switch {
	case kind != KindDesignation && kind != KindShift && kind != KindCoding:
		if f.NoFunctions && !f.AllowsEscape(body) {
			return "this escape sequence"
		}
	case f.AnyExtension:
		if kind == KindDesignation && !f.Forgiving && d.Irregular {
			return "this form of designation"
		}
	case !f.AllowsEscape(body):
		return "this " + kind.String()
	case format.IsEscape(f.Header, body) && (s.offset != s.lineStart || s.slots[G1] != p.start.slots[G1]):
		return "its designation but once, at the start of a line"
	case kind == KindDesignation && f.NoEmptySegment &&
		s.offset > 0 && s.offset == s.segmentStart && Slot(d.Slot) == G0:
		return "a designation straight after another"
	}
	return ""
}

// noteDesignation records what later checks need to know about a designation of n bytes.
func (m *Machine) noteDesignation(slot Slot, n int) {
	if slot == G0 {
		m.state.segmentStart = m.state.offset + int64(n)
	}
}

// refuseEscape makes ev the fault of an escape sequence that breaks a rule. For a designation, the message also
// names the set and the slot, if the register has the set.
func (m *Machine) refuseEscape(ev *Event, n int, kind Kind, d syntax.Designation, broken string) int {
	m.fail(ev, n, Forbidden, broken)
	if kind == KindDesignation {
		ev.Err.Set = m.profile.sets.Register.Find(d.Size, string(d.Final))
		if ev.Err.Set != nil {
			ev.Err.detail += " (" + ev.Err.Set.String() + " to " + Slot(d.Slot).String() + ")"
		}
	}
	return n
}

// inPrimary reports whether GL reads the slot that it started with, and G0 holds the set that it started with.
func (m *Machine) inPrimary() bool {
	return m.state.gl == m.profile.start.gl && m.state.slots[G0] == m.profile.start.slots[G0]
}

// endsOutsidePrimary reports whether the stream would break a rule if it ended now, because it has not returned to
// the primary set.
func (m *Machine) endsOutsidePrimary() bool {
	return m.profile.options.Strict && m.profile.format.EndsInPrimary && !m.inPrimary()
}
