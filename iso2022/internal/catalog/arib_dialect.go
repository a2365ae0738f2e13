package catalog

import (
	"bytes"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
)

// aribDialect reads what ARIB STD-B24 adds to ISO 2022: character sizes, repeats and macros.
// It also refuses the controls and escape sequences that ARIB lacks.
type aribDialect struct {
	controls *[0xA0]*format.Control
	macroSet *graphicsets.Set
	// inMail makes faults of RPC and of macro definitions, because both let a little input stand for much text.
	inMail bool
}

// forMail returns the form of the dialect that LookupCharset uses.
func (d *aribDialect) forMail() format.Dialect {
	safe := *d
	safe.inMail = true
	return &safe
}

// aribState is a format.DialectState with the meanings that ARIB gives its fields:
//
//   - Count is how often the next character is written, or 0 if no RPC is waiting.
//   - Text has an entry for each macro that the stream has defined. An entry is the macro's code, the length of its
//     body in two bytes, and the body.
//   - Stack has the macros that are running, with the outermost first. Each frame has the number of bytes of the
//     body that have been read.
//   - Tally is how much of MaxMacroRun the outermost call has used.
type aribState format.DialectState

// aribFault says why a control or the call of a macro cannot be obeyed. The zero value means that there is no
// fault. The cause Unassigned means that no macro has the code that is called.
type aribFault struct {
	cause  faults.Cause
	detail string
}

// aribSpaceInGR is the byte 10/0, which broadcasters send as SPACE among the characters of GR.
const aribSpaceInGR = 0x80 | ' '

// Offer reads 10/0 as SPACE. It also takes the controls and escape sequences that ARIB lacks, and
// makes a fault of each.
func (d *aribDialect) Offer(m format.Machine, src []byte, _ bool) (n int, took bool) {
	switch b := src[0]; {
	case b == aribSpaceInGR:
		gl, gr := m.Invoked()
		if gr.Size.Holds(b) { // The Latin extension has a character of its own there.
			return 0, false
		}
		space := ' '
		if gl.Space != 0 { // The set in GL decides the width, as it does for 2/0.
			space = aribWideSpace
		}
		m.Emit(format.Event{Kind: format.TextEvent, Char: space, Set: gl.Set})
		return 1, true
	case b == syntax.ESC:
		n, how := syntax.Scan(src)
		if how != syntax.Whole || syntax.IntroducerLen(src) > 0 || syntax.IsShift(src[1]) {
			return 0, false
		}
		if _, designates := parseARIBDesignation(src[1:n]); designates {
			return 0, false
		}
		m.Emit(format.Fault(faults.Malformed, "ARIB has no such escape sequence"))
		return n, true
	case !syntax.IsControl(rune(b)), d.controls[b] != nil,
		b == syntax.SO, b == syntax.SI, b == aribSS2, b == aribSS3:
		return 0, false
	}
	m.Emit(format.Fault(faults.Malformed, "ARIB has no such control"))
	return 1, true
}

// Review obeys a control, calls a macro, or repeats a character.
func (d *aribDialect) Review(m format.Machine, raw []byte) { d.obey(m, (*aribState)(m.State()), raw) }

// Insert reads the next event of a running macro.
func (d *aribDialect) Insert(m format.Machine, _ bool) bool {
	s := (*aribState)(m.State())
	if s.Depth == 0 {
		return false
	}
	level := s.Depth - 1
	raw := m.ReadAside(s.rest(level))
	d.obey(m, s, raw)
	s.advance(level, len(raw))
	return true
}

// obey acts on the latest event, whose bytes are raw. The event may come from the input or from a macro.
func (d *aribDialect) obey(m format.Machine, s *aribState, raw []byte) {
	var fault aribFault
	switch ev := m.Latest(); {
	case ev.Kind == format.ControlEvent && ev.Control != nil:
		fault = d.obeyControl(m, s, ev.Code, ev.Params)
	case ev.Kind == format.TextEvent && ev.Set == d.macroSet && ev.Cell != 0:
		// The machine has read a character of the macro set as a picture, but the character is a call.
		m.Emit(format.Event{
			Kind: format.ControlEvent, Control: &macroCallControl, Code: controls.Code(raw[0]),
			Set: ev.Set, Cell: ev.Cell,
		})
		fault = s.call(byte(ev.Cell))
	case ev.Kind == format.TextEvent && s.Count > 0:
		m.Repeat(int(s.Count))
		s.Count = 0
	case ev.Kind == format.FaultEvent:
		s.Count = 0 // A fault takes the place of the character, and is written once.
	}
	if fault.cause != 0 {
		ev := format.Fault(fault.cause, fault.detail)
		if fault.cause == faults.Unassigned {
			ev.Set = d.macroSet
		}
		m.Emit(ev)
		s.Count = 0
	}
}

// obeyControl obeys one of ARIB's controls. If the control cannot be obeyed, it returns the fault that replaces the
// control's event.
func (d *aribDialect) obeyControl(m format.Machine, s *aribState, code controls.Code, params []byte) (fault aribFault) {
	switch code {
	case aribCS:
		s.Count = 0
	case aribSSZ, aribMSZ, aribNSZ, aribSZX:
		m.UseNarrowForms(code == aribMSZ)
	case aribRPC:
		if d.inMail {
			return aribFault{faults.Forbidden, "RPC in mail"}
		}
		// The count is in the low six bits. A count of zero means "to the end of the line", but decoded text has no
		// fixed width, so the character is written once.
		s.Count = max(params[0]&0x3F, 1)
		return s.spendOnCopies(s.Count - 1)
	case aribMACRO:
		return d.obeyMacroCommand(s, params)
	}
	return fault
}

// obeyMacroCommand obeys the control MACRO. Its parameters are a mode, and for a definition also the macro's code,
// its body and aribMacroEnd.
func (d *aribDialect) obeyMacroCommand(s *aribState, params []byte) (fault aribFault) {
	mode, definition := params[0], bytes.TrimSuffix(params[1:], []byte(aribMacroEnd))
	switch {
	case string(params) == aribMacroEnd[1:]: // An end with no definition before it does nothing.
		return fault
	case d.inMail:
		return aribFault{faults.Forbidden, "macro definitions in mail"}
	case len(definition) == 0 || !graphicsets.Size94.Holds(definition[0]):
		return aribFault{faults.Malformed, "a macro's definition has no code"}
	}
	code := definition[0] & 0x7F
	fault = s.define(code, definition[1:])
	if fault.cause == 0 && mode == aribDefineAndRun {
		return s.call(code)
	}
	return fault
}

// CanReach checks the count of a waiting RPC, the macros and their calls.
func (d *aribDialect) CanReach(state *format.DialectState) bool {
	return state.Mode == 0 && state.Count <= format.MostCopies && (*aribState)(state).hasSoundMacros()
}
