package iso2022

import (
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file alone says when a fast path may run. A fast path passes over
// characters, format effectors, designations and shifts without showing them to
// step, so it must not run where step would do more with one of those.

// fastPaths are the shortcuts that a profile allows. The zero value allows none.
type fastPaths struct {
	runs             bool // a run of characters may be read straight from its table
	text             bool // Transform may write text without making events
	effectors        bool // it may copy format effectors, where effectorsPass agrees
	designations     bool // it may repeat a designation that step has met
	sequences        bool // it, and Next, may take a simple control sequence straight to controlSequence
	prefixes         bool // it may read a single shift or a mark together with its character
	checkedEffectors bool // it may copy a format effector that controlRule allows
	shaped           bool // Transform may read from tables that have the presentation options in them
	lenient          bool // no rule needs to see a designation
	events           bool // Next may skip the general path, where mayMakeFastEvents agrees
}

// fastPathsOf returns the shortcuts that are safe for a format and its options.
//
// A rule that this function has not been taught belongs in the format's SlowReading, which turns off every
// shortcut. TestEveryRuleIsAccountedFor fails for a new field anywhere else, until it says why the field is safe.
func fastPathsOf(f *format.Format, o Options) fastPaths {
	if f.SlowReading != (format.SlowReading{}) {
		return fastPaths{}
	}
	var enforced format.Rules
	if o.Strict {
		enforced = f.Rules
	}
	reshapes, shows := o.ArabicDigits || o.Mirror, o.Controls == ShowControls
	usualEffectors := !f.RedefinesEffectors()
	effectorsAreFree := usualEffectors && enforced.BarredControls == 0 && enforced.PerLine == nil && enforced.Header == ""
	return fastPaths{
		runs:             true,
		text:             !reshapes && !shows,
		shaped:           reshapes && !shows,
		effectors:        effectorsAreFree,
		checkedEffectors: usualEffectors,
		designations:     !f.NoExtension,
		sequences:        !f.EscapeIsControl && !enforced.NoFunctions,
		prefixes:         !enforced.NoC1 || !f.BytesShiftSingly,
		lenient:          !o.Strict,
		events:           !o.Strict && !reshapes && f.ResetAt == 0 && effectorsAreFree,
	}
}

// mayRunFast reports whether nothing is under way that step has to finish.
func (m *Machine) mayRunFast(src []byte) bool {
	return len(src) > 0 && m.profile.fast.runs && m.state.idle() && m.state.dialect.Mode == 0 && (m.state.offset != 0 || !m.mayStartSignature(src[0]))
}

func (m *Machine) mayStartSignature(b byte) bool {
	return b >= syntax.ByteOrderMark[0] || m.state.units != nil
}

// resetChangesNothing reports whether the state is already the one that a line
// end or a delimiter would bring back.
func (m *Machine) resetChangesNothing() bool {
	switch p := m.profile; {
	case p.format.ResetAt == 0:
		return true
	case p.format.ResetShiftOnly:
		return m.state.gl == G0
	default:
		// Equal slots have equal finals, and a loop is faster here than comparing the whole.
		same := m.left.Kind == table.ASCII && m.state.shiftState == p.start.shiftState
		for slot := 0; same && slot < len(p.start.slots); slot++ {
			same = m.state.slots[slot] == p.start.slots[slot]
		}
		return same
	}
}

// effectorsPass reports whether format effectors may be copied like text.
func (m *Machine) effectorsPass() bool {
	fast := &m.profile.fast
	return m.settled && fast.effectors && (fast.lenient || m.left.Width == 1)
}

// mayMix reports whether a kernel may go from ASCII in G0 to another set and back.
func (m *Machine) mayMix() bool {
	return m.profile.fast.lenient && m.profile.fast.effectors && m.settled && m.left.Kind == table.ASCII && m.state.gl == G0 && m.state.coding == nil
}

// mayMakeFastEvents reports whether GL reads G0, and whether text, format effectors
// and designations to G0 have no side effect.
func (m *Machine) mayMakeFastEvents() bool {
	s := &m.state
	return m.profile.fast.events && s.idle() && s.dialect.Mode == 0 && !s.national && s.gl == G0 && s.coding == nil && s.units == nil && s.finals[G0] == finalBytes{}
}
