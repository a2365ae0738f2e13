package iso2022

import (
	"reflect"

	"example.com/iso2022/graphicsets"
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
	unchecked        bool // no rule needs to see a designation
	events           bool // Next may skip the general path, where mayRepeatEvent agrees
}

// fastPathsOf starts from a copy of all that can change how input is read, and
// strikes out each field that it accounts for. If any other field is set, it
// allows nothing. So a new rule or option is slow, not wrong, until it is added here.
func fastPathsOf(f *format, o Options) fastPaths {
	read, rule := f.reading, f.rules
	if !o.Strict {
		rule = rules{}
	}
	reshapes := o.ArabicDigits || o.Mirror
	fast := fastPaths{runs: true, text: !reshapes && o.Controls != ShowControls}
	fast.effectors = rule.noControls == 0 && rule.perLine == nil && rule.header == "" && !f.redefinesEffectors()
	fast.designations, fast.unchecked = !read.noExtension, !o.Strict
	fast.sequences, fast.prefixes = !read.plainEscape && !rule.noFunctions, !rule.noC1 || !read.bytesShiftSingly
	fast.checkedEffectors, fast.shaped = !f.redefinesEffectors(), reshapes && o.Controls != ShowControls
	fast.events = !o.Strict && !reshapes && read.resetAt == 0 && fast.effectors

	// Heeded above, or by the functions below.
	o.Strict, o.ArabicDigits, o.Mirror, o.Controls = false, false, false, KeepControls
	read.noExtension, read.shifts, read.resetAt, read.resetShiftOnly, read.delimiters = false, false, 0, false, ""
	rule.noControls, rule.perLine, rule.header, rule.narrowForControls, rule.endsInPrimary = 0, nil, "", false, false
	read.ownStep, read.startMode, read.unendedMode = nil, 0, ""
	// These choose the tables and the designations that the fast paths are given.
	o.Initial, o.Register = [4]*graphicsets.Set{}, nil
	read.units, read.signatures, read.ownUnits = nil, nil, nil
	read.locale, read.coding, read.forgiving, read.ownDesignations = nil, nil, false, nil
	// These concern faults, marks, C1 bytes and other controls and escapes. A fast path stops at
	// those, or fast_functions.go heeds the field.
	o.OmitFaults, o.OnFault, o.Overstrike, o.Transliterate = false, nil, false, false
	read.ownEscape, read.afterControl, read.defaultMacro, read.barsExpansion = nil, nil, nil, false
	read.plainEscape, read.keepsCoding, read.ownControl, read.controls, read.singleShifts = false, false, nil, nil, [2]byte{}
	read.high, read.bytesShiftSingly, read.selectedSets, read.c1Text = c1Plain, false, nil, nil
	read.keepsMarksApart, read.terminal, read.segments, read.singleShiftsInGR = false, false, false, false
	rule.noFunctions, rule.allowedSequences, rule.noC1, rule.listedAccentsOnly = false, nil, false, false
	rule.noComposition, rule.noStruckVowels = false, false
	// escapeRule and controlRule check these, for the fast paths too.
	rule.anyExtension, rule.alsoReads, rule.lockingShift, rule.noEmptySegment = false, nil, false, false

	if !reflect.ValueOf(&read).Elem().IsZero() || !reflect.ValueOf(&rule).Elem().IsZero() || !reflect.ValueOf(&o).Elem().IsZero() {
		return fastPaths{}
	}
	return fast
}

// mayRunFast reports whether nothing is under way that step has to finish.
func (m *Machine) mayRunFast(src []byte) bool {
	return len(src) > 0 && m.profile.fast.runs && m.state.idle() && m.state.mode == 0 && (m.state.offset != 0 || !m.mayStartSignature(src[0]))
}

func (m *Machine) mayStartSignature(b byte) bool {
	return b >= syntax.ByteOrderMark[0] || m.state.units != nil
}

// resetChangesNothing reports whether the state is already the one that a line
// end or a delimiter would bring back.
func (m *Machine) resetChangesNothing() bool {
	switch p := m.profile; {
	case p.resetAt == 0:
		return true
	case p.resetShiftOnly:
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
	return m.settled && fast.effectors && (fast.unchecked || m.left.Width == 1)
}

// mayMix reports whether a kernel may go from ASCII in G0 to another set and back.
func (m *Machine) mayMix() bool {
	return m.profile.fast.unchecked && m.profile.fast.effectors && m.settled && m.left.Kind == table.ASCII && m.state.gl == G0 && m.state.coding == nil
}

// mayRepeatEvent reports whether GL reads G0, and whether text, format effectors
// and designations to G0 have no side effect.
func (m *Machine) mayRepeatEvent() bool {
	s := &m.state
	return m.profile.fast.events && s.idle() && s.mode == 0 && !s.national && s.gl == G0 && s.coding == nil && s.units == nil && s.finals[G0] == finalBytes{}
}
