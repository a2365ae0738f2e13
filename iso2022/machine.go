package iso2022

import (
	"bytes"
	"errors"
	"io"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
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
	// plain says that mayMakeFastEvents holds; anything else that changes the state clears it.
	// sparse says that event has only the few fields that are set then.
	makesFastEvents, eventIsSparse bool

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

// Next decodes one event from the start of src and returns the number of bytes
// it consumed, which is len(ev.Raw). atEOF says that the stream ends with src.
// The event is borrowed: the next call overwrites it. [Event.Clone] keeps it.
//
// With an error nothing is consumed and the state is unchanged. The error is
// [ErrNeedMore] if src must be given again with more after it, io.EOF after the
// last event, or an [*Error] in strict mode.
func (m *Machine) Next(src []byte, atEOF bool) (ev *Event, n int, err error) {
	return m.fastEvent(src, atEOF)
}

// Transform implements transform.Transformer. It makes progress with any dst
// that is not empty, and may overwrite dst beyond nDst. After ErrShortDst, call
// it again before calling Next.
func (m *Machine) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if !m.isUsable() {
		return 0, 0, m.whyUnusable()
	}
	m.makesFastEvents, m.eventIsSparse = false, false
	for fast := &m.profile.fast; ; {
		var d, s int
		switch {
		case !m.mayRunFast(src[nSrc:]):
		case fast.text:
			d, s = m.fastText(dst[nDst:], src[nSrc:])
		case fast.shaped:
			d, s = m.fastShaped(dst[nDst:], src[nSrc:])
		}
		nDst, nSrc = nDst+d, nSrc+s
		if nSrc == len(src) && !m.mayHaveEventLeft(atEOF) {
			return nDst, nSrc, nil
		}
		d, s, err := m.transformEvent(dst[nDst:], src[nSrc:], atEOF, nDst == 0)
		nDst, nSrc = nDst+d, nSrc+s
		if err == ErrNeedMore && nSrc == len(src) {
			return nDst, nSrc, nil // All of src is consumed, so the caller has nothing to give again.
		}
		if err != nil {
			return nDst, nSrc, transformError(err)
		}
		if m.event.Kind == KindError && fast.text && fast.lenient {
			d, s = m.fastFaults(dst[nDst:], src[nSrc:])
			nDst, nSrc = nDst+d, nSrc+s
		}
	}
}

// Output returns what ev, the latest event, adds to the text under Options.Controls: just what
// a decoder would write. ev.Text is not filtered. The result is borrowed like the event.
func (m *Machine) Output(ev *Event) []byte {
	if ev == nil || !m.isUsable() {
		return nil
	}
	policy := m.profile.options.Controls
	switch {
	case policy == KeepControls || ev.Kind == KindText || ev.Kind == KindError:
		return ev.Text
	case policy == ShowControls:
		return m.showControls(ev)
	case ev.Control != nil, ev.Kind == KindControl && kernel.IsFormatEffector(byte(ev.Code)):
		return ev.Text
	case ev.Kind == KindSequence && policy == SafeControls:
		if seq, ok := controls.ParseSequence(ev.Text); ok && seq.IsSGR() {
			// Both introducers are two bytes here, and many terminals know only this one.
			b := m.scratch()
			b.shown = append(append(b.shown[:0], syntax.ESC, '['), ev.Text[2:]...)
			return b.shown
		}
	}
	return nil
}

// Reset returns to the start state, at offset 0.
func (m *Machine) Reset() {
	if m == nil || m.profile == nil {
		return
	}
	m.state, m.makesFastEvents = State{}, false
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
		m.state, m.makesFastEvents, m.scratch().refusedState = State{}, false, err
		return
	}
	m.restore(s)
}

// Skip records that the caller took n bytes of the stream for itself, so that
// later offsets still count from its start.
func (m *Machine) Skip(n int) {
	if m.isUsable() {
		m.state.offset += int64(max(n, 0))
	}
}

// InputOffset returns where in the input the character at textOffset of the decoded text
// starts, with its marks or its single shift. Use it to point a search hit or a cursor at the bytes.
//
// It decodes from the machine's state, which it leaves unchanged: input is the stream from
// there on, and textOffset counts the bytes that Transform would write from there. At the end
// of the text it returns the end of the input, and past that io.ErrUnexpectedEOF.
// It calls no OnFault, and knows nothing of Options.Overstrike.
func (m *Machine) InputOffset(input io.Reader, textOffset int64) (int64, error) {
	if !m.isUsable() {
		return 0, m.whyUnusable()
	}
	if textOffset < 0 {
		return 0, errors.New("iso2022: negative offset")
	}
	r := m.profile.NewReader(input)
	probe, left := &r.machine, textOffset+int64(m.state.sent)
	probe.restore(m.state)
	probe.state.sent = 0
	lead := int64(-1) // where the shift or the marks before the next character start
	for ev := &probe.event; ; {
		src := r.buffer[r.start:r.end]
		// Far from the place, whole runs will do. No run has twice as much text as MaxPiece.
		if left > 2*MaxPiece && probe.mayRunFast(src) {
			if text, n, _ := probe.fastRun(src); n > 0 {
				r.start, left = r.start+n, left-int64(len(text))
				continue
			}
		}
		*ev = Event{}
		n, err := probe.nextStep(ev, src, r.atEOF)
		r.start += n
		if err == ErrNeedMore {
			err = r.fill()
			if err == nil {
				continue
			}
		}
		switch {
		case err == io.EOF && left == 0:
			return probe.state.offset, nil
		case err == io.EOF:
			return 0, io.ErrUnexpectedEOF
		case err != nil:
			return 0, err
		}
		switch text := probe.Output(ev); {
		case int64(len(text)) <= left:
			left -= int64(len(text))
		case ev.Kind == KindText && lead >= 0:
			return lead, nil
		case ev.Kind != KindText && bytes.Equal(text, ev.Raw): // a sequence or string, passed on as it is
			return ev.Offset + left, nil
		default:
			return ev.Offset, nil
		}
		if s := &probe.state; s.phase != afterMarks && s.phase != afterSingleShift {
			lead = -1
		} else if lead < 0 {
			lead = ev.Offset
		}
	}
}

// restore is Restore for a state that is known to be the profile's own.
func (m *Machine) restore(s State) {
	m.state, m.makesFastEvents = s, false
	m.invoke()
}

func (m *Machine) report(fault *Error) {
	if onFault := m.profile.options.OnFault; onFault != nil {
		onFault(fault)
	}
}

func (m *Machine) scratch() *buffers {
	if m.buffers == nil {
		m.buffers = new(buffers)
	}
	return m.buffers
}

// reusedFault returns the machine's own Error, for the caller to fill in.
func (m *Machine) reusedFault() *Error {
	if m.fault == nil {
		m.fault = new(Error)
	}
	return m.fault
}
