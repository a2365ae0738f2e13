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

// Machine is the decoder's state machine. It does no I/O and keeps no input. The caller pushes bytes to [Machine.Next]
// to get events, or to [Machine.Transform] to get text, and each call says how many of the bytes it consumed.
//
// A Machine serves one stream, and only one goroutine may use it at a time. Make a Machine with
// [Profile.NewMachine]. A nil or zero Machine returns an error that names that constructor.
type Machine struct {
	state   State
	profile *Profile
	view

	// event is the event that Next lends to its caller. Returning an event by value would halve the speed of Next.
	event Event
	// makesFastEvents remembers that mayMakeFastEvents was true. Reset, Restore and Transform clear it.
	makesFastEvents bool
	// eventIsSparse says that event has only the few fields set that fastEvent sets, so that fastEvent
	// need not clear the rest.
	eventIsSparse bool
	// hasGaps says that buffers.gaps is not empty. With unread, it keeps offsets right after Skip.
	hasGaps bool
	unread  unread

	// These fields hold the memory that an event borrows. Each is made when it is first needed, so that an idle
	// connection stays small, and each has a bounded size.
	text  []byte
	fault *Error
	*buffers

	dialectHost dialectHost // what a dialect sees of the machine; see Machine.host
}

// view has the values that invoke works out from the state, so that each step need not work them out again.
type view struct {
	left, right *table.Table // the tables that read GL and GR
	settled     bool         // the latest result of resetChangesNothing
}

// buffers has the parts of a Machine that most streams never need. Machine.scratch makes them on first use.
type buffers struct {
	trial        []byte        // the text of the event that peek returns
	sequence     []byte        // an interrupted sequence, joined with the input that follows it
	shaped       []byte        // the result of reshape
	shown        []byte        // the result of Output, where that differs from the event's text
	window       []byte        // in an encoding such as UTF-16, the latest event's input as UTF-8
	aside        []byte        // the bytes that a dialect reads with ReadAside
	repeated     []byte        // the text that a dialect makes with Repeat
	peeked       *Event        // the event that peek returns
	lent         []lentControl // the copies that lend has made
	gaps         []gap         // what Skip has taken from behind unread bytes, in the order of the stream
	textStart    int64         // see startTextAt
	refusedState error         // why the latest Restore failed
}

// needMore is what a step returns in place of a count of bytes when it needs more input. Such a step leaves the
// state unchanged.
const needMore = table.NeedMore

// Next decodes one event from the start of src. It also returns the number of bytes that it consumed, which is
// len(ev.Raw). atEOF says that the stream ends with src. The event is borrowed: the next call overwrites it.
// [Event.Clone] makes a copy to keep.
//
// If Next returns an error, it has consumed nothing and the state is unchanged. The error is [ErrNeedMore]
// if the caller must give src again with more bytes after it, io.EOF after the last event, or an [*Error]
// for a fault in strict mode.
func (m *Machine) Next(src []byte, atEOF bool) (ev *Event, n int, err error) {
	return m.fastEvent(src, atEOF)
}

// Transform decodes src and writes the text to dst. It implements transform.Transformer. Transform makes progress with
// any dst that is not empty, and may overwrite bytes of dst beyond nDst. After it returns transform.ErrShortDst, call
// Transform again before calling Next, because part of an event's text may still be unwritten.
func (m *Machine) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	if !m.isUsable() {
		return 0, 0, m.whyUnusable()
	}
	m.makesFastEvents, m.eventIsSparse = false, false
	m.takeInput(src)
	for fast := &m.profile.fast; ; {
		// Each round lets a fast path read as far as it can, and then reads one event that the fast path left.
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
		if err == ErrNeedMore {
			m.leaveUnread(src[nSrc:])
		}
		if err != nil {
			return nDst, nSrc, transformError(err)
		}
		if m.hasGaps {
			m.dropPassedGaps()
		}
		if m.event.Kind == KindError && fast.text && fast.lenient {
			d, s = m.fastFaults(dst[nDst:], src[nSrc:])
			nDst, nSrc = nDst+d, nSrc+s
		}
	}
}

// Output returns the bytes that ev, which must be the latest event, adds to the decoded text. Those are the bytes
// of ev.Text that Options.Controls keeps or makes visible, exactly as Transform would write them. The result is
// borrowed, like the event.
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
	case ev.Control != nil && ev.Control.Text == "": // The control is no format effector, whatever its code.
	case ev.Control != nil, ev.Kind == KindControl && kernel.IsFormatEffector(byte(ev.Code)):
		return ev.Text
	case ev.Kind == KindSequence && policy == SafeControls:
		if seq, ok := controls.ParseSequence(ev.Text); ok && seq.IsSGR() {
			// Many terminals know CSI only as ESC [. In the text, either form of CSI has two bytes.
			b := m.scratch()
			b.shown = append(append(b.shown[:0], syntax.ESC, '['), ev.Text[2:]...)
			return b.shown
		}
	}
	return nil
}

