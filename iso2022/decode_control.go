package iso2022

import (
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/format"
)

// Control is a control function that a profile defines for itself.
type Control struct {
	// Code is a C0 or C1 byte or DEL, but not ESC, SO or SI.
	Code controls.Code
	// Acronym and Name are for people, such as "APS" and "ACTIVE POSITION SET".
	Acronym, Name string
	// Params is how many bytes after the code are its parameters. They may have any value.
	Params int
	// More, if not nil, is then asked after each byte whether another belongs to the
	// control, up to MaxParameterBytes. It must depend on params alone.
	More func(params []byte) bool `json:"-"`
	// Text is what the control adds to the decoded text: nothing, or one format effector
	// such as "\n". An encoder writes the control for it, if it has no parameters.
	Text string
}

// stepOwnControl reads c, whose code starts src, with its parameters.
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
	if ev.Params = src[1:n:n]; m.profile.format.ResetAt.Has(src[0]) {
		m.returnToStart()
	}
	return n
}

func (m *Machine) controlEvent(ev *Event, c *format.Control) {
	m.text = append(m.text[:0], c.Text...)
	ev.Kind, ev.Code, ev.Control, ev.Text = KindControl, c.Code, (*Control)(c), m.text
}

// lentControl is a machine's own copy of one of its profile's controls.
type lentControl struct{ shared, own *Control }

// lend returns a copy of shared for an event, so that a caller's write cannot change the profile.
// The machine keeps one copy of each control, so the pointer is the same in every event.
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

// describesSameAs compares all that can be compared, which is all except the body of More.
func (c *Control) describesSameAs(other *Control) bool {
	return c.Code == other.Code && c.Acronym == other.Acronym && c.Name == other.Name &&
		c.Params == other.Params && c.Text == other.Text && (c.More == nil) == (other.More == nil)
}
