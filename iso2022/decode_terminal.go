package iso2022

import (
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/syntax"
)

// This file follows the functions by which a terminal saves, restores and resets its graphic sets. They are not
// part of ISO 2022, and are obeyed only in a format that has Terminal set.

// titleOpener is the byte after ESC that opens the string by which the programs screen and tmux name a window.
const titleOpener = "k"

// terminalState is what a terminal remembers about its sets, beyond the state of ISO 2022.
type terminalState struct {
	// saved has the sets that DECSC (save cursor) saved on the normal screen and on the alternate screen.
	saved    [2]invocation
	hasSaved [2]bool
	national bool  // the mode DECNRCM is on, so designations name DEC's national sets first
	page     uint8 // the screen in use: 0 is the normal screen, and 1 is the alternate screen
}

// terminalEscape obeys ESC and final, if that sequence saves, restores or resets a terminal's sets.
func (m *Machine) terminalEscape(final byte) {
	if !m.profile.format.Terminal {
		return
	}
	switch final {
	case '7': // DECSC saves the cursor, and the sets with it.
		m.saveSets()
	case '8': // DECRC restores what DECSC saved.
		m.restoreSets()
	case 'c': // RIS resets the whole terminal.
		m.state.coding, m.state.noReturn, m.state.returnTo, m.state.terminalState =
			nil, false, [2]Slot{}, terminalState{}
		m.resetSets()
	}
}

// terminalSequence obeys a whole control sequence, if that sequence saves, restores or resets a terminal's sets.
func (m *Machine) terminalSequence(whole []byte) {
	// This quick test spares most sequences from being parsed. DECSTR has the intermediate '!',
	// and each mode that setPrivateMode obeys has a 4 in its number.
	if !m.profile.format.Terminal || !syntax.MayChangeSets(whole[len(whole)-1]) ||
		(!slices.Contains(whole, '!') && !slices.Contains(whole, '4')) {
		return
	}
	switch seq, _ := controls.ParseSequence(whole); {
	case seq.Final == controls.DECSTR && string(seq.Intermediates) == "!": // This is the soft reset.
		m.resetSets()
	case seq.Final != controls.DECSTR && seq.Private == '?' && len(seq.Intermediates) == 0:
		for mode := range seq.Params.All {
			m.setPrivateMode(mode.Value, seq.Final == controls.DECSET)
		}
	}
}

// setPrivateMode obeys the setting or resetting of one of DEC's private modes. Mode 42 is DECNRCM. Modes 47 and
// 1047 switch to the alternate screen, mode 1048 saves the sets as DECSC does, and mode 1049 does both.
func (m *Machine) setPrivateMode(mode int, on bool) {
	if mode == 42 {
		m.state.national = on
	}
	saves, switches := mode == 1048 || mode == 1049, mode == 47 || mode == 1047 || mode == 1049
	if saves && on {
		m.saveSets()
	}
	if switches {
		m.state.page = 0
		if on {
			m.state.page = 1
		}
	}
	if saves && !on {
		m.restoreSets()
	}
}

// saveSets saves the slots and the shifts, for the screen in use.
func (m *Machine) saveSets() {
	s := &m.state
	s.saved[s.page], s.hasSaved[s.page] = s.invocation, true
	s.saved[s.page].controlSets = controlSets{} // A terminal saves only the graphic sets with its cursor.
}

// restoreSets brings back what saveSets saved for the screen in use, or the start state if nothing is saved.
func (m *Machine) restoreSets() {
	s := &m.state
	inForce := s.controlSets
	s.invocation = m.profile.start
	if s.hasSaved[s.page] {
		s.invocation = s.saved[s.page]
	}
	s.controlSets = inForce
	m.invoke()
}

// resetSets returns to the start state, turns DECNRCM off, and forgets what is saved for the screen in use.
func (m *Machine) resetSets() {
	s := &m.state
	s.saved[s.page], s.hasSaved[s.page] = invocation{}, false
	s.national, s.controlSets = false, controlSets{}
	m.restoreSets()
}

// belEndsString reports whether BEL ends the open control string. BEL always ends OSC. In a terminal it also ends a
// window title, and APC, because some loggers end their time stamps in that way.
func (m *Machine) belEndsString() bool {
	open := m.state.openString
	return open == controls.OSC || (m.profile.format.Terminal && (open == controls.APC || open == controls.ESC))
}
