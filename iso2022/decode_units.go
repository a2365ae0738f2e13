package iso2022

import (
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/table"
)

// This file reads the encodings in which even ASCII has other bytes, such as UTF-16. It converts a little of the
// input to UTF-8, which is called the window, and lets the usual step functions read the window.

// isAtStart reports whether the next byte is the first of a text, where a byte-order mark may stand.
func (m *Machine) isAtStart() bool {
	return m.state.offset == 0 || (m.buffers != nil && m.state.offset == m.textStart)
}

// startTextAt lets a byte-order mark stand at an offset other than 0. That is only for a label that names UTF-16 or
// UTF-32. Under any other label, the bytes that a caller took for itself may have been text.
func (m *Machine) startTextAt(offset int64) {
	if f := &m.profile.format; f.Units != nil && f.Signatures != nil && (offset != 0 || m.buffers != nil) {
		m.scratch().textStart = offset
	}
}

// stepSignature reads a byte-order mark at the start of the stream, and changes to the encoding that the mark
// announces. It returns 0 if there is no mark.
func (m *Machine) stepSignature(ev *Event, src []byte, atEOF bool) int {
	if m.right.Kind != table.UTF8 { // The high bytes are text, in a set that the caller has put in GR.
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

// enterUnits makes units read the rest of the stream. raw has the bytes that chose the encoding. They become the
// window, where showControls looks for the bytes of the event.
func (m *Machine) enterUnits(units *table.Units, raw []byte) {
	m.state.units, m.scratch().window = units, append(m.scratch().window[:0], raw...)
	m.invoke()
}

// stepUnits reads one event through the window. It doubles the window until stepPhase has enough input, and then
// counts how many bytes of src the event took.
func (m *Machine) stepUnits(ev *Event, src []byte, atEOF bool) int {
	// A unit that is not valid becomes a byte that is not valid in UTF-8. No character has more than four bytes.
	const invalidUTF8, longestUnit = 0xFF, 4
	units, b := m.state.units, m.scratch()
	window := b.window[:0]
	used := 0
	n := needMore
	want := 1
	if m.state.phase == inString {
		want = 64 // A larger window keeps a control string from coming in pieces of one character.
	}
	// dry means that src has no further whole character.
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
	if ev.Coding == table.OfUTF8.Coding || (ev.Kind == KindText && ev.Set == m.profile.ascii.Set) {
		ev.Set, ev.Coding = nil, units.Name
	}
	if ev.Kind == KindError && ev.Err.Cause == InvalidByte {
		ev.Err.detail = units.Name
	}
	return used
}
