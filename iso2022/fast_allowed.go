package iso2022

import (
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file says which fast paths a profile and a state allow. A fast path reads characters, format effectors,
// designations and shifts without showing them to step. So a fast path must not run where step would do more with
// such input than the fast path does. A condition that concerns only one fast path stands beside that path.

// fastPaths says which shortcuts a profile allows. The zero value allows none.
type fastPaths struct {
	runs             bool // A run of characters may be read straight from its table.
	text             bool // Transform may write text without making events.
	effectors        bool // Transform may copy format effectors like text, where effectorsPass agrees.
	designations     bool // A designation that step has met may be repeated without being parsed.
	sequences        bool // A control sequence that has no intermediate may bypass step.
	prefixes         bool // Transform may read a single shift or a mark together with its character.
	checkedEffectors bool // Transform may copy one format effector at a time, if controlRule allows it.
	shaped           bool // Transform may read from tables that have Options.ArabicDigits and Options.Mirror built in.
	lenient          bool // The profile is not strict, so no rule needs to see a function.
	events           bool // Next may make the commonest events itself, where mayMakeFastEvents agrees.
}

// fastPathsOf returns the shortcuts that are safe for a format and its options.
//
// A new rule that this function does not know belongs in the format's SlowReading, which turns off every shortcut.
// TestEveryRuleIsAccountedFor fails for a new field of Reading, Rules or Options, until the test lists why the
// field is safe.
func fastPathsOf(f *format.Format, o Options) fastPaths {
	if f.SlowReading != (format.SlowReading{}) {
		return fastPaths{}
	}
	var enforced format.Rules
	if o.Strict {
		enforced = f.Rules
	}
	reshapes, shows := o.ArabicDigits || o.Mirror, o.Controls == ShowControls
	usualEffectors := !f.RedefinesEffectors() && f.RestartAt == 0
	effectorsAreFree := usualEffectors &&
		enforced.BarredControls == 0 && enforced.PerLine == nil && enforced.Header == ""
	return fastPaths{
		runs:             true,
		text:             !reshapes && !shows,
		shaped:           reshapes && !shows,
		effectors:        effectorsAreFree,
		checkedEffectors: usualEffectors,
		designations:     !f.NoExtension,
		sequences:        !f.EscapeIsControl && !f.StrayEscapes && !enforced.NoFunctions,
		prefixes:         !enforced.NoC1 || !f.BytesShiftSingly,
		lenient:          !o.Strict,
		events:           !o.Strict && !reshapes && !f.Resets() && effectorsAreFree,
	}
}

// mayRunFast reports whether a fast path may read the start of src. It may not if something is under way that step
// has to finish, if the dialect wants to see all input, or if the stream may start with a byte-order mark.
// Nor may it before a gap that Skip has left, because only the plain path corrects offsets.
func (m *Machine) mayRunFast(src []byte) bool {
	return len(src) > 0 && m.profile.fast.runs && m.state.idle() && m.state.dialect.Mode == 0 && !m.hasGaps &&
		(m.state.offset != 0 || !m.mayStartSignature(src[0]))
}

// mayStartSignature reports whether b, as the first byte of the stream, may start a byte-order mark.
func (m *Machine) mayStartSignature(b byte) bool {
	return b >= syntax.ByteOrderMark[0] || m.state.units != nil
}

// resetChangesNothing reports whether the state is already the one that a line end or a delimiter would bring back.
// If so, a fast path need not stop at line ends and delimiters.
func (m *Machine) resetChangesNothing() bool {
	switch p := m.profile; {
	case !p.format.Resets():
		return true
	case p.format.ResetShiftOnly:
		return m.state.gl == G0 && m.state.controlSets.areInitial()
	default:
		// The finals need no comparison, because the start state has only known sets. This loop is faster than
		// comparing the two invocations whole.
		same := m.left.Kind == table.ASCII && m.state.shiftState == p.start.shiftState &&
			m.state.controlSets.areInitial()
		for slot := 0; same && slot < len(p.start.slots); slot++ {
			same = m.state.slots[slot] == p.start.slots[slot]
		}
		return same
	}
}

// knowsControls reports whether the controls mean what the fast paths take them to mean. Otherwise a fast path may
// read only graphic characters.
func (m *Machine) knowsControls() bool { return m.state.controlSets.areInitial() }

// effectorsPass reports whether format effectors may be copied like text in the current state.
func (m *Machine) effectorsPass() bool {
	fast := &m.profile.fast
	return m.settled && fast.effectors && (fast.lenient || m.left.Width == 1)
}

// mayMix reports whether a kernel may switch from ASCII in G0 to another set and back, without telling the machine
// of each switch.
func (m *Machine) mayMix() bool {
	return m.profile.fast.lenient && m.profile.fast.effectors && m.settled &&
		m.left.Kind == table.ASCII && m.state.gl == G0 && m.state.coding == nil
}

// mayMakeFastEvents reports whether fastEvent may make events itself. For that, GL must read G0, and text, format
// effectors and designations to G0 must have no side effect on the state.
func (m *Machine) mayMakeFastEvents() bool {
	s := &m.state
	return m.profile.fast.events && s.idle() && s.dialect.Mode == 0 && !s.national && m.knowsControls() && !m.hasGaps &&
		s.gl == G0 && s.coding == nil && s.units == nil && s.finals[G0] == finalBytes{}
}

// passesASCII reports whether printable ASCII, format effectors, SGR and EL would be passed on unchanged, and would
// leave the state as it is.
func (m *Machine) passesASCII() bool {
	p, s := m.profile, &m.state
	return p.fast.sequences && p.fast.effectors && !p.reshapes && !p.format.Resets() &&
		s.idle() && s.dialect.Mode == 0 && s.units == nil && m.left.Kind == table.ASCII && m.knowsControls()
}
