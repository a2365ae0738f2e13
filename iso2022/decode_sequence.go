package iso2022

import (
	"bytes"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
)

// This file reads escape sequences and control sequences. It finds where a sequence ends, and passes the whole
// sequence to the function that obeys it.

// stepSequence reads an escape sequence or a control sequence. If State.held has the start of a
// sequence, src has the rest.
func (m *Machine) stepSequence(ev *Event, src []byte, atEOF bool) int {
	s := &m.state
	seq, held := src, int(s.heldLen)
	if held > 0 {
		b := m.scratch()
		// Scan needs at most the longest sequence, which is an introducer of two bytes, the
		// parameters and a final byte.
		b.sequence = append(append(b.sequence[:0], s.held[:held]...), src[:min(len(src), MaxParameterBytes+3)]...)
		seq = b.sequence
	}
	end, how := syntax.Scan(seq)
	n := end - held
	if how == syntax.CutOff && !atEOF {
		return needMore
	}
	if m.profile.format.StrayEscapes && m.isStrayEscape(seq[:end], how) {
		return m.fail(ev, 1, Malformed, "a stray ESC")
	}
	if how == syntax.Whole {
		if syntax.IntroducerLen(seq) > 0 {
			s.release()
			return m.controlSequence(ev, seq[:end:end], n)
		}
		n = m.escape(ev, seq[:end:end], src, n, atEOF)
		if n != needMore {
			s.release()
		}
		return n
	}

	s.release()
	switch {
	case how == syntax.CutOff:
		return m.fail(ev, n, Incomplete, "the input ends inside a sequence")
	case how == syntax.TooLong:
		s.phase = skippingEscape
		if syntax.IntroducerLen(seq) > 0 {
			s.phase = skippingSequence
		}
		return m.fail(ev, n, LimitExceeded, "a sequence is too long")
	case !m.profile.format.Terminal || !syntax.Interrupts(seq[end]):
		return m.fail(ev, n, Incomplete, "a sequence is broken off")
	case end > MaxInterrupted:
		return m.fail(ev, n, LimitExceeded, "a sequence is too long to hold a control")
	}
	// A terminal obeys a control inside a sequence and then goes on with the sequence, so the start
	// of the sequence waits.
	s.hold(inSequence, seq[:end], 0)
	ev.Kind, ev.Code = KindPartial, controls.ESC
	return n
}

// isStrayEscape reports whether seq, which Scan ended in the given way, is of no use in a format that has
// StrayEscapes. The useful sequences are the designation of a known set, a shift to a slot that holds a set, the
// change to UTF-8 and back, and SGR, which tools such as grep add to text.
func (m *Machine) isStrayEscape(seq []byte, how syntax.Ending) bool {
	if how != syntax.Whole {
		return true
	}
	body := seq[1:]
	if d, designates := m.profile.format.ParseDesignation(body); designates {
		// Strict mode has a better message for a designation that the format's list lacks.
		isRefused := m.profile.options.Strict && !m.profile.format.AnyExtension
		return !isRefused && m.profile.sets.Find(d.Size, d.Final) == nil
	}
	switch string(body) {
	case "~":
		return m.state.slots[G1] == nil
	case "N", "n", "}":
		return m.state.slots[G2] == nil
	case "O", "o", "|":
		return m.state.slots[G3] == nil
	case "%G", "%@":
		return false
	}
	return body[0] != '[' || string(bytes.TrimLeft(body[1:], "0123456789:;")) != string(controls.SGR)
}

// stepHeldSequence reads while the start of a sequence waits in State.held. It obeys another control inside the
// sequence, or reads the rest of the sequence.
func (m *Machine) stepHeldSequence(ev *Event, src []byte, atEOF bool) int {
	if syntax.Interrupts(src[0]) {
		return m.stepText(ev, src, atEOF)
	}
	return m.stepSequence(ev, src, atEOF)
}

