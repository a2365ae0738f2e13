package iso2022

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
)

// controlRule returns what control b would break, or "".
func (m *Machine) controlRule(b byte, isShift bool) string {
	p := m.profile
	switch {
	case isShift && !p.format.AnyExtension && !p.format.LockingShift:
		return "locking shifts"
	case isShift && b == syntax.SO && !p.format.AnyExtension && m.state.slots[G1] == nil:
		return "SO before a designation to G1"
	case isShift && b == syntax.SI && p.format.NoEmptySegment && (m.state.gl == G0 || m.state.offset == m.state.segmentStart):
		return "SI with no shifted character before it"
	case isShift:
		return ""
	case p.format.BarsControl(b):
		return "this control"
	case format.LineEnds.Has(b) && p.format.OneByteForControls && m.left.Width > 1, p.format.EndsInPrimary && p.format.ResetAt.Has(b) && !m.inPrimary():
		return "a line to end before it returns to the first set"
	case p.format.OneByteForControls && m.left.Width > 1:
		return "a control in two-byte mode"
	}
	return ""
}

// noteControl keeps what the rules need to know of a control that has passed.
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

// escapeRule returns what an escape sequence would break, or "".
func (m *Machine) escapeRule(kind Kind, body []byte, d syntax.Designation) string {
	p, s := m.profile, &m.state
	switch {
	case kind != KindDesignation && kind != KindShift && kind != KindCoding:
		if p.format.NoFunctions && !p.format.AllowsEscape(body) {
			return "this escape sequence"
		}
	case p.format.AnyExtension:
		if kind == KindDesignation && !p.format.Forgiving && d.Irregular {
			return "this form of designation"
		}
	case !p.format.AllowsEscape(body):
		return "this " + kind.String()
	case format.IsEscape(p.format.Header, body) && (s.offset != s.lineStart || s.slots[G1] != p.start.slots[G1]):
		return "its designation but once, at the start of a line"
	case kind == KindDesignation && p.format.NoEmptySegment && s.offset > 0 && s.offset == s.segmentStart && Slot(d.Slot) == G0:
		return "a designation straight after another"
	}
	return ""
}

// noteDesignation does the same for a designation of n bytes.
func (m *Machine) noteDesignation(slot Slot, n int) {
	if slot == G0 {
		m.state.segmentStart = m.state.offset + int64(n)
	}
}

// refuseEscape names the set of a refused designation where it can.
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

// inPrimary reports whether GL reads the set that G0 starts with.
func (m *Machine) inPrimary() bool {
	return m.state.gl == m.profile.start.gl && m.state.slots[G0] == m.profile.start.slots[G0]
}

func (m *Machine) endsOutsidePrimary() bool {
	return m.profile.options.Strict && m.profile.format.EndsInPrimary && !m.inPrimary()
}
