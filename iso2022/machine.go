package iso2022

import (
	"io"

	"example.com/iso2022/iso2022/internal/table"
)

// Machine is the decoder's state machine. It does no I/O and keeps no input:
// the caller pushes bytes to [Machine.Next] for events or to
// [Machine.Transform] for text, and learns how many were consumed.
// A Machine serves one stream, and one goroutine at a time. Make one with [Profile.NewMachine].
type Machine struct {
	state   State
	profile *Profile
	view

	// Next lends this, since returning an event by value would halve its speed.
	event Event
	// plain says that mayRepeatEvent holds; anything else that changes the state clears it.
	// sparse says that event has only the few fields that are set then.
	plain, sparse bool

	// These back the borrowed parts of an event, and are made on first need so that
	// an idle connection is small. Each has a bounded size.
	text  []byte
	fault *Error
	*buffers

	dialectHost dialectHost // see host
}

// view is what invoke derives from the state.
type view struct {
	left, right *table.Table // read GL and GR
	settled     bool         // see resetChangesNothing
}

// buffers are those that most streams never need.
type buffers struct {
	trial, sequence, shaped, shown []byte
	window                         []byte // in a Units, the latest event's input as UTF-8
	aside, repeated                []byte // for a dialect: the bytes that it reads aside, and text that it repeats
	peeked                         *Event
	lent                           []lentControl
	refusedState                   error // why the latest Restore failed
}

// needMore is what a step returns, with the state untouched, in place of a count.
const needMore = table.NeedMore

// NewMachine returns a machine in the profile's start state.
func (p *Profile) NewMachine() *Machine {
	m := &Machine{profile: p.orZero()}
	m.Reset()
	return m
}

// Reset returns to the start state, at offset 0.
func (m *Machine) Reset() {
	if m == nil || m.profile == nil {
		return
	}
	m.state, m.plain = State{}, false
	m.state.invocation, m.view = m.profile.start, m.profile.startView
	m.state.units, m.state.owner = m.profile.format.Units, m.profile.owner
	m.state.dialect.Mode = m.profile.format.StartMode
}

// State returns the state after the last byte consumed.
func (m *Machine) State() State {
	if !m.isUsable() {
		return State{}
	}
	return m.state
}

// Restore goes on from a state that a machine of the same profile returned. If s is the zero
// State, or that of a profile with another name, Strict or Initial, every later call that
// decodes returns an error, until the next Reset or Restore.
//
// Do not give a restored machine to transform.NewReader, transform.Bytes or their kin:
// they call Reset, which loses the state. Use [Profile.ResumeDecoder] there.
func (m *Machine) Restore(s State) {
	if m == nil || m.profile == nil {
		return
	}
	if err := m.profile.checkState(&s); err != nil {
		m.state, m.plain, m.scratch().refusedState = State{}, false, err
		return
	}
	m.restore(s)
}

// restore is Restore for a state that is known to be the profile's own.
func (m *Machine) restore(s State) {
	m.state, m.plain = s, false
	m.invoke()
}

// Skip records that the caller took n bytes of the stream for itself, so that
// later offsets still count from its start.
func (m *Machine) Skip(n int) {
	if m.isUsable() {
		m.state.offset += int64(max(n, 0))
	}
}

// nextStep is the plain path: one step, with its offsets, and strict mode's stop.
func (m *Machine) nextStep(ev *Event, src []byte, atEOF bool) (int, error) {
	if m.profile.options.Strict {
		return m.nextStrictStep(ev, src, atEOF)
	}
	return m.nextLenientStep(ev, src, atEOF)
}

func (m *Machine) nextLenientStep(ev *Event, src []byte, atEOF bool) (int, error) {
	n := m.step(ev, src, atEOF)
	if n == needMore {
		if atEOF {
			return 0, io.EOF
		}
		return 0, ErrNeedMore
	}
	ev.Offset, ev.Raw = m.state.offset, src[:n:n]
	m.state.offset += int64(n)
	switch {
	case ev.Kind == KindError:
		ev.Err.Offset, ev.Err.Bytes = ev.Offset, ev.Raw
	case ev.Kind == KindText && m.profile.reshapes:
		ev.Text = m.reshape(ev.Text)
	}
	return n, nil
}

func (m *Machine) nextStrictStep(ev *Event, src []byte, atEOF bool) (int, error) {
	before := m.state
	n, err := m.nextLenientStep(ev, src, atEOF)
	if err != nil || ev.Kind != KindError {
		return n, err
	}
	m.restore(before)
	return 0, ev.Err.Clone()
}

func (m *Machine) report(fault *Error) {
	if onFault := m.profile.options.OnFault; onFault != nil {
		onFault(fault)
	}
}

// invoke works out which tables read GL and GR. Call it after changing the state.
func (m *Machine) invoke() {
	p, s := m.profile, &m.state
	left, right := s.slots[s.gl], s.slots[s.gr]
	if left == nil {
		left = p.vacant
	}
	switch {
	case s.coding != nil:
		right = s.coding
		if !p.format.Terminal || !left.BesideUTF8 {
			left = p.ascii
		}
	case s.units != nil:
		right = &table.OfUTF8
	case p.fixedRight != nil:
		right = p.fixedRight
	case p.format.Forgiving && table.YieldsToUTF8(right):
		right = &table.OfUTF8
	case right == nil:
		right = &table.OfEmptySlot
	}
	m.left, m.right = m.inWidth(left), m.inWidth(right)
	m.settled = m.resetChangesNothing()
}

// invokeIntoGL obeys a locking shift. Only GL changes, so most of invoke can be spared.
func (m *Machine) invokeIntoGL(slot Slot) {
	s := &m.state
	if s.gl = slot; s.coding != nil || s.slots[slot] == nil {
		m.invoke()
		return
	}
	m.left = m.inWidth(s.slots[slot])
	m.settled = m.resetChangesNothing()
}

// inWidth returns the form of t that is read now.
func (m *Machine) inWidth(t *table.Table) *table.Table {
	if m.state.narrow && t.Narrow != nil {
		return t.Narrow
	}
	return t
}

func (m *Machine) scratch() *buffers {
	if m.buffers == nil {
		m.buffers = new(buffers)
	}
	return m.buffers
}

// newFault returns the machine's own Error, for the caller to fill in.
func (m *Machine) newFault() *Error {
	if m.fault == nil {
		m.fault = new(Error)
	}
	return m.fault
}
