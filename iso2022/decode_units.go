package iso2022

import (
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
)

// unitCoding is an encoding in which even ASCII has other bytes, such as UTF-16.
// The machine reads it through a window of UTF-8, so that every rule about
// sequences, strings and controls holds in it too.
type unitCoding struct {
	name string
	// read returns the character that starts src, or badUnit, and its length.
	// The length is 0 if src ends inside it.
	read func(src []byte) (r rune, n int)
	// write appends r, and reports whether the encoding has it.
	write func(dst []byte, r rune) ([]byte, bool)
}

const badUnit = -1

// signature is a byte-order mark, and the encoding that it announces.
type signature struct {
	bytes string
	units *unitCoding
}

// stepSignature reads a byte-order mark at the start of the stream. It returns 0 if there is none.
func (m *Machine) stepSignature(ev *Event, src []byte, atEOF bool) int {
	if m.right.kind != kindUTF8 { // the bytes are text in the set that the caller put in GR
		return 0
	}
	for _, mark := range m.profile.signatures {
		switch n := min(len(src), len(mark.bytes)); {
		case string(src[:n]) != mark.bytes[:n]:
		case n == len(mark.bytes):
			m.enterUnits(mark.units, src[:n])
			ev.Kind, ev.Coding = KindCoding, mark.units.name
			return n
		case !atEOF:
			return needMore
		}
	}
	return 0
}

// enterUnits takes the bytes that chose the encoding, which are their event's window.
func (m *Machine) enterUnits(units *unitCoding, raw []byte) {
	m.state.units, m.scratch().window = units, append(m.scratch().window[:0], raw...)
	m.invoke()
}

// next is read, except that the end of the stream makes a fault of what is left.
func (u *unitCoding) next(src []byte, atEOF bool) (r rune, n int) {
	if r, n = u.read(src); n == 0 && atEOF {
		return badUnit, len(src)
	}
	return r, n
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
			r, size := units.next(src[used:], atEOF)
			if used += size; size > 0 && r == badUnit {
				window = append(window, invalidUTF8)
			} else if size > 0 {
				window = utf8.AppendRune(window, r)
			}
			dry = size == 0 || used == len(src)
		}
		if b.window = window; len(window) > 0 {
			n = m.stepPhase(ev, window, atEOF && used == len(src))
		}
	}

	b.window, used = window[:n], 0
	for range utf8.RuneCount(b.window) {
		_, size := units.next(src[used:], atEOF)
		used += size
	}
	if ev.Coding == utf8Table.coding {
		ev.Coding = units.name
	}
	if ev.Kind == KindError && ev.Err.Cause == InvalidByte {
		ev.Err.detail = units.name
	}
	return used
}

// expandUnits is the fast path for characters that are not controls.
func expandUnits(dst, src []byte, units *unitCoding, withEffectors bool) (nDst, nSrc int) {
	for nSrc < len(src) && nDst+utf8.UTFMax <= len(dst) {
		r, n := units.read(src[nSrc:])
		if n == 0 || r == badUnit || syntax.IsControl(r) && !(withEffectors && kernel.IsFormatEffector(byte(r))) {
			break
		}
		nDst, nSrc = nDst+utf8.EncodeRune(dst[nDst:], r), nSrc+n
	}
	return nDst, nSrc
}
