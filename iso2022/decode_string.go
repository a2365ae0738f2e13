package iso2022

import (
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

const stringTerminator = "\x1b\\"

func (m *Machine) openString(ev *Event, code controls.Code, opener, src []byte, n int, atEOF bool) int {
	m.state.release()
	m.state.phase, m.state.openString = inString, code
	ev.First = true
	return m.stringPiece(ev, opener, src, n, atEOF)
}

// stringPiece reads as much of a control string as has come, from src[n:].
// Its low bytes are ASCII whatever is in GL.
func (m *Machine) stringPiece(ev *Event, opener, src []byte, n int, atEOF bool) int {
	s := &m.state
	m.text = append(m.text[:0], opener...)
	const longestUnit = 4
	cutOff := false
	for blocked := false; !blocked && !ev.Last && n < len(src) && n <= MaxPiece-longestUnit; {
		used := 0
		switch c := src[n]; {
		case c == syntax.ESC:
			used, blocked = m.escapeInString(ev, src[n:], atEOF)
			cutOff = ev.Last && used == 0
		case syntax.Cancels(c):
			ev.Last, cutOff = true, true
		case c < 0x80:
			m.text, used = append(m.text, c), 1
			ev.Last = c == byte(controls.BEL) && m.belEndsString()
			s.hasLines = s.hasLines || c == byte(controls.LF)
		default:
			start := len(m.text)
			char := m.readHighInString(src[n:], atEOF)
			if char.Cause != 0 && n == 0 {
				m.failIn(ev, char, m.right, s.gr)
				ev.Code = s.openString
				return char.Length
			}
			blocked = char.Cause != 0 || char.Length == needMore
			if !blocked {
				r, _ := utf8.DecodeRune(m.text[start:])
				used, ev.Last = char.Length, r == rune(controls.ST)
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
		s.hasLines = false
	}
	return n
}

// failCutString reports a string that most likely lacks its end, and so has taken
// lines of text for its own. They went out with the string, so nothing is replaced.
func (m *Machine) failCutString(ev *Event) int {
	s := &m.state
	m.fail(ev, 0, Incomplete, "a control string has no end of its own, and swallowed the lines before this")
	ev.Code, ev.Text = s.openString, nil
	s.phase, s.openString = inText, 0
	return 0
}

func (m *Machine) readHighInString(src []byte, atEOF bool) (c table.Character) {
	switch {
	case src[0] >= 0xA0 || m.right.OwnsC1():
		m.text, c = m.readCharacter(m.text, m.right, src, atEOF)
		return c
	case m.profile.format.HighSide().High == format.SevenBit:
		return table.Character{Length: 1, Cause: faults.Forbidden}
	}
	m.text = utf8.AppendRune(m.text, rune(src[0]))
	return table.Character{Length: 1}
}

// escapeInString ends the string at the ESC that starts src.
func (m *Machine) escapeInString(ev *Event, src []byte, atEOF bool) (used int, blocked bool) {
	if len(src) > 1 && src[1] == stringTerminator[1] {
		m.text, ev.Last = append(m.text, stringTerminator...), true
		return len(stringTerminator), false
	}
	// Two bytes tell an opener, and peeking at one would read on from string to string.
	passesOn := len(src) > 1 && (syntax.C1Of(src[1]).OpensString() || m.profile.format.Terminal && src[1] == titleOpener[0])
	if !passesOn {
		next, known := m.peek(src, atEOF)
		if !known {
			return 0, true
		}
		passesOn = next.Kind == KindEscape || next.Kind == KindSequence
	}
	// If that ESC is not passed on, the output needs an end, or the text after it would join the string.
	if !passesOn {
		m.text = append(m.text, stringTerminator...)
	}
	ev.Last = true
	return 0, false
}
