package iso2022

import (
	"bytes"

	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// changeCoding obeys ESC %, which designates another coding system (ECMA-35, 15.4).
func (m *Machine) changeCoding(ev *Event, name, src []byte, n int, atEOF bool) int {
	p, s := m.profile, &m.state
	switch {
	case string(name) == "@":
		if !s.noReturn {
			s.leaveCoding()
		}
	case p.sets.Only != nil:
		s.phase = skippingPhase(name)
		return m.fail(ev, n, Forbidden, "other coding systems")
	case string(name) == "G" || string(name) == "8": // the Linux console takes either
		s.enterCoding(&table.OfUTF8)
	case string(name) == "/G" || string(name) == "/H" || string(name) == "/I":
		s.enterCoding(&table.OfUTF8)
		s.noReturn = true
	case p.format.Segments && len(name) == 2 && name[0] == '/' && name[1] <= '?':
		return m.openSegment(ev, name[1], src, n, atEOF)
	default:
		if !p.format.KeepsCoding {
			s.phase = skippingPhase(name)
		}
		return m.fail(ev, n, UnknownCoding, "the stream changes to an unknown coding system")
	}
	m.invoke()
	ev.Kind, ev.Coding = KindCoding, s.Coding()
	return n
}

func (s *State) enterCoding(coding *table.Table) {
	if s.coding == nil {
		s.coding, s.returnTo = coding, [2]Slot{s.gl, s.gr}
	}
}

// leaveCoding brings back the shift state.
func (s *State) leaveCoding() {
	if s.coding != nil {
		s.gl, s.gr = s.returnTo[0], s.returnTo[1]
	}
	s.coding, s.returnTo = nil, [2]Slot{}
}

// skippingPhase says how far an unknown coding system reaches.
func skippingPhase(codingName []byte) phase {
	if codingName[0] == '/' {
		return skippingAll
	}
	return skippingCoding
}

// skipToReturn passes over an unknown coding system.
func (m *Machine) skipToReturn(ev *Event, src []byte, atEOF bool) int {
	switch {
	case bytes.HasPrefix(src, []byte(syntax.StandardReturn)):
		m.state.phase = inText
		return m.stepPhase(ev, src, atEOF)
	case !atEOF && bytes.HasPrefix([]byte(syntax.StandardReturn), src):
		return needMore
	}
	ev.Kind = KindSkipped
	if next := bytes.IndexByte(src[1:], syntax.ESC); next >= 0 {
		return 1 + next
	}
	return len(src)
}
