package iso2022

import (
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/syntax"
)

// titleOpener, after ESC, opens the string by which screen and tmux name a window.
const titleOpener = "k"

// terminalState is what a terminal knows of its sets beyond ISO 2022.
type terminalState struct {
	// saved has what DECSC saved on the normal screen and on the alternate one.
	saved    [2]invocation
	hasSaved [2]bool
	national bool  // DECNRCM
	page     uint8 // the screen in use
}

// terminalEscape follows the escape sequences that save and reset the sets.
func (m *Machine) terminalEscape(final byte) {
	if !m.profile.format.Terminal {
		return
	}
	switch final {
	case '7': // DECSC
		m.saveSets()
	case '8': // DECRC
		m.restoreSets()
	case 'c': // RIS
		m.state.coding, m.state.noReturn, m.state.returnTo, m.state.terminalState = nil, false, [2]Slot{}, terminalState{}
		m.resetSets()
	}
}

// terminalSequence does for control sequences what terminalEscape does.
func (m *Machine) terminalSequence(whole []byte) {
	// DECSTR has an intermediate, and each mode that matters here has a 4 in its number.
	if !m.profile.format.Terminal || !syntax.MayChangeSets(whole[len(whole)-1]) || !slices.Contains(whole, '!') && !slices.Contains(whole, '4') {
		return
	}
	switch seq, _ := controls.ParseSequence(whole); {
	case seq.Final == 'p' && string(seq.Intermediates) == "!": // DECSTR
		m.resetSets()
	case seq.Final != 'p' && seq.Private == '?' && len(seq.Intermediates) == 0:
		for mode := range seq.Params.All {
			m.setPrivateMode(mode.Value, seq.Final == 'h')
		}
	}
}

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

func (m *Machine) saveSets() {
	s := &m.state
	s.saved[s.page], s.hasSaved[s.page] = s.invocation, true
}

func (m *Machine) restoreSets() {
	s := &m.state
	s.invocation = m.profile.start
	if s.hasSaved[s.page] {
		s.invocation = s.saved[s.page]
	}
	m.invoke()
}

func (m *Machine) resetSets() {
	s := &m.state
	s.saved[s.page], s.hasSaved[s.page], s.national = invocation{}, false, false
	m.restoreSets()
}

// belEndsString reports whether BEL ends the open string. Buildkite ends its time
// stamps, which are APC strings, in that way.
func (m *Machine) belEndsString() bool {
	open := m.state.openString
	return open == controls.OSC || m.profile.format.Terminal && (open == controls.APC || open == controls.ESC)
}
