package iso2022

import (
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/table"
)

// fastRun consumes the characters of one set that start src, and returns their
// text. It returns n == 0 if the first needs the plain path.
func (m *Machine) fastRun(src []byte) (text []byte, n int, t *table.Table) {
	src = src[:min(len(src), MaxPiece)]
	if t = m.left; src[0] >= 0x80 {
		t = m.right
	}
	if m.state.units != nil {
		if t = &table.OfUTF8; m.left.Kind == table.ASCII {
			text, n = m.bufferRun(src)
		}
	} else if t.Kind == table.ASCII && src[0] < 0x80 {
		n = kernel.PrintableLen(m.beforeDelimiter(src))
		text = src[:n:n]
	} else if t.Kind == table.UTF8 {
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
			written, n = table.ExpandUnits(m.text[:size], src, units, false)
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
		switch t := m.left; t.Kind {
		case table.ASCII:
			n := kernel.CopyPrintable(dst, m.beforeDelimiter(src))
			return n, n
		case table.SingleByte:
			return kernel.Expand(dst, m.beforeDelimiter(src), &t.Singles.Left)
		case table.LongCodes:
			return table.ExpandTriples(dst, src, t.Triples, 0)
		case table.DoubleByte:
			return kernel.ExpandPairs(dst, src, t.Pairs, 0)
		}
		return 0, 0
	}
	switch t := m.right; t.Kind {
	case table.ASCII, table.SingleByte, table.CodePage:
		return kernel.Expand(dst, src, &t.Singles.Right)
	case table.DoubleByte:
		return kernel.ExpandPairs(dst, src, t.Pairs, 0x80)
	case table.Multibyte:
		return t.Multibyte.Expand(dst, src, false)
	case table.UTF8:
		n := copy(dst, src[:kernel.UTF8Len(src[:min(len(src), len(dst))], false)])
		return n, n
	case table.LongCodes:
		return table.ExpandTriples(dst, src, t.Triples, 0x80)
	}
	return 0, 0
}

// beforeDelimiter cuts a run of one-byte characters in GL where a delimiter
// would change the state.
func (m *Machine) beforeDelimiter(src []byte) []byte {
	if m.settled || m.profile.format.Delimiters == "" {
		return src
	}
	n := 0
	// The bound keeps a run that ends early for another reason from being scanned again and again.
	for n < min(len(src), 64) && kernel.Prints(src[n]) && !m.profile.format.IsDelimiter(src[n]) {
		n++
	}
	return src[:n]
}
