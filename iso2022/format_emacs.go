package iso2022

import (
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/syntax"
)

// The parts of one of Emacs's compositions.
const (
	emacsGlyphs    = iota + 1 // what is shown in place of the text, which comes after ESC 0
	emacsCharacter            // in Emacs 20's form, a character is next
	emacsRule                 // and then a rule that places the next one
)

var emacsComposition = Control{Code: controls.ESC, Acronym: "CMP", Name: "COMPOSITION"}

// emacsFormat reads iso-2022-7bit and its kin. It has no encoder, since Emacs reads UTF-8.
func emacsFormat() format {
	sets := sentSets.Over(graphicsets.Standard().With(slices.Collect(graphicsets.Emacs().All())...))
	f := format{initial: ascii(), lenientSets: sets, strictSets: sets, reading: reading{high: c1Functions, shifts: true, forgiving: true, segments: true}}
	f.anyExtension, f.ownEscape, f.ownStep, f.unendedMode = true, obeyComposition, stepComposition, "a composition has no end"
	return f
}

func obeyComposition(m *Machine, ev *Event, _ Kind, body []byte, _ int) bool {
	if body[0] < '0' || body[0] > '4' {
		return false
	}
	m.state.mode = [...]uint8{0, 0, emacsCharacter, emacsGlyphs, emacsGlyphs}[body[0]-'0']
	m.controlEvent(ev, &emacsComposition)
	ev.Params = body
	return true
}

// stepComposition passes over glyphs and rules, but leaves designations and shifts to be obeyed.
func stepComposition(m *Machine, ev *Event, src []byte, atEOF bool) (n int, took bool) {
	const oneByteRules = 81
	switch s, b := &m.state, src[0]; {
	case b == syntax.ESC || b == syntax.SO || b == syntax.SI:
		return 0, false
	case b < ' ':
		s.mode = 0
		return m.fail(ev, 0, Incomplete, m.profile.unendedMode), true
	case s.mode == emacsCharacter:
		if n = m.stepUsualText(ev, src, atEOF); n != needMore {
			s.mode = emacsRule
		}
		return n, true
	case s.mode == emacsRule:
		if n = 1; b-' ' >= oneByteRules && len(src) == 1 && !atEOF {
			return needMore, true
		} else if b-' ' >= oneByteRules && len(src) > 1 && src[1] >= ' ' {
			n = 2
		}
		s.mode = emacsCharacter
	default:
		n = 1
	}
	ev.Kind = KindPartial
	return n, true
}