// Reset returns the machine to the profile's start state, at offset 0.
func (m *Machine) Reset() {
	if m == nil || m.profile == nil {
		return
	}
	m.forgetUnread()
	m.startTextAt(0)
	m.state, m.makesFastEvents = State{}, false
	m.state.invocation, m.view = m.profile.start, m.profile.startView
	m.state.units, m.state.owner = m.profile.format.Units, m.profile.owner
	m.state.dialect.Mode = m.profile.format.StartMode
}

// Restart returns the machine to the profile's start state, as Reset does, but keeps its offset. Call it where a
// protocol starts a new message, or after you have dropped the bytes of a fault in strict mode. It drops whatever is
// under way, with no fault. The encoding that a byte-order mark chose stays. [Options.ResetAt] does the same at a
// control.
func (m *Machine) Restart() {
	if m.isUsable() {
		m.restart(m.state.offset)
		m.startTextAt(m.state.offset)
	}
}

// State returns the state after the last byte that the machine has consumed.
func (m *Machine) State() State {
	if !m.isUsable() {
		return State{}
	}
	return m.state
}

// Restore makes the machine go on from s, which must come from a machine of the same profile. Restore refuses the
// zero State, and the state of a profile that differs in its name, in Options.Strict or in Options.Initial. After a
// refusal, every call that decodes returns an error, until the next Reset or Restore.
//
// Do not give a restored machine to transform.NewReader, transform.Bytes or similar functions, because they call
// Reset, which loses the state. Use [Profile.ResumeDecoder] with those functions.
func (m *Machine) Restore(s State) {
	if m == nil || m.profile == nil {
		return
	}
	m.forgetUnread()
	m.startTextAt(0)
	if err := m.profile.checkState(&s); err != nil {
		m.state, m.makesFastEvents, m.scratch().refusedState = State{}, false, err
		return
	}
	m.restore(s)
}

// InputOffset maps an offset in the decoded text back to an offset in the input. Use it to find the bytes that
// belong to a search hit or to a cursor. The result is where the character at textOffset starts, including any
// marks or single shift before the character.
//
// InputOffset decodes from the machine's current state, and leaves that state unchanged. So input must be the
// stream from the machine's offset on, and textOffset counts the bytes that Transform would write from there. If
// textOffset is the end of the text, the result is the end of the input. If textOffset is past the end, the error
// is io.ErrUnexpectedEOF. InputOffset does not call Options.OnFault, and ignores Options.Overstrike.
func (m *Machine) InputOffset(input io.Reader, textOffset int64) (int64, error) {
	if !m.isUsable() {
		return 0, m.whyUnusable()
	}
	if textOffset < 0 {
		return 0, errors.New("iso2022: negative offset")
	}
	r := m.profile.NewReader(input)
	// A second machine does the decoding. left counts the bytes of text that still come before the wanted character.
	probe, left := &r.machine, textOffset+int64(m.state.sent)
	probe.restore(m.state)
	probe.state.sent = 0
	// lead is the offset of the single shift or the marks before the next character, or -1 if there are none.
	lead := int64(-1)
	for ev := &probe.event; ; {
		src := r.buffer[r.start:r.end]
		// Far from the wanted character, whole runs can be passed over. No run has more than 2*MaxPiece bytes of text.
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
		case ev.Kind != KindText && bytes.Equal(text, ev.Raw): // The event is passed on unchanged.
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

// restore sets the state without the checks of Restore. The state must be known to belong to the machine's profile.
func (m *Machine) restore(s State) {
	m.state, m.makesFastEvents = s, false
	m.invoke()
}

// report passes a fault to Options.OnFault, if that is set.
func (m *Machine) report(fault *Error) {
	if onFault := m.profile.options.OnFault; onFault != nil {
		onFault(fault)
	}
}

// scratch returns the machine's buffers, which it makes on first use.
func (m *Machine) scratch() *buffers {
	if m.buffers == nil {
		m.buffers = new(buffers)
	}
	return m.buffers
}

// reusedFault returns the machine's one Error, for the caller to fill in. Reusing the Error means that a fault
// allocates nothing.
func (m *Machine) reusedFault() *Error {
	if m.fault == nil {
		m.fault = new(Error)
	}
	return m.fault
}
