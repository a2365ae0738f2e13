package iso2022

import (
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/catalog"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
)

// This file obeys the designations of C0 and C1 sets, and reads the controls of a set that the stream has designated.

// designateControls obeys the designation of a C0 or C1 set. body has the bytes after ESC.
func (m *Machine) designateControls(ev *Event, body []byte, n int) int {
	p, isC1, final := m.profile, body[0] == '"', body[1]
	if len(body) > 2 || catalog.FindControlSet(isC1, final) == nil {
		final = catalog.UnknownControlFinal
	}
	isUsual := catalog.FindControlSet(isC1, final).IsUsual()
	// In a terminal's log these bytes may be keys, or another terminal's functions. Obeying them must not turn every
	// later control sequence into text.
	lacksCSI := isC1 && catalog.FindControlSet(isC1, final).ControlAt(controls.CSI) != nil
	mayBeStray := p.format.Terminal && (final == catalog.UnknownControlFinal || lacksCSI)
	switch {
	case p.obeysControlSets() && !mayBeStray:
		if isUsual && p.startsWithUsualControls(isC1) {
			final = 0 // States that mean the same must be equal, and the fast paths may run again.
		}
		if isC1 {
			m.state.controlSets.c1 = final
		} else {
			m.state.controlSets.c0 = final
		}
		m.invoke()
		if final == catalog.UnknownControlFinal {
			return m.fail(ev, n, UnknownSet, "this set of controls")
		}
	case !isUsual && !p.format.IgnoresControlSets:
		// The caller is told that later controls may be misread. No character is lost here, so there is no U+FFFD.
		m.fail(ev, n, Forbidden, "this set of controls")
		ev.Text = nil
		return n
	}
	ev.Kind, ev.Params = KindControlSet, body
	return n
}

// obeysControlSets reports whether a stream can change its sets of controls. It cannot on a terminal,
// where the format has controls of its own, or where the profile allows only listed sets.
func (p *Profile) obeysControlSets() bool {
	f := &p.format
	return !f.NoExtension && !f.IgnoresControlSets && f.Controls == nil && p.sets.Only == nil
}

// startsWithUsualControls reports whether C0, or C1 if isC1 is true, starts with all the functions of ISO 6429.
func (p *Profile) startsWithUsualControls(isC1 bool) bool {
	return p.format.SingleShifts == [2]byte{} && (!isC1 || p.format.High != format.C1Inert)
}

// designatedSetOf returns the set that the stream has designated for a control's area, or nil. It is also nil in
// another coding system, where the controls are those of ISO 6429.
func (m *Machine) designatedSetOf(code controls.Code) *catalog.ControlSet {
	switch s := &m.state; {
	case s.coding != nil:
	case code.IsC0() && s.controlSets.c0 != 0:
		return catalog.FindControlSet(false, s.controlSets.c0)
	case code.IsC1() && s.controlSets.c1 != 0:
		return catalog.FindControlSet(true, s.controlSets.c1)
	}
	return nil
}

// designatedSingleShift returns G2 or G3 if b is the single shift of that slot in a designated C0 set. Otherwise it
// returns G0.
func (m *Machine) designatedSingleShift(b byte) Slot {
	if set := m.designatedSetOf(controls.Code(b)); set != nil && b != 0 {
		if i := slices.Index(set.SingleShifts[:], b); i >= 0 {
			return G2 + Slot(i)
		}
	}
	return G0
}

// obeysC1Bytes reports whether the bytes of C1 can be single shifts, CSI and string openers. Where the format makes
// those bytes inert, the stream turns them on by designating a C1 set.
func (m *Machine) obeysC1Bytes() bool {
	high := m.profile.format.HighSide().High
	return high == format.C1Functions || (high == format.C1Inert && m.state.controlSets.c1 != 0 && !m.right.OwnsC1())
}

// stepDesignatedControl reads the control at the start of src, if a designated set gives its meaning. took is false
// for all other input, which includes the escape sequences that mean what they do in ISO 6429.
func (m *Machine) stepDesignatedControl(ev *Event, src []byte, atEOF bool) (n int, took bool) {
	b := src[0]
	if b == syntax.ESC {
		return m.stepDesignatedEscape(ev, src)
	}
	code := controls.Code(b)
	set := m.designatedSetOf(code)
	if set == nil || m.isGraphic(b) {
		return 0, false
	}
	if slot := m.designatedSingleShift(b); slot != G0 {
		return m.shiftSingly(ev, slot, src, 1, atEOF), true
	}
	own := set.ControlAt(code)
	p := m.profile
	switch _, isText := p.format.C1Text[b]; {
	case code.IsC0():
		m.stepC0(ev, src, own == nil && m.isLockingShift(b))
	case own == nil || isText || p.format.High == format.SevenBit:
		return m.stepC1(ev, src, atEOF), true
	case p.options.Strict && p.format.NoC1:
		m.fail(ev, 1, Forbidden, "C1 controls")
	default:
		ev.Kind, ev.Code, ev.Text = KindControl, code, m.runeText(rune(code))
	}
	if ev.Kind == KindControl {
		m.giveMeaning(ev, own)
	}
	return 1, true
}

// stepDesignatedEscape is stepDesignatedControl for input that starts with ESC, which with one more byte may stand for
// a C1 control.
func (m *Machine) stepDesignatedEscape(ev *Event, src []byte) (n int, took bool) {
	if len(src) < 2 {
		return 0, false
	}
	code := syntax.C1Of(src[1])
	own := m.designatedC1(code)
	if own == nil {
		return 0, false
	}
	ev.Kind, ev.Code, ev.Text = KindControl, code, src[:2:2]
	m.giveMeaning(ev, own)
	return 2, true
}

// designatedC1 returns the control that a designated C1 set has at code. It returns nil if code is not in C1, or means
// what it does in ISO 6429.
func (m *Machine) designatedC1(code controls.Code) *format.Control {
	if set := m.designatedSetOf(code); set != nil && code.IsC1() {
		return set.ControlAt(code)
	}
	return nil
}

// giveMeaning makes the control event ev stand for own, unless own is nil. If own stands for no format effector, the
// event keeps its text, so that KeepControls passes the control on.
func (m *Machine) giveMeaning(ev *Event, own *format.Control) {
	ev.Control = (*Control)(own)
	if own != nil && own.Text != "" {
		m.controlEvent(ev, own)
	}
}
