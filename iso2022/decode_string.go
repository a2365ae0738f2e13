package iso2022

import (
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file reads control strings, such as a window title. A string may be of any length, so it comes as one or
// more events, which are called its pieces.

// stringTerminator is ST, the control that ends a control string, as an escape sequence.
const stringTerminator = "\x1b\\"

// openString starts the control string that code opens, and reads its first piece. opener is the text of the
// opening control.
func (m *Machine) openString(ev *Event, code controls.Code, opener, src []byte, n int, atEOF bool) int {
	m.state.release()
	m.state.phase, m.state.openString = inString, code
	ev.First = true
	return m.stringPiece(ev, opener, src, n, atEOF)
}

// stringPiece reads as much of a control string as has come, from src[n:], up to MaxPiece bytes. opener starts the
// text of the first piece. The low bytes of a string are ASCII, whatever set is in GL.
func (m *Machine) stringPiece(ev *Event, opener, src []byte, n int, atEOF bool) int {
	s := &m.state
	m.text = append(m.text[:0], opener...)
	const longestUnit = 4 // No character has more bytes.
	cutOff := false       // The string ends without a terminator of its own.
	// blocked means that the piece must end, because the next bytes are a fault or need more input.
	for blocked := false; !blocked && !ev.Last && n < len(src) && n <= MaxPiece-longestUnit; {
		used := 0
		switch c := src[n]; {
		case c == syntax.ESC && s.inPassthrough && n+1 < len(src) && src[n+1] == syntax.ESC:
			m.text, used = append(m.text, c, c), 2
		case c == syntax.ESC:
			used, blocked = m.escapeInString(ev, src[n:], atEOF)
			cutOff = ev.Last && used == 0
		case syntax.Cancels(c) && !s.inPassthrough:
			ev.Last, cutOff = true, true
		case c < 0x80:
			m.text, used = append(m.text, c), 1
			ev.Last = c == byte(controls.BEL) && m.belEndsString()
			s.hasLines = s.hasLines || c == byte(controls.LF)
		default:
			start := len(m.text)
			char := m.readHighInString(src[n:], atEOF)
			// A fault is an event of its own, so it is reported only when it is at the start of a piece.
			if char.Cause != 0 && n == 0 {
				if m.isEUCShift(src[0]) {
					m.stepC1SingleShift(ev, src, atEOF)
				} else {
					m.failIn(ev, char, m.right, s.gr)
				}
				ev.Code = s.openString
				return char.Length
			}
			blocked = char.Cause != 0 || char.Length == needMore
			if !blocked {
				r, _ := utf8.DecodeRune(m.text[start:])
				used, ev.Last = char.Length, r == rune(controls.ST) && !s.inPassthrough
			}
		}
		n += used
	}
	if n == 0 && !ev.Last {
		return needMore
	}
	ev.Kind, ev.Code, ev.Text = KindString, s.openString, m.text
	if ev.Last {
		s.phase = inText
		if cutOff && s.hasLines {
			s.phase = afterCutString
		} else {
			s.openString = 0
		}
		s.hasLines, s.inPassthrough = false, false
	}
	return n
}

// failCutString reports a control string that had line ends in it and was cut off. Such a string most likely lacks
// its terminator, and so has swallowed lines of ordinary text. Those lines were passed on as part of the string, so
// the fault adds no U+FFFD.
func (m *Machine) failCutString(ev *Event) int {
	s := &m.state
	m.fail(ev, 0, Incomplete, "a control string has no end of its own, and swallowed the lines before this")
	ev.Code, ev.Text = s.openString, nil
	s.phase, s.openString = inText, 0
	return 0
}

// readHighInString reads the character or C1 control that starts src with a high byte, and appends it to m.text.
func (m *Machine) readHighInString(src []byte, atEOF bool) (c table.Character) {
	switch {
	case m.isEUCShift(src[0]):
		return m.readShiftedInString(src, atEOF)
	case src[0] >= 0xA0 || m.right.OwnsC1():
		m.text, c = m.readCharacter(m.text, m.right, src, atEOF)
		return c
	case m.profile.format.HighSide().High == format.SevenBit:
		return table.Character{Length: 1, Cause: faults.Forbidden}
	}
	m.text = utf8.AppendRune(m.text, rune(src[0]))
	return table.Character{Length: 1}
}

// isEUCShift reports whether b is a single shift of EUC. Such a shift is the first byte of a character, so a control
// string obeys that shift although it obeys no other.
func (m *Machine) isEUCShift(b byte) bool {
	return m.profile.format.HighSide().BytesShiftSingly && m.isC1SingleShift(b)
}

// readShiftedInString reads the single shift that starts src together with its character, and appends that character
// to m.text.
func (m *Machine) readShiftedInString(src []byte, atEOF bool) (c table.Character) {
	// The step overwrites m.text, so the step gets only the room after the piece.
	piece := m.text
	m.text = piece[len(piece):]
	var shift Event
	n := m.stepC1SingleShift(&shift, src, atEOF)
	t := m.state.single
	m.text, m.state.phase, m.state.single = piece, inString, nil
	switch {
	case n == needMore:
	case shift.Kind == KindError:
		c.Cause = faults.Cause(shift.Err.Cause)
	default:
		m.text, c = m.readCharacter(piece, t, src[n:], atEOF)
	}
	c.Length += n
	return c
}

// escapeInString ends the control string at the ESC that starts src. used is the number of bytes that belong to the
// string, which is 0 unless the ESC starts ST. blocked says that more input is needed to decide.
func (m *Machine) escapeInString(ev *Event, src []byte, atEOF bool) (used int, blocked bool) {
	if len(src) > 1 && src[1] == stringTerminator[1] {
		m.text, ev.Last = append(m.text, stringTerminator...), true
		return len(stringTerminator), false
	}
	// The opener of another string is known by its two bytes. Peeking at an opener would read that string too, and
	// so on through every string that follows.
	passesOn := len(src) > 1 &&
		(syntax.C1Of(src[1]).OpensString() || (m.profile.format.Terminal && src[1] == titleOpener[0]))
	if !passesOn {
		next, known := m.peek(src, atEOF)
		if !known {
			return 0, true
		}
		passesOn = next.Kind == KindEscape || next.Kind == KindSequence
	}
	// If this ESC is not passed on, the output needs a terminator. Otherwise the text after the ESC
	// would join the string.
	if !passesOn {
		m.text = append(m.text, stringTerminator...)
	}
	ev.Last = true
	return 0, false
}
