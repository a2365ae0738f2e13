package catalog

import (
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// emacsFormat returns the format that reads Emacs's iso-2022-7bit and similar codings. It has no encoder, because
// Emacs reads UTF-8.
func emacsFormat() format.Format {
	sets := format.SentSets.Over(graphicsets.Standard().With(slices.Collect(graphicsets.Emacs().All())...))
	f := format.Format{Initial: format.OnlyASCII(), LenientSets: sets, StrictSets: sets, Dialect: emacsDialect{}}
	f.High = format.C1Functions
	f.Shifts = true
	f.Forgiving = true
	f.Segments = true
	f.AnyExtension = true
	return f
}

// emacsDialect reads compositions, in which Emacs draws several characters as one. The dialect keeps the characters
// of the text, and passes over the glyphs and the rules, which only say how to draw those characters.
//
// ESC 0 starts the text of a composition, and ESC 1 ends the composition. ESC 3 and ESC 4 start glyphs, which come
// before the text. ESC 2 starts the form that Emacs 20 used, in which a rule follows each character.
type emacsDialect struct{ format.BaseDialect }

// These are the modes of emacsDialect. Mode 0 means ordinary text.
const (
	emacsGlyphs    = iota + 1 // Glyphs are being read.
	emacsCharacter            // In Emacs 20's form, a character comes next.
	emacsRule                 // In Emacs 20's form, a rule comes next.
)

// emacsComposition is the Control of the events for ESC 0 to ESC 4. The digit is its parameter.
var emacsComposition = format.Control{Code: controls.ESC, Acronym: "CMP", Name: "COMPOSITION"}

// Offer takes ESC 0 to ESC 4, and the glyphs, characters and rules inside a composition.
func (d emacsDialect) Offer(m format.Machine, src []byte, atEOF bool) (n int, took bool) {
	switch s, b := m.State(), src[0]; {
	case b == syntax.ESC && len(src) > 1 && '0' <= src[1] && src[1] <= '4':
		s.Mode = [...]uint8{0, 0, emacsCharacter, emacsGlyphs, emacsGlyphs}[src[1]-'0']
		m.Emit(format.Event{Kind: format.ControlEvent, Control: &emacsComposition, Params: src[1:2:2]})
		return 2, true
	case s.Mode == 0 || b == syntax.ESC || b == syntax.SO || b == syntax.SI:
		return 0, false // Designations and shifts are obeyed inside a composition too.
	case b < ' ': // A control cannot be part of a composition. It is read after the fault.
		d.breakOff(m)
		return 0, true
	case s.Mode == emacsCharacter:
		n = m.ReadAsUsual(src, atEOF)
		if n != table.NeedMore {
			s.Mode = emacsRule
		}
		return n, true
	case s.Mode == emacsRule:
		n = emacsRuleLength(src, atEOF)
		if n == table.NeedMore {
			return n, true
		}
		s.Mode = emacsCharacter
	default:
		n = 1
	}
	m.Emit(format.Event{Kind: format.PartialEvent})
	return n, true
}

// emacsRuleLength returns the number of bytes in the rule at the start of src, or table.NeedMore.
func emacsRuleLength(src []byte, atEOF bool) int {
	// The first 81 bytes from SPACE on are whole rules. Any other byte starts a rule of two bytes.
	const oneByteRules = 81
	switch {
	case src[0]-' ' < oneByteRules:
	case len(src) == 1 && !atEOF:
		return table.NeedMore
	case len(src) > 1 && src[1] >= ' ':
		return 2
	}
	return 1
}

// Insert reports a composition that is still open at the end of the stream.
func (d emacsDialect) Insert(m format.Machine, atEnd bool) bool {
	if !atEnd || m.State().Mode == 0 {
		return false
	}
	d.breakOff(m)
	return true
}

// breakOff ends a composition that has no ESC 1, and emits the fault.
func (emacsDialect) breakOff(m format.Machine) {
	m.State().Mode = 0
	m.Emit(format.Fault(faults.Incomplete, "a composition has no end"))
}

// CanReach allows only a mode.
func (emacsDialect) CanReach(s *format.DialectState) bool { return s.IsOnlyMode(emacsRule) }
