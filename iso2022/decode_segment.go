package iso2022

import (
	"bytes"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/catalog"
	"example.com/iso2022/iso2022/internal/syntax"
)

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
		if s.coding = catalog.FindCoding(rest[:nameLen]); s.coding == nil {
			m.fail(ev, n, UnknownCoding, "an extended segment is in an unknown encoding")
		} else {
			ev.Kind, ev.Coding = KindCoding, s.coding.Coding
		}
	}
	if s.phase = inSegment; s.segment == 0 {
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
		if n = m.stepGraphic(ev, src, atEOF); n == needMore {
			return needMore
		}
	}
	if s.segment -= uint16(n); s.segment == 0 {
		m.leaveSegment()
	}
	return n
}

func (m *Machine) leaveSegment() {
	m.state.phase, m.state.coding, m.state.segment = inText, nil, 0
	m.invoke()
}
