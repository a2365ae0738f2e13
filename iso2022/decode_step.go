package iso2022

import (
	"io"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
)

// This file is the start of the plain path, which defines how input is decoded. One step reads one character or one
// function, and describes it in an event.
//
// The functions of the plain path follow one convention. They fill in ev from the start of src, and return the
// number of bytes that the event takes. If src ends too soon and atEOF is false, they return needMore and leave the
// state unchanged. A parameter n is the number of bytes of src that the caller has already taken for the event.

// nextStep decodes one event on the plain path. It returns what Next does: the number of bytes consumed, or an error.
func (m *Machine) nextStep(ev *Event, src []byte, atEOF bool) (int, error) {
	if m.profile.options.Strict {
		return m.nextStrictStep(ev, src, atEOF)
	}
	return m.nextLenientStep(ev, src, atEOF)
}

// nextLenientStep takes one step, and then completes the event with its offset and its bytes. A fault is an event
// like any other.
func (m *Machine) nextLenientStep(ev *Event, src []byte, atEOF bool) (int, error) {
	n := m.step(ev, src, atEOF)
	if n == needMore {
		if atEOF {
			return 0, io.EOF
		}
		return 0, ErrNeedMore
	}
	ev.Offset, ev.Raw = m.nextOffset(), src[:n:n]
	m.state.offset += int64(n)
	switch {
	case ev.Kind == KindError:
		ev.Err.Offset, ev.Err.Bytes = ev.Offset, ev.Raw
	case ev.Kind == KindText && m.profile.reshapes:
		ev.Text = m.reshape(ev.Text)
	}
	return n, nil
}

// nextStrictStep is like nextLenientStep, except that it undoes a step that finds a fault, and returns the fault as
// an error.
func (m *Machine) nextStrictStep(ev *Event, src []byte, atEOF bool) (int, error) {
	before := m.state
	n, err := m.nextLenientStep(ev, src, atEOF)
	if err != nil || ev.Kind != KindError {
		return n, err
	}
	m.restore(before)
	return 0, ev.Err.Clone()
}

// step decodes one character or function into ev and returns its length, or needMore. At the end of the stream,
// needMore means that no event is left.
func (m *Machine) step(ev *Event, src []byte, atEOF bool) int {
	if m.profile.format.RestartAt != 0 {
		return m.stepToRestart(ev, src, atEOF)
	}
	return m.stepWithDialect(ev, src, atEOF)
}

// stepWithDialect does the rest of step. If the format has a dialect, the dialect may insert an event of its own,
// and it reviews each event that is read from the input.
func (m *Machine) stepWithDialect(ev *Event, src []byte, atEOF bool) int {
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

// stepInput deals with the start and the end of the stream, and with an encoding such as UTF-16. It leaves all
// other input to stepPhase.
func (m *Machine) stepInput(ev *Event, src []byte, atEOF bool) int {
	if len(src) == 0 {
		if atEOF {
			return m.stepEnd(ev)
		}
		return needMore
	}
	if m.profile.format.Signatures != nil && m.isAtStart() && m.state.phase == inText {
		if n := m.stepSignature(ev, src, atEOF); n != 0 {
			return n
		}
	}
	if m.state.units != nil {
		return m.stepUnits(ev, src, atEOF)
	}
	return m.stepPhase(ev, src, atEOF)
}

// stepPhase calls the step function for the state's phase. src is not empty.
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
	ev.Kind = KindSkipped // The phase is skippingAll.
	return len(src)
}

// stepText reads at the start of a character or a function. If the format has a dialect, the dialect is offered the
// input first.
func (m *Machine) stepText(ev *Event, src []byte, atEOF bool) int {
	if dialect := m.profile.format.Dialect; dialect != nil {
		if n, took := dialect.Offer(m.host(ev), src, atEOF); took {
			return n
		}
	}
	return m.stepUsualText(ev, src, atEOF)
}

// stepUsualText is like stepText, except that it does not ask the dialect. The first byte decides which function
// reads the input.
func (m *Machine) stepUsualText(ev *Event, src []byte, atEOF bool) int {
	if !m.state.controlSets.areInitial() {
		if n, took := m.stepDesignatedControl(ev, src, atEOF); took {
			return n
		}
	}
	f, b := &m.profile.format, src[0]
	switch {
	case b == syntax.ESC && !f.EscapeIsControl:
		return m.stepSequence(ev, src, atEOF)
	case m.isGraphic(b):
		return m.stepGraphic(ev, src, atEOF)
	case f.OwnControlOf(b) != nil:
		return m.stepOwnControl(ev, f.Controls[b], src, atEOF)
	case f.OwnSingleShift(b) != format.G0:
		return m.shiftSingly(ev, Slot(f.OwnSingleShift(b)), src, 1, atEOF)
	case b < 0x80:
		return m.stepC0(ev, src, m.isLockingShift(b))
	}
	return m.stepC1(ev, src, atEOF)
}

// isGraphic reports whether b starts a character rather than a control function. DEL is a character only if a
// 96-set is in GL. A C1 byte starts a character only if an encoding such as UTF-8 reads the high bytes.
func (m *Machine) isGraphic(b byte) bool {
	switch {
	case b < 0x80:
		return b >= ' ' && (b != syntax.DEL || (m.left.Size.Holds(syntax.DEL) && m.state.phase != inSequence))
	case b < 0xA0:
		return m.right.OwnsC1() && !m.isC1SingleShift(b)
	}
	return true
}

// stepEnd is the step at the end of the stream. Each call reports one thing that the stream left unfinished, as a
// fault. stepEnd returns needMore when nothing is left to report.
func (m *Machine) stepEnd(ev *Event) int {
	switch s := &m.state; {
	case s.phase == inSegment:
		m.leaveSegment()
		return m.fail(ev, 0, Incomplete, "the input ends inside a segment")
	case s.phase == inString:
		s.phase = inText
		s.openString = 0
		s.hasLines = false
		s.inPassthrough = false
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

// peek returns the event that src would give if nothing were under way, and leaves the state unchanged. known is false
// if src is too short to tell. The caller may use only the event's scalar fields and the first byte of its text.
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

// eighthBitDetail completes the message "... does not allow", for a high byte in a 7-bit code.
const eighthBitDetail = "bytes with the eighth bit set"

// fail makes ev a fault of n bytes, and returns n. Error.Reason builds the message from cause and detail.
func (m *Machine) fail(ev *Event, n int, cause Cause, detail string) int {
	// Clearing the structs and then setting a few fields is faster than copying a struct literal.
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

// runeText puts the UTF-8 of r in the machine's text buffer, and returns that buffer.
func (m *Machine) runeText(r rune) []byte {
	m.text = utf8.AppendRune(m.text[:0], r)
	return m.text
}