// escape obeys the whole escape sequence seq, whose last n bytes are the start of src. Some functions, such as a
// single shift, go on to read from src[n:].
func (m *Machine) escape(ev *Event, seq, src []byte, n int, atEOF bool) int {
	p, f, body := m.profile, &m.profile.format, seq[1:]
	kind := classify(body)
	d, designates := f.ParseDesignation(body)
	if designates {
		kind = KindDesignation
	}
	if f.Terminal && string(body) == titleOpener {
		return m.openString(ev, controls.ESC, seq, src, n, atEOF)
	}
	if f.NoExtension && kind != KindString {
		switch {
		case designates && m.namesLineDrawing(d):
			return m.designate(ev, seq, d, n)
		case designates:
			m.endLineDrawing(Slot(d.Slot))
		case m.shiftsToLineDrawing(body[0]):
			return m.escapeShift(ev, body[0], src, n, atEOF)
		}
		kind = KindEscape
	}
	if p.options.Strict {
		if broken := m.escapeRule(kind, body, d); broken != "" {
			return m.refuseEscape(ev, n, kind, d, broken)
		}
	}
	switch kind {
	case KindDesignation:
		return m.designate(ev, seq, d, n)
	case KindShift:
		return m.escapeShift(ev, body[0], src, n, atEOF)
	case KindCoding:
		return m.changeCoding(ev, body[1:], src, n, atEOF)
	case KindControlSet:
		return m.designateControls(ev, body, n)
	case KindAnnouncer:
		ev.Params = body
	case KindString:
		if f.Terminal {
			return m.openTerminalString(ev, syntax.C1Of(body[0]), seq, src, n, atEOF)
		}
		return m.openString(ev, syntax.C1Of(body[0]), seq, src, n, atEOF)
	case KindEscape:
		ev.Text = seq
		if len(body) == 1 {
			ev.Code = syntax.C1Of(body[0])
			m.terminalEscape(body[0])
		}
	}
	ev.Kind = kind
	return n
}

// classify returns the kind of an escape sequence that is not a designation. body has the bytes after ESC, and the
// first of them decides the kind (ECMA-35, 13.2).
func classify(body []byte) Kind {
	switch body[0] {
	case '%':
		return KindCoding
	case '!', '"':
		return KindControlSet
	case ' ':
		return KindAnnouncer
	case '&':
		return KindRevision
	}
	if syntax.IsShift(body[0]) {
		return KindShift
	}
	if syntax.C1Of(body[0]).OpensString() {
		return KindString
	}
	return KindEscape
}

// controlSequence makes ev the whole control sequence seq, of which the event takes n bytes from the input. The
// sequence is passed on as text, with an 8-bit CSI converted to UTF-8.
func (m *Machine) controlSequence(ev *Event, seq []byte, n int) int {
	p, body := m.profile, seq[syntax.IntroducerLen(seq):]
	switch {
	case !syntax.WellFormed(body):
		return m.fail(ev, n, Malformed, "a control sequence has a parameter after an intermediate")
	case p.options.Strict && !p.format.AllowsSequence(seq):
		return m.fail(ev, n, Forbidden, "this control sequence")
	}
	m.terminalSequence(seq)
	ev.Kind = KindSequence
	ev.Code = controls.CSI
	ev.Text = seq
	if seq[0] == syntax.CSI {
		m.runeText(rune(syntax.CSI))
		m.text = append(m.text, body...)
		ev.Text = m.text
	}
	return n
}

// skipToFinal passes over the rest of a sequence that was too long. firstFinal is the lowest byte that can end that
// kind of sequence.
func (m *Machine) skipToFinal(ev *Event, src []byte, atEOF bool, firstFinal byte) (n int) {
	skipping := m.state.phase
	for n < len(src) && ' ' <= src[n] && src[n] < firstFinal {
		n++
	}
	if n < len(src) {
		m.state.phase = inText
		if kernel.Prints(src[n]) {
			n++
		}
	}
	if n == 0 { // The first byte breaks the sequence off, so that byte is read as usual.
		n = m.stepPhase(ev, src, atEOF)
		if n == needMore {
			m.state.phase = skipping
		}
		return n
	}
	ev.Kind = KindSkipped
	return n
}
