package table

import (
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
)

// Units is an encoding in which even ASCII has other bytes, such as UTF-16 or EBCDIC. The machine converts such input
// to UTF-8 a little at a time, so that every rule about sequences, strings and controls holds for the encoding too.
type Units struct {
	// Name is the name that events and messages give the encoding.
	Name string
	// Read returns the character at the start of src, or BadUnit, and the number of its bytes. That number is 0 if
	// src ends inside the character.
	Read func(src []byte) (r rune, n int)
	// Write appends the bytes of r to dst, and reports whether the encoding has r.
	Write func(dst []byte, r rune) ([]byte, bool)
}

// BadUnit stands in place of a character for bytes that are not valid in a [Units] encoding.
const BadUnit = -1

// Next is like Read, except that a character that the end of the stream cuts short is a BadUnit.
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

// ExpandUnits is the fast path for a [Units] encoding. It converts src to UTF-8, and returns the numbers of bytes
// written and read. It stops at a fault and at any control, except that it copies the format effectors if
// withEffectors is set.
func ExpandUnits(dst, src []byte, units *Units, withEffectors bool) (nDst, nSrc int) {
	for nSrc < len(src) && nDst+utf8.UTFMax <= len(dst) {
		r, n := units.Read(src[nSrc:])
		if n == 0 || r == BadUnit || (syntax.IsControl(r) && !(withEffectors && kernel.IsFormatEffector(byte(r)))) {
			break
		}
		nDst, nSrc = nDst+utf8.EncodeRune(dst[nDst:], r), nSrc+n
	}
	return nDst, nSrc
}
