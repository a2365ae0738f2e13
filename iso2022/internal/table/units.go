package table

import (
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
)

// Units is an encoding in which even ASCII has other bytes, such as UTF-16.
// The machine reads it through a window of UTF-8, so that every rule about
// sequences, strings and controls holds in it too.
type Units struct {
	Name string
	// Read returns the character that starts src, or BadUnit, and its length.
	// The length is 0 if src ends inside it.
	Read func(src []byte) (r rune, n int)
	// Write appends r, and reports whether the encoding has it.
	Write func(dst []byte, r rune) ([]byte, bool)
}

const BadUnit = -1

// Next is read, except that the end of the stream makes a fault of what is left.
func (u *Units) Next(src []byte, atEOF bool) (r rune, n int) {
	r, n = u.Read(src)
	if n == 0 && atEOF {
		return BadUnit, len(src)
	}
	return r, n
}

// Signature is a byte-order mark, and the encoding that it announces.
type Signature struct {
	Bytes string
	Units *Units
}

// ExpandUnits is the fast path for characters that are not controls.
func ExpandUnits(dst, src []byte, units *Units, withEffectors bool) (nDst, nSrc int) {
	for nSrc < len(src) && nDst+utf8.UTFMax <= len(dst) {
		r, n := units.Read(src[nSrc:])
		if n == 0 || r == BadUnit || syntax.IsControl(r) && !(withEffectors && kernel.IsFormatEffector(byte(r))) {
			break
		}
		nDst, nSrc = nDst+utf8.EncodeRune(dst[nDst:], r), nSrc+n
	}
	return nDst, nSrc
}
