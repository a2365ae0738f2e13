package iso2022

import (
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/table"
)

// stepSignature reads a byte-order mark at the start of the stream. It returns 0 if there is none.
func (m *Machine) stepSignature(ev *Event, src []byte, atEOF bool) int {
	if m.right.Kind != table.UTF8 { // the bytes are text in the set that the caller put in GR
		return 0
	}
	for _, mark := range m.profile.format.Signatures {
		switch n := min(len(src), len(mark.Bytes)); {
		case string(src[:n]) != mark.Bytes[:n]:
		case n == len(mark.Bytes):
			m.enterUnits(mark.Units, src[:n])
			ev.Kind, ev.Coding = KindCoding, mark.Units.Name
			return n
		case !atEOF:
			return needMore
		}
	}
	return 0
}

// enterUnits takes the bytes that chose the encoding, which are their event's window.
func (m *Machine) enterUnits(units *table.Units, raw []byte) {
	m.state.units, m.scratch().window = units, append(m.scratch().window[:0], raw...)
	m.invoke()
}

// stepUnits widens its window until the phase's own step has enough.
func (m *Machine) stepUnits(ev *Event, src []byte, atEOF bool) int {
	const invalidUTF8, longestUnit = 0xFF, 4
	units, b := m.state.units, m.scratch()
	window, used, n := b.window[:0], 0, needMore
	want := 1
	if m.state.phase == inString {
		want = 64
	}
	for dry := false; n == needMore; want *= 2 {
		if dry {
			return needMore
		}
		for len(window) < min(want, MaxPiece/longestUnit) && !dry {
			r, size := units.Next(src[used:], atEOF)
			used += size
			if size > 0 && r == table.BadUnit {
				window = append(window, invalidUTF8)
			} else if size > 0 {
				window = utf8.AppendRune(window, r)
			}
			dry = size == 0 || used == len(src)
		}
		b.window = window
		if len(window) > 0 {
			n = m.stepPhase(ev, window, atEOF && used == len(src))
		}
	}

	b.window, used = window[:n], 0
	for range utf8.RuneCount(b.window) {
		_, size := units.Next(src[used:], atEOF)
		used += size
	}
	if ev.Coding == table.OfUTF8.Coding {
		ev.Coding = units.Name
	}
	if ev.Kind == KindError && ev.Err.Cause == InvalidByte {
		ev.Err.detail = units.Name
	}
	return used
}
