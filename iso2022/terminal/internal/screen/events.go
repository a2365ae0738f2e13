package screen

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

// recent is what some functions need to know of the event before them.
type recent uint8

const (
	otherEvent recent = iota
	printed
	returned // CR
	homed    // a move to the top left
)

// Apply acts on one event.
func (s *Screen) Apply(ev *iso2022.Event) {
	if ev.Kind == iso2022.KindSequence && s.changesNothing(ev.Text) {
		s.previous = otherEvent
		return
	}
	if s.hasTextRows && !s.sparesCells(ev) {
		s.spellOut()
	}
	s.offset = ev.Offset
	now := otherEvent
	switch ev.Kind {
	case iso2022.KindText:
		if !s.appendToRow(ev.Text, ev.Set) {
			s.print(ev.Text, ev.Set)
		}
		now = printed
	case iso2022.KindError:
		if shown := Shown(ev); !s.appendToRow(shown, nil) {
			s.print(shown, nil)
		}
	case iso2022.KindControl:
		code := ControlOf(ev)
		if s.control(code); code == controls.CR {
			now = returned
		}
	case iso2022.KindEscape:
		s.escape(ev.Code, ev.Text[1:])
	case iso2022.KindSequence:
		if seq, ok := controls.ParseSequence(ev.Text); ok {
			now = s.sequence(&seq)
		}
	case iso2022.KindString:
		s.controlString(ev)
	}
	s.previous = now
}

// ApplySequence is [Screen.Apply] for a control sequence that the caller has already parsed.
func (s *Screen) ApplySequence(seq *controls.Sequence) {
	s.spellOut()
	s.previous = s.sequence(seq)
}

// changesNothing knows the two commonest sequences without parsing: a colour that is
// not recorded, and an erase with nothing after the cursor.
func (s *Screen) changesNothing(whole []byte) bool {
	final := whole[len(whole)-1]
	if final == 'K' && len(whole) == 3 {
		line := s.rows[s.y]
		return s.x >= max(len(line.cells), line.columns) && !line.wrapped && s.style.Background == 0
	}
	return final == 'm' && !s.options.Styled
}

// Shown returns the characters that a text or error event puts on a screen. A
// terminal shows a bad character, but nothing for a broken sequence or inside a string.
func Shown(ev *iso2022.Event) []byte {
	if ev.Kind == iso2022.KindError && (len(ev.Raw) == 0 || ev.Code != 0 || !isCharacterFault(ev)) {
		return nil
	}
	return ev.Text
}

// ControlOf returns what a control event does on a screen. One that a profile defines
// for itself does only what its text does.
func ControlOf(ev *iso2022.Event) controls.Code {
	switch {
	case ev.Control == nil:
		return ev.Code
	case len(ev.Text) == 0:
		return controls.NUL
	}
	return controls.Code(ev.Text[0])
}

func isCharacterFault(ev *iso2022.Event) bool {
	return ev.Set != nil || ev.Coding != "" || ev.Err.Cause == iso2022.UnknownSet || ev.Err.Cause == iso2022.EmptySlot || ev.Raw[0] >= 0xA0
}
