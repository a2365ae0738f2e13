package iso2022

import (
	"encoding/binary"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/kernel"
)

// fastRun consumes the characters of one set that start src, and returns their
// text. It returns n == 0 if the first needs the plain path.
func (m *Machine) fastRun(src []byte) (text []byte, n int, t *table) {
	src = src[:min(len(src), MaxPiece)]
	if t = m.left; src[0] >= 0x80 {
		t = m.right
	}
	if m.state.units != nil {
		if t = &utf8Table; m.left.kind == kindASCII {
			text, n = m.bufferRun(src)
		}
	} else if t.kind == kindASCII && src[0] < 0x80 {
		n = kernel.PrintableLen(m.beforeDelimiter(src))
		text = src[:n:n]
	} else if t.kind == kindUTF8 {
		n = kernel.UTF8Len(src, false)
		text = src[:n:n]
	} else {
		text, n = m.bufferRun(src)
	}
	if m.profile.reshapes {
		text = m.reshape(text)
	}
	m.state.offset += int64(n)
	return text, n, t
}

// bufferRun expands a run into m.text. That grows only as far as the runs need, unless the input comes in bulk.
func (m *Machine) bufferRun(src []byte) (text []byte, n int) {
	const least, bulk = 32, 1024
	size := max(cap(m.text), least)
	if len(src) >= bulk {
		size = MaxPiece
	}
	for ; ; size += size / 2 {
		if size = min(size, MaxPiece); cap(m.text) < size {
			m.text = make([]byte, size)
		}
		var written int
		if units := m.state.units; units != nil {
			written, n = expandUnits(m.text[:size], src, units, false)
		} else {
			written, n = m.expandRun(m.text[:size], src)
		}
		if n == len(src) || size-written >= utf8.UTFMax || size == MaxPiece {
			return m.text[:written], n
		}
	}
}

// expandRun decodes characters of one set, from one half of the code table.
func (m *Machine) expandRun(dst, src []byte) (nDst, nSrc int) {
	if src[0] < 0x80 {
		switch t := m.left; t.kind {
		case kindASCII:
			n := kernel.CopyPrintable(dst, m.beforeDelimiter(src))
			return n, n
		case kindSingle:
			return kernel.Expand(dst, m.beforeDelimiter(src), &t.singles.left)
		case kindLong:
			return expandTriples(dst, src, t.triples, 0)
		case kindDouble:
			return kernel.ExpandPairs(dst, src, t.pairs, 0)
		}
		return 0, 0
	}
	switch t := m.right; t.kind {
	case kindASCII, kindSingle, kindCodePage:
		return kernel.Expand(dst, src, &t.singles.right)
	case kindDouble:
		return kernel.ExpandPairs(dst, src, t.pairs, 0x80)
	case kindForeign:
		return t.multibyte.Expand(dst, src, false)
	case kindUTF8:
		n := copy(dst, src[:kernel.UTF8Len(src[:min(len(src), len(dst))], false)])
		return n, n
	case kindLong:
		return expandTriples(dst, src, t.triples, 0x80)
	}
	return 0, 0
}

func expandTriples(dst, src []byte, triples []*[0x80]kernel.Char, half byte) (nDst, nSrc int) {
	for triples != nil && nSrc+3 <= len(src) && nDst+4 <= len(dst) {
		a, b, c := src[nSrc]^half, src[nSrc+1]^half, src[nSrc+2]^half
		row := triples[kernel.PairIndex(a, b)]
		if a|b|c >= 0x80 || row == nil || row[c] == 0 {
			break
		}
		binary.LittleEndian.PutUint32(dst[nDst:], uint32(row[c]))
		nDst, nSrc = nDst+row[c].Len(), nSrc+3
	}
	return nDst, nSrc
}

// beforeDelimiter cuts a run of one-byte characters in GL where a delimiter
// would change the state.
func (m *Machine) beforeDelimiter(src []byte) []byte {
	if m.settled || m.profile.delimiters == "" {
		return src
	}
	n := 0
	// The bound keeps a run that ends early for another reason from being scanned again and again.
	for n < min(len(src), 64) && kernel.Prints(src[n]) && !m.profile.isDelimiter(src[n]) {
		n++
	}
	return src[:n]
}
