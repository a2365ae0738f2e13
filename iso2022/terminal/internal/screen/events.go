package screen

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

// eventClass is what a few functions, such as REP and ED, need to know about the event before them.
type eventClass uint8

const (
	otherEvent eventClass = iota
	printed               // text
	returned              // CR
	fed                   // LF, under Options.CREndsLine
	homed                 // a move to the top left
)

// Apply draws one event.
func (s *Screen) Apply(ev *iso2022.Event) {
	if ev.Kind == iso2022.KindSequence && s.applyCommon(ev.Text) {
		s.previous = otherEvent
		return
	}
	if s.hasTextRows && !s.worksOnTextRows(ev) {
		s.textRowsToCells()
	}
	s.offset = ev.Offset
	class := otherEvent
	switch ev.Kind {
	case iso2022.KindText:
		s.lastIsEastAsian = IsEastAsian(ev)
		if s.lastIsEastAsian {
			s.printEastAsian(ev.Text)
		} else if !s.appendToRow(ev.Text, ev.Set) {
			s.print(ev.Text, ev.Set)
		}
		class = printed
	case iso2022.KindError:
		if shown := Shown(ev); IsEastAsian(ev) {
			s.printEastAsian(shown)
		} else if !s.appendToRow(shown, nil) {
			s.print(shown, nil)
		}
	case iso2022.KindControl:
		code := ControlOf(ev)
		if s.options.CREndsLine && (code == controls.CR || code == controls.LF) {
			class = s.endLine(code)
			break
		}
		s.control(code)
		if code == controls.CR {
			class = returned
		}
	case iso2022.KindEscape:
		s.escape(ev.Code, ev.Text[1:])
	case iso2022.KindSequence:
		if seq, ok := controls.ParseSequence(ev.Text); ok {
			class = s.sequence(&seq)
		}
	case iso2022.KindString:
		s.controlString(ev)
	}
	s.previous = class
}

// ApplySequence is [Screen.Apply] for a control sequence that the caller has already parsed.
func (s *Screen) ApplySequence(seq *controls.Sequence) {
	s.textRowsToCells()
	s.previous = s.sequence(seq)
}

// applyCommon deals with the two commonest control sequences without parsing them, and reports whether it could. They
// are an SGR of simple codes, and an EL with nothing after the cursor.
func (s *Screen) applyCommon(whole []byte) bool {
	final := whole[len(whole)-1]
	if final == controls.EL && len(whole) == 3 {
		line := s.rows[s.y]
		if s.x < line.Width() || line.wrapped || s.style.Background != 0 {
			return false
		}
		// An EL in the first column also parts the row from a wrapped row above it.
		return s.x > 0 || (s.y > 0 && !s.rows[s.y-1].wrapped)
	}
	return final == controls.SGR && (!s.options.Styled || s.style.applyShort(whole[2:len(whole)-1]))
}

// Shown returns the characters that a text event or an error event puts on a screen. A terminal shows U+FFFD for a
// bad character, but shows nothing for a broken sequence or for a fault inside a control string.
func Shown(ev *iso2022.Event) []byte {
	if ev.Kind == iso2022.KindError && (len(ev.Raw) == 0 || ev.Code != 0 || !isCharacterFault(ev)) {
		return nil
	}
	return ev.Text
}

// ControlOf returns the control that a control event stands for on a screen. A control that has a meaning of its own
// acts as its format effector, and as NUL if it has none.
func ControlOf(ev *iso2022.Event) controls.Code {
	switch {
	case ev.Control == nil:
		return ev.Code
	case ev.Control.Text == "":
		return controls.NUL
	}
	return controls.Code(ev.Control.Text[0])
}

// isCharacterFault reports whether the bytes of an error event were meant as a character.
func isCharacterFault(ev *iso2022.Event) bool {
	if ev.Set != nil || ev.Coding != "" {
		return true
	}
	return ev.Err.Cause == iso2022.UnknownSet || ev.Err.Cause == iso2022.EmptySlot || ev.Raw[0] >= 0xA0
}
