package iso2022

import (
	"bytes"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/catalog"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file reads the escape sequences that start with ESC %, by which a stream leaves ISO 2022 for another coding
// system, such as UTF-8. It also reads extended segments, which are counted runs of bytes in a named encoding.

// changeCoding obeys an escape sequence that designates another coding system (ECMA-35, 15.4). name is the part of
// the sequence after ESC %.
func (m *Machine) changeCoding(ev *Event, name, src []byte, n int, atEOF bool) int {
	p, s := m.profile, &m.state
	switch units := table.UnitsNamed(name); {
	case string(name) == "@": // This is the standard return to ISO 2022.
		if !s.noReturn {
			s.leaveCoding()
		}
	case p.sets.Only != nil: // The profile allows only the sets that it lists.
		s.phase = skippingPhase(name)
		return m.fail(ev, n, Forbidden, "other coding systems")
	case s.units != nil && name[0] == '/' && units != s.units:
		return m.fail(ev, n, Forbidden, "a change from UTF-16 or UTF-32 to another coding system")
	case units != nil && p.mayChangeToUnits():
		// The units are read as UTF-8, so that the sets in the slots no longer apply.
		s.enterCoding(&table.OfUTF8)
		s.noReturn = true
		if s.units == nil {
			m.enterUnits(units, src[:n])
		}
	case string(name) == "G" || string(name) == "8": // The Linux console takes either name for UTF-8.
		s.enterCoding(&table.OfUTF8)
	case string(name) == "/G" || string(name) == "/H" || string(name) == "/I": // These are UTF-8 with no return.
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

// mayChangeToUnits reports whether an escape sequence can change the stream to UTF-16 or UTF-32.
func (p *Profile) mayChangeToUnits() bool {
	return !p.format.NoExtension && !p.format.KeepsCoding && p.sets.Only == nil
}

// enterCoding makes coding read the high bytes, and remembers the shift state for the return. If the stream has
// already left ISO 2022, nothing changes.
func (s *State) enterCoding(coding *table.Table) {
	if s.coding == nil {
		s.coding, s.returnTo = coding, [2]Slot{s.gl, s.gr}
	}
}

// leaveCoding returns to ISO 2022, with the shift state that enterCoding remembered.
func (s *State) leaveCoding() {
	if s.coding != nil {
		s.gl, s.gr = s.returnTo[0], s.returnTo[1]
	}
	s.coding, s.returnTo = nil, [2]Slot{}
}

// skippingPhase returns the phase that skips an unknown coding system. A name that starts with '/' means that the
// system has no standard return, so the rest of the stream is skipped.
func skippingPhase(codingName []byte) phase {
	if codingName[0] == '/' {
		return skippingAll
	}
	return skippingCoding
}

// skipToReturn passes over the bytes of an unknown coding system, up to the standard return.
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

// openSegment reads the head of an extended segment from src[n:]. The head has two length bytes, the name of an
// encoding, and STX. The length counts all the bytes after the length bytes. final is the last byte of the escape
// sequence. Finals above 3/4 are reserved, and their head has only the length.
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
	// Each length byte has its eighth bit set, and gives seven bits of the length.
	length := int(rest[0]&0x7F)<<7 | int(rest[1]&0x7F)
	n, rest = n+2, rest[2:]
	window := min(length, MaxSegmentName+1)
	nameLen := bytes.IndexByte(rest[:min(len(rest), window)], byte(controls.STX))
	reserved := final > '4'
	if nameLen < 0 && len(rest) < window && !atEOF && !reserved {
		return needMore
	}

	// If the head is faulty, s.coding stays nil, and stepSegment then skips the bytes of the segment.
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

// stepSegment reads inside an extended segment, where no byte can designate or shift.
func (m *Machine) stepSegment(ev *Event, src []byte, atEOF bool) int {
	s := &m.state
	// No character may reach past the end of the segment.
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
		ev.Kind = KindControl
		ev.Code = controls.Code(b)
		ev.Text = src[:1:1]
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

// leaveSegment returns to ISO 2022 at the end of an extended segment.
func (m *Machine) leaveSegment() {
	m.state.phase = inText
	m.state.coding = nil
	m.state.segment = 0
	m.invoke()
}
