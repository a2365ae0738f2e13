package iso2022

import "example.com/iso2022/iso2022/internal/kernel"

// fastRun consumes the characters of one set that start src, and returns their
// text. It returns n == 0 if the first needs the plain path.
func (m *Machine) fastRun(src []byte) (text []byte, n int, t *table) {
	src = src[:min(len(src), MaxPiece)]
	if t = m.left; src[0] >= 0x80 {
		t = m.right
	}
	if units := m.state.units; units != nil {
		if t = &utf8Table; m.left.kind == kindASCII {
			var written int
			written, n = expandUnits(m.runBuffer(), src, units, false)
			text = m.runText[:written]
		}
	} else if t.kind == kindASCII && src[0] < 0x80 {
		n = kernel.PrintableLen(m.beforeDelimiter(src))
		text = src[:n:n]
	} else {
		var written int
		written, n = m.expandRun(m.runBuffer(), src)
		text = m.runText[:written]
	}
	if m.profile.reshapes {
		text = m.reshape(text)
	}
	m.state.offset += int64(n)
	return text, n, t
}

// runBuffer is made on first need, since text output and ASCII events have none.
func (m *Machine) runBuffer() []byte {
	if m.runText == nil {
		m.runText = new([MaxPiece]byte)
	}
	return m.runText[:]
}

// expandRun decodes characters of one set, from one half of the code table.
func (m *Machine) expandRun(dst, src []byte) (nDst, nSrc int) {
	if src[0] < 0x80 {
		switch t := m.left; t.kind {
		case kindASCII, kindSingle:
			return kernel.Expand(dst, m.beforeDelimiter(src), &t.singles.left)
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
	case kindUTF8:
		n := kernel.CopyUTF8(dst, src, false)
		return n, n
	}
	return 0, 0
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
