package catalog

import (
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
)

// A macro of ARIB STD-B24 is a string of bytes that is read in place of one character of the macro set.
// Sixteen macros exist from the start, and a stream may define more. A macro may call other macros.

// These limits bound the size of all macros, the depth of their calls, and the work for one call. Package iso2022
// exports and explains them.
const (
	MaxMacroBytes = 2048
	MaxMacroDepth = format.MostDepth
	MaxMacroRun   = 1024
)

// macroCallControl is the Control of an event that calls a macro.
var macroCallControl = format.Control{Acronym: "CALL", Name: "MACRO CALL"}

// macroHead is the length of an entry in aribState.Text before the macro's body.
const macroHead = 3

// find returns where the entry of a macro starts and ends in s.Text. If there is no such entry, start equals end.
// isWhole is false if the entries that were searched are damaged, as they may be in a forged state.
func (s *aribState) find(code byte) (start, end int, isWhole bool) {
	for ; start+macroHead <= len(s.Text); start = end {
		end = start + macroHead + int(s.Text[start+1])<<8 + int(s.Text[start+2])
		if end > len(s.Text) {
			return 0, 0, false
		}
		if s.Text[start] == code {
			return start, end, true
		}
	}
	return start, start, start == len(s.Text)
}

// body returns the bytes of a macro. A definition in the stream hides the default macro with the same code.
func (s *aribState) body(code byte) (body string, exists bool) {
	if start, end, _ := s.find(code); start < end {
		return s.Text[start+macroHead : end], true
	}
	body = aribDefaultMacro(code)
	return body, body != ""
}

// define stores a macro, in place of any earlier macro with the same code.
func (s *aribState) define(code byte, body []byte) (fault aribFault) {
	start, end, _ := s.find(code)
	switch {
	case s.Depth > 0:
		return aribFault{faults.Malformed, "a macro defines a macro"}
	case len(s.Text)-(end-start)+macroHead+len(body) > MaxMacroBytes:
		return aribFault{faults.LimitExceeded, "the macros are too large"}
	}
	s.Text = s.Text[:start] + string([]byte{code, byte(len(body) >> 8), byte(len(body))}) + string(body) + s.Text[end:]
	return fault
}

// call starts a macro. Insert then reads the macro's body, one event at a time.
func (s *aribState) call(code byte) (fault aribFault) {
	switch body, exists := s.body(code); {
	case !exists:
		return aribFault{cause: faults.Unassigned}
	case s.Depth == MaxMacroDepth || int(s.Tally)+len(body) > MaxMacroRun:
		return s.stopAll()
	case body != "":
		s.Stack[s.Depth] = format.Frame{Code: code}
		s.Depth, s.Tally = s.Depth+1, s.Tally+uint16(len(body))
	}
	return fault
}

// spendOnCopies counts each extra copy that RPC asks for inside a macro as one byte
// of the body. Otherwise repeats would multiply what MaxMacroRun allows.
func (s *aribState) spendOnCopies(copies uint8) (fault aribFault) {
	if s.Depth > 0 {
		s.Tally += uint16(copies)
	}
	if s.Tally > MaxMacroRun {
		return s.stopAll()
	}
	return fault
}

// stopAll ends every running macro because a limit is exceeded, and returns the fault. The definitions stay.
func (s *aribState) stopAll() (fault aribFault) {
	*s = aribState{Text: s.Text}
	return aribFault{faults.LimitExceeded, "macros nest too deep or run too long"}
}

// rest returns the part of its body that the call at this level of the stack has not yet read.
func (s *aribState) rest(level uint8) string {
	body, _ := s.body(s.Stack[level].Code)
	return body[min(int(s.Stack[level].At), len(body)):]
}

// advance notes that the call at this level has read n bytes, and ends the calls that have nothing left to read.
func (s *aribState) advance(level uint8, n int) {
	if s.Depth > level { // A fault may have stopped the call.
		s.Stack[level].At += uint16(n)
	}
	for s.Depth > 0 && s.rest(s.Depth-1) == "" {
		s.Depth--
		s.Stack[s.Depth] = format.Frame{}
	}
	if s.Depth == 0 {
		s.Tally = 0
	}
}

// hasSoundMacros reports whether a state that was read from storage has all that the other methods take for granted.
func (s *aribState) hasSoundMacros() bool {
	for _, call := range s.Stack {
		if call.Code > 0x7F || call.At > syntax.MaxParameterBytes {
			return false
		}
	}
	const noSuchCode = 0xFF
	start, end, isWhole := s.find(noSuchCode)
	return isWhole && start == end && len(s.Text) <= MaxMacroBytes && s.Tally <= MaxMacroRun &&
		(s.Depth == 0 || s.rest(s.Depth-1) != "")
}

// aribDefaultMacro returns the body of one of the default macros, 6/0 to 6/15, or "" for any other code. The bodies
// are those that libaribcaption has. Each fills the four slots, and then invokes G0 into GL and G2 into GR.
func aribDefaultMacro(code byte) string {
	const (
		kanji = "\x1b$B"
		g0    = "\x1b("
		g1    = "\x1b)"
		g2    = "\x1b*"
		rest  = "\x1b+ p\x0f\x1b}" // This puts the macro set in G3, and then has the two shifts.
	)
	if code < 0x60 || code > 0x6F {
		return ""
	}
	return [...]string{
		kanji + g1 + "J" + g2 + "0" + rest,
		kanji + g1 + "1" + g2 + "0" + rest,
		kanji + g1 + " A" + g2 + "0" + rest,
		g0 + "2" + g1 + "4" + g2 + "5" + rest,
		g0 + "2" + g1 + "3" + g2 + "5" + rest,
		g0 + "2" + g1 + " A" + g2 + "5" + rest,
		g0 + " A" + g1 + " B" + g2 + " C" + rest,
		g0 + " D" + g1 + " E" + g2 + " F" + rest,
		g0 + " G" + g1 + " H" + g2 + " I" + rest,
		g0 + " J" + g1 + " K" + g2 + " L" + rest,
		g0 + " M" + g1 + " N" + g2 + " O" + rest,
		kanji + g1 + " B" + g2 + "0" + rest,
		kanji + g1 + " C" + g2 + "0" + rest,
		kanji + g1 + " D" + g2 + "0" + rest,
		g0 + "1" + g1 + "0" + g2 + "J" + rest, g0 + "J" + g1 + "2" + g2 + " A" + rest,
	}[code-0x60]
}
