package table

import (
	"encoding/binary"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/kernel"
)

// newTriples returns the characters of a three-byte set, in the form of Table.Triples.
func newTriples(set *graphicsets.Set) []*[0x80]kernel.Char {
	triples := make([]*[0x80]kernel.Char, len(kernel.PairTable{}))
	for code, cell := range set.All() {
		row := &triples[kernel.PairIndex(byte(code>>16), byte(code>>8))]
		if *row == nil {
			*row = new([0x80]kernel.Char)
		}
		(*row)[byte(code)] = charOfCell(cell)
	}
	return triples
}

// ExpandTriples is the fast path for a three-byte set. It writes the text of each character of src, stops at the
// first character that triples lacks, and returns the numbers of bytes written and read. half is 0 if the
// characters are in GL, and 0x80 if they are in GR.
func ExpandTriples(dst, src []byte, triples []*[0x80]kernel.Char, half byte) (nDst, nSrc int) {
	for triples != nil && nSrc+3 <= len(src) && nDst+4 <= len(dst) {
		a := src[nSrc] ^ half
		b := src[nSrc+1] ^ half
		c := src[nSrc+2] ^ half
		row := triples[kernel.PairIndex(a, b)]
		if a|b|c >= 0x80 || row == nil || row[c] == 0 {
			break
		}
		binary.LittleEndian.PutUint32(dst[nDst:], uint32(row[c]))
		nDst, nSrc = nDst+row[c].Len(), nSrc+3
	}
	return nDst, nSrc
}
