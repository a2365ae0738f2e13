package iso2022

import (
	"cmp"
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
)

// This file reads the controls that are single bytes: C0, C1 and DEL. It also reads the controls that a format
// defines for itself, which may have parameter bytes.

// stepC0 reads a C0 control or DEL. isShift says that the control acts as a locking shift. stepC0 returns to the start
// state where the format says so.
func (m *Machine) stepC0(ev *Event, src []byte, isShift bool) int {
	p, b := m.profile, src[0]
	if p.options.Strict {
		if broken := m.controlRule(b, isShift); broken != "" {
			return m.fail(ev, 1, Forbidden, broken)
		}
		m.noteControl(b)
	}
	ev.Kind, ev.Code = KindControl, controls.Code(b)
	switch {
	case isShift && b == syntax.SO:
		m.lockShift(ev, LS1)
	case isShift && !m.isLoneSI(b):
		m.lockShift(ev, LS0)
	default:
		ev.Text = src[:1:1]
		if ev.Code == controls.NUL && p.format.Lists && m.state.units == nil {
			m.state.leaveCoding()
			m.state.noReturn = false
			m.returnToStart()
		} else if p.format.ResetAt.Has(b) {
			m.returnToStart()
		}
	}
	return 1
}

// stepC1 reads a byte from 8/0 to 9/15. Depending on the format, the byte is a single shift, a fault, a character,
// the start of a control sequence or a control string, or a control that is passed on.
func (m *Machine) stepC1(ev *Event, src []byte, atEOF bool) int {
	f, code := m.profile.format.HighSide(), controls.Code(src[0])
	r, isText := f.C1Text[src[0]]
	switch {
	case m.isC1SingleShift(src[0]):
		return m.stepC1SingleShift(ev, src, atEOF)
	case f.High == format.SevenBit:
		return m.fail(ev, 1, Forbidden, eighthBitDetail)
	case isText && !syntax.IsControl(r):
		ev.Kind, ev.Set, ev.Text = KindText, cmp.Or(m.right.Set, m.left.Set), m.runeText(r)
		return 1
	case isText:
		code = controls.Code(r)
	case code == controls.CSI && m.obeysC1Bytes():
		return m.stepSequence(ev, src, atEOF)
	case m.profile.options.Strict && m.profile.format.NoC1:
		return m.fail(ev, 1, Forbidden, "C1 controls")
	case code.OpensString() && m.obeysC1Bytes():
		return m.openString(ev, code, m.runeText(rune(code)), src, 1, atEOF)
	}
	ev.Kind, ev.Code, ev.Text = KindControl, code, m.runeText(rune(code))
	return 1
}

// returnToStart brings back the slots, the shifts and the sets of controls of the start state. In a format that has
// ResetShiftOnly, the slots and GR stay as they are.
func (m *Machine) returnToStart() {
	if m.profile.format.ResetShiftOnly {
		m.state.gl, m.state.controlSets = G0, controlSets{}
	} else {
		m.state.invocation = m.profile.start
	}
	m.invoke()
}

// stepOwnControl reads c, which is one of the format's own controls, with its parameters. src
// starts with the code of c.
func (m *Machine) stepOwnControl(ev *Event, c *format.Control, src []byte, atEOF bool) int {
	n := 1 + c.Params
	for ; n <= len(src) && c.More != nil && c.More(src[1:n:n]); n++ {
		if n > MaxParameterBytes {
			return m.fail(ev, n, LimitExceeded, "a control has too many parameters")
		}
	}
	switch {
	case n <= len(src):
	case atEOF:
		return m.fail(ev, len(src), Incomplete, "the input ends inside the parameters of a control")
	default:
		return needMore
	}
	m.controlEvent(ev, c)
	ev.Params = src[1:n:n]
	if m.profile.format.ResetAt.Has(src[0]) {
		m.returnToStart()
	}
	return n
}

// controlEvent makes ev the event of c, which is one of the format's own controls.
func (m *Machine) controlEvent(ev *Event, c *format.Control) {
	m.text = append(m.text[:0], c.Text...)
	ev.Kind, ev.Code, ev.Control, ev.Text = KindControl, c.Code, (*Control)(c), m.text
}

// lentControl pairs one of the profile's controls with the machine's own copy of that control.
type lentControl struct{ shared, own *Control }

// lend returns a copy of shared for use in an event, so that a caller who writes to Event.Control cannot change the
// profile. The machine keeps one copy of each control, so that an event allocates nothing. If a caller has changed
// that copy, lend makes a new one.
func (m *Machine) lend(shared *Control) *Control {
	b := m.scratch()
	i := slices.IndexFunc(b.lent, func(l lentControl) bool { return l.shared == shared })
	if i < 0 {
		i, b.lent = len(b.lent), append(b.lent, lentControl{shared, new(*shared)})
	} else if !b.lent[i].own.describesSameAs(shared) {
		b.lent[i].own = new(*shared)
	}
	return b.lent[i].own
}

// describesSameAs reports whether c and other have equal fields. Functions cannot be compared, so of More it
// compares only whether the field is nil.
func (c *Control) describesSameAs(other *Control) bool {
	return c.Code == other.Code && c.Acronym == other.Acronym && c.Name == other.Name &&
		c.Params == other.Params && c.Text == other.Text && (c.More == nil) == (other.More == nil)
}
