package iso2022

import (
	"io"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
)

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

// step decodes one character or function into ev and returns its length, or
// needMore. At the end of the stream, needMore means that nothing is left.
// It defines the behaviour: the fast paths only do sooner what it would do.
func (m *Machine) step(ev *Event, src []byte, atEOF bool) int {
	dialect := m.profile.format.Dialect
	if dialect == nil {
		return m.stepInput(ev, src, atEOF)
	}
	if m.state.dialect.Pending() && dialect.Insert(m.host(ev), false) {
		return 0
	}
	n := m.stepInput(ev, src, atEOF)
	if n != needMore {
		dialect.Review(m.host(ev), src[:n])
	}
	return n
}

// stepInput deals with the start and the end of the stream, and with an encoding such as UTF-16. It leaves the rest to stepPhase.
func (m *Machine) stepInput(ev *Event, src []byte, atEOF bool) int {
	if len(src) == 0 {
		if atEOF {
			return m.stepEnd(ev)
		}
		return needMore
	}
	if m.state.offset == 0 && m.profile.format.Signatures != nil && m.state.phase == inText {
		if n := m.stepSignature(ev, src, atEOF); n != 0 {
			return n
		}
	}
	if m.state.units != nil {
		return m.stepUnits(ev, src, atEOF)
	}
	return m.stepPhase(ev, src, atEOF)
}

func (m *Machine) stepPhase(ev *Event, src []byte, atEOF bool) int {
	switch m.state.phase {
	case inText:
		return m.stepText(ev, src, atEOF)
	case inSequence:
		return m.stepHeldSequence(ev, src, atEOF)
	case afterMarks:
		return m.stepAfterMarks(ev, src, atEOF)
	case afterSingleShift:
		return m.stepGraphic(ev, src, atEOF)
	case inString:
		return m.stringPiece(ev, nil, src, 0, atEOF)
	case afterCutString:
		return m.failCutString(ev)
	case inSegment:
		return m.stepSegment(ev, src, atEOF)
	case skippingEscape:
		return m.skipToFinal(ev, src, atEOF, syntax.EscapeFinal)
	case skippingSequence:
		return m.skipToFinal(ev, src, atEOF, syntax.ControlFinal)
	case skippingCoding:
		return m.skipToReturn(ev, src, atEOF)
	}
	ev.Kind = KindSkipped
	return len(src)
}

func (m *Machine) stepText(ev *Event, src []byte, atEOF bool) int {
	if dialect := m.profile.format.Dialect; dialect != nil {
		if n, took := dialect.Offer(m.host(ev), src, atEOF); took {
			return n
		}
	}
	return m.stepUsualText(ev, src, atEOF)
}

// stepUsualText is stepText without the format's dialect.
func (m *Machine) stepUsualText(ev *Event, src []byte, atEOF bool) int {
	p, b := m.profile, src[0]
	switch {
	case b == syntax.ESC && !p.format.EscapeIsControl:
		return m.stepSequence(ev, src, atEOF)
	case m.isGraphic(b):
		return m.stepGraphic(ev, src, atEOF)
	case p.format.OwnControlOf(b) != nil:
		return m.stepOwnControl(ev, p.format.Controls[b], src, atEOF)
	case p.format.OwnSingleShift(b) != format.G0:
		return m.shiftSingly(ev, Slot(p.format.OwnSingleShift(b)), src, 1, atEOF)
	case b < 0x80:
		return m.stepC0(ev, src)
	}
	return m.stepC1(ev, src, atEOF)
}

// isGraphic reports whether b starts a character rather than a control function.
func (m *Machine) isGraphic(b byte) bool {
	switch {
	case b < 0x80:
		return b >= ' ' && (b != syntax.DEL || m.left.Size.Holds(syntax.DEL) && m.state.phase != inSequence)
	case b < 0xA0:
		return m.right.OwnsC1() && !m.isC1SingleShift(b)
	}
	return true
}

// stepEnd reports, one fault a call, whatever the stream left unfinished.
func (m *Machine) stepEnd(ev *Event) int {
	switch s := &m.state; {
	case s.phase == inSegment:
		m.leaveSegment()
		return m.fail(ev, 0, Incomplete, "the input ends inside a segment")
	case s.phase == inString:
		s.phase, s.openString, s.hasLines = inText, 0, false
		return m.fail(ev, 0, Incomplete, "the input ends inside a control string")
	case s.phase == afterCutString:
		return m.failCutString(ev)
	case s.marks > 0:
		return m.failMarks(ev, 0)
	case s.phase == inSequence || s.phase == afterSingleShift:
		s.endCharacter()
		return m.fail(ev, 0, Incomplete, "the input ends inside a sequence")
	case m.profile.format.Dialect != nil && m.profile.format.Dialect.Insert(m.host(ev), true):
		return 0
	case m.endsOutsidePrimary():
		return m.fail(ev, 0, Forbidden, "text to end before it returns to the first set")
	}
	return needMore
}

// peek returns the event that src would give with nothing under way, and
// whether there was enough of src to tell. Only its scalar fields and the first
// byte of its text may be used.
func (m *Machine) peek(src []byte, atEOF bool) (ev *Event, known bool) {
	before, b := m.state, m.scratch()
	if b.peeked == nil {
		b.peeked = new(Event)
	}
	ev = b.peeked
	*ev = Event{}
	m.state.unfinished = unfinished{}
	m.text, b.trial = b.trial, m.text
	known = m.stepText(ev, src, atEOF) != needMore
	m.text, b.trial = b.trial, m.text
	m.restore(before)
	return ev, known
}

const eighthBitDetail = "bytes with the eighth bit set"

// fail makes ev a fault of n bytes and returns n.
func (m *Machine) fail(ev *Event, n int, cause Cause, detail string) int {
	// Clearing and then setting is faster than copying a literal.
	fault := m.reusedFault()
	*fault = Error{}
	*ev = Event{}
	fault.Cause, fault.detail, fault.profile = cause, detail, m.profile.format.Name
	ev.Kind, ev.Err = KindError, fault
	if !m.profile.options.OmitFaults {
		m.text = append(m.text[:0], "\uFFFD"...)
		ev.Text = m.text
	}
	return n
}

func (m *Machine) runeText(r rune) []byte {
	m.text = utf8.AppendRune(m.text[:0], r)
	return m.text
}
