package iso2022

import (
	"bytes"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/catalog"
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

// openSegment reads the head of an extended segment from src[n:]:
// two length bytes, an encoding name and STX. Finals above 3/4 are reserved, and have only the length.
func (m *Machine) openSegment(ev *Event, final byte, src []byte, n int, atEOF bool) int {
	s, rest := &m.state, src[n:]
	for i := range 2 {
		if i == len(rest) && !atEOF {
			return needMore
		}
		if i == len(rest) || rest[i] < 0x80 {
			return m.fail(ev, n+i, Malformed, "an extended segment has no length")
		}
	}
	length := int(rest[0]&0x7F)<<7 | int(rest[1]&0x7F)
	n, rest = n+2, rest[2:]
	window := min(length, MaxSegmentName+1)
	nameLen := bytes.IndexByte(rest[:min(len(rest), window)], byte(controls.STX))
	reserved := final > '4'
	if nameLen < 0 && len(rest) < window && !atEOF && !reserved {
		return needMore
	}

	// With no coding, the bytes of a segment are skipped.
	s.leaveCoding()
	s.noReturn, s.segment = false, uint16(length)
	switch {
	case reserved:
		m.fail(ev, n, UnknownCoding, "an extended segment is of a reserved kind")
	case nameLen < 0 && length > MaxSegmentName && len(rest) > MaxSegmentName:
		m.fail(ev, n, LimitExceeded, "the encoding name of an extended segment is too long")
	case nameLen < 0:
		m.fail(ev, n, Malformed, "an extended segment has no encoding name")
	default:
		n += nameLen + 1
		s.segment -= uint16(nameLen + 1)
		s.coding = catalog.FindCoding(rest[:nameLen])
		if s.coding == nil {
			m.fail(ev, n, UnknownCoding, "an extended segment is in an unknown encoding")
		} else {
			ev.Kind, ev.Coding = KindCoding, s.coding.Coding
		}
	}
	s.phase = inSegment
	if s.segment == 0 {
		s.phase, s.coding = inText, nil
	}
	m.invoke()
	return n
}

// stepSegment reads inside an extended segment, where no byte is a function.
func (m *Machine) stepSegment(ev *Event, src []byte, atEOF bool) int {
	s := &m.state
	if len(src) >= int(s.segment) {
		src, atEOF = src[:s.segment], true
	}
	n := 1
	switch b := src[0]; {
	case s.coding == nil:
		ev.Kind, n = KindSkipped, len(src)
	case b == syntax.ESC:
		m.fail(ev, 1, Malformed, "ESC inside an extended segment")
	case b < ' ' || b == syntax.DEL:
		ev.Kind, ev.Code, ev.Text = KindControl, controls.Code(b), src[:1:1]
	default:
		n = m.stepGraphic(ev, src, atEOF)
		if n == needMore {
			return needMore
		}
	}
	s.segment -= uint16(n)
	if s.segment == 0 {
		m.leaveSegment()
	}
	return n
}

func (m *Machine) leaveSegment() {
	m.state.phase, m.state.coding, m.state.segment = inText, nil, 0
	m.invoke()
}
