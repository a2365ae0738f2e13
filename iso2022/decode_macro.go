package iso2022

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/table"
)

// macroState is what the stream has defined, and what is running.
type macroState struct {
	// macros has for each its code, its length in two bytes, and its body. A string keeps the State a plain value.
	macros string
	calls  [MaxMacroDepth]macroCall // see unfinished.depth
	spent  uint16                   // of MaxMacroRun
}

type macroCall struct {
	at   uint16 // in the body
	code byte
}

const (
	macroHead = 3
	maxRepeat = 63
)

// macroControl is the Control of an event that calls a macro.
var macroControl = Control{Acronym: "CALL", Name: "MACRO CALL"}

// findMacro returns the span of a macro's entry, which is empty if there is none. ok is false if the list is damaged.
func findMacro(macros string, code byte) (start, end int, ok bool) {
	for ; start+macroHead <= len(macros); start = end {
		if end = start + macroHead + int(macros[start+1])<<8 + int(macros[start+2]); end > len(macros) {
			return 0, 0, false
		} else if macros[start] == code {
			return start, end, true
		}
	}
	return start, start, start == len(macros)
}

func (s *State) macroBody(f *format, code byte) (body string, defined bool) {
	if start, end, _ := findMacro(s.macros, code); start < end {
		return s.macros[start+macroHead : end], true
	}
	body = f.defaultMacro(code)
	return body, body != ""
}

// defineMacro makes ev, which is the definition, a fault if there is no room.
func (m *Machine) defineMacro(ev *Event, code byte, body []byte) bool {
	s := &m.state
	start, end, _ := findMacro(s.macros, code)
	switch {
	case s.depth > 0:
		m.fail(ev, 0, Malformed, "a macro defines a macro")
	case len(s.macros)-(end-start)+macroHead+len(body) > MaxMacroBytes:
		m.fail(ev, 0, LimitExceeded, "the macros are too large")
	default:
		s.macros = s.macros[:start] + string([]byte{code, byte(len(body) >> 8), byte(len(body))}) + string(body) + s.macros[end:]
	}
	return ev.Kind != KindError
}

// callMacro reads b from t, a set of macros.
func (m *Machine) callMacro(ev *Event, t *table.Table, slot Slot, b byte) int {
	if _, defined := m.state.macroBody(&m.profile.format, b&0x7F); !defined {
		return m.failIn(ev, table.Character{Length: 1, Cause: faults.Unassigned}, t, slot)
	}
	*ev = Event{Kind: KindControl, Code: controls.Code(b), Control: &macroControl, Set: t.Set, Cell: graphicsets.Code(b & 0x7F)}
	m.startMacro(ev, b&0x7F)
	return 1
}

// startMacro makes ev a fault, and stops every running macro, if a limit is passed.
func (m *Machine) startMacro(ev *Event, code byte) {
	s := &m.state
	body, _ := s.macroBody(&m.profile.format, code)
	switch {
	case s.depth == MaxMacroDepth || int(s.spent)+len(body) > MaxMacroRun:
		m.stopMacros(ev)
	case body != "":
		s.calls[s.depth] = macroCall{code: code}
		s.depth, s.spent = s.depth+1, s.spent+uint16(len(body))
	}
}

// startRepeat has the next character written count times. Inside a macro, each extra copy costs as much
// as a byte of the body, since otherwise repeats would multiply what MaxMacroRun allows.
func (m *Machine) startRepeat(ev *Event, count uint8) {
	s := &m.state
	if s.depth > 0 {
		s.spent += uint16(count - 1)
	}
	if s.spent > MaxMacroRun {
		m.stopMacros(ev)
		return
	}
	s.repeat = count
}

// stopMacros stops every running macro, and makes ev the fault.
func (m *Machine) stopMacros(ev *Event) {
	s := &m.state
	s.calls, s.depth, s.spent = [MaxMacroDepth]macroCall{}, 0, 0
	m.fail(ev, 0, LimitExceeded, "macros nest too deep or run too long")
}

// stepMacro reads one event from the innermost body, and so consumes no input.
func (m *Machine) stepMacro(ev *Event) int {
	s, b := &m.state, m.scratch()
	level := s.depth - 1
	body, _ := s.macroBody(&m.profile.format, s.calls[level].code)
	b.body = append(b.body[:0], body[s.calls[level].at:]...)
	if n := m.stepPhase(ev, b.body, true); s.depth > level {
		s.calls[level].at += uint16(n)
	}
	for s.depth > 0 && !s.isRunning(&m.profile.format, s.calls[s.depth-1]) {
		s.depth--
		s.calls[s.depth] = macroCall{}
	}
	if s.depth == 0 {
		s.spent = 0
	}
	return 0
}

func (s *State) isRunning(f *format, call macroCall) bool {
	body, _ := s.macroBody(f, call.code)
	return int(call.at) < len(body)
}

// repeatText writes the character in ev as often as State.repeat says. A fault is written once.
func (m *Machine) repeatText(ev *Event) {
	if b := m.scratch(); ev.Kind == KindText {
		b.repeated = b.repeated[:0]
		for range m.state.repeat {
			b.repeated = append(b.repeated, ev.Text...)
		}
		ev.Text = b.repeated
	}
	m.state.repeat = 0
}
