package iso2022

import (
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file has the main fast path of Machine.Transform. It gives runs of text to the kernels, and obeys the
// designations and shifts between the runs without making events.

// kernelSpan bounds the bytes that one call of a kernel reads, because Go's scheduler cannot interrupt assembly code.
const kernelSpan = 1 << 18

// fastText decodes text, format effectors and the common designations and shifts, and makes no events. It stops at
// any input that needs the plain path.
func (m *Machine) fastText(dst, src []byte) (nDst, nSrc int) {
	if units := m.state.units; units != nil {
		if m.left.Kind == table.ASCII && !m.isAtStart() {
			nDst, nSrc = table.ExpandUnits(dst, src, units, m.effectorsPass())
			m.state.offset += int64(nSrc)
		}
		return nDst, nSrc
	}
	if !m.knowsControls() {
		nDst, nSrc = m.expandRun(dst, src[:min(len(src), kernelSpan)])
		m.state.offset += int64(nSrc)
		return nDst, nSrc
	}
	for nSrc < len(src) {
		var d, s int
		out, in := dst[nDst:], src[nSrc:min(len(src), nSrc+kernelSpan)]
		switch b := in[0]; {
		case b == syntax.ESC && (len(in) < 2 || in[1] != '['):
			d, s = m.fastDesignation(out, in)
			if s == 0 && len(in) > 1 && in[1] >= 'n' && m.fastLockingShift(in[1:2]) {
				s = 2
			}
		case b == syntax.ESC:
			d, s = m.fastSequences(out, in)
		case b == syntax.SO || b == syntax.SI:
			d, s = m.fastShift(out, in)
		case b&0xE0 == 0x80 && !m.right.OwnsC1(): // No kernel reads a C1 control.
		case b >= 0x80 && m.right.Accents != nil && m.right.Accents.Marks[b&0x7F] != 0: // No kernel reads a mark.
		case m.left.Kind == table.LongCodes && b > ' ' && b < 0x80:
			d, s = table.ExpandTriples(out, in, m.left.Triples, 0)
		case m.effectorsPass():
			d, s = m.fastLines(out, in)
		case b < ' ':
			d, s = m.fastEffector(out, in)
		default:
			d, s = m.expandRun(out, in)
		}
		if s == 0 && in[0] >= 0x80 {
			d, s = m.fastPrefixed(out, in)
		}
		if s == 0 {
			break
		}
		nDst, nSrc = nDst+d, nSrc+s
		m.state.offset += int64(s)
	}
	return nDst, nSrc
}

// fastLines reads characters from GL and GR together with format effectors, with the kernel that suits the two
// tables. The caller has checked effectorsPass.
func (m *Machine) fastLines(dst, src []byte) (nDst, nSrc int) {
	left, right := m.left, m.right
	switch b := src[0]; {
	case len(src) > 1 && src[1] == syntax.ESC && left.Kind == table.ASCII && kernel.IsPlain(b) && len(dst) > 0:
		// One byte before an escape sequence is not worth the call of a kernel.
		dst[0] = b
		return 1, 1
	case b < 0x80 && left.Kind == table.ASCII:
		n := kernel.CopyPlain(dst, src)
		return n, n
	case b < 0x80 && left.Kind == table.SingleByte:
		return kernel.Expand(dst, src, &left.Singles.LeftWithEffectors)
	case kernel.IsFormatEffector(b):
		n := copy(dst, src[:1])
		return n, n
	case b < 0x80 || left.Kind != table.ASCII: // The kernels below need ASCII in GL.
	case right.Singles != nil:
		return kernel.ExpandBesideASCII(dst, src, &right.Singles.RightWithASCII)
	case right.Kind == table.Multibyte:
		return right.Multibyte.Expand(dst, src, true)
	case right.Kind == table.UTF8:
		n := kernel.CopyUTF8(dst, src)
		return n, n
	case right.Kind == table.DoubleByte:
		mix := kernel.Mixture{Pairs: right.Pairs, Half: 0x80}
		mix.Enter, mix.Leave = kernel.GRSignals()
		nDst, nSrc, _ = kernel.ExpandMixed(dst, src, &mix)
		if nSrc > 0 {
			return nDst, nSrc
		}
	}
	return m.expandRun(dst, src)
}

// fastDesignation obeys the designation at the start of src, if step has met that designation before. If the text
// switches between ASCII and a two-byte set in G0, a kernel reads on through those switches. A designation that
// breaks a rule is left for step to report.
func (m *Machine) fastDesignation(dst, src []byte) (nDst, nSrc int) {
	p := m.profile
	if len(src) < 4 || !p.fast.designations || m.state.national {
		return 0, 0
	}
	d := p.sets.Met.Find(table.EscapeKey(src))
	if d == nil {
		return 0, 0
	}
	nSrc = d.Length
	switch {
	case !p.fast.lenient:
		if m.escapeRule(KindDesignation, src[1:nSrc], d.Parts) != "" {
			return 0, 0
		}
		m.noteDesignation(Slot(d.Slot), nSrc)
	case Slot(d.Slot) == G0 && d.Table.Kind == table.DoubleByte && m.mayMix() &&
		p.sets.Met.Designates(m.left.ToG0, uint8(G0), m.left):
		mix := kernel.Mixture{Pairs: d.Table.Pairs, Enter: kernel.SignalOf(d.Key), Leave: kernel.SignalOf(m.left.ToG0)}
		if written, read, inPairs := kernel.ExpandMixed(dst, src, &mix); read > 0 {
			nDst, nSrc = written, read
			if !inPairs {
				// The kernel stopped in ASCII. G0 may have been empty before, and only read as ASCII.
				m.state.slots[G0] = m.left
				return nDst, nSrc
			}
		}
	}
	m.load(Slot(d.Slot), d.Table)
	return nDst, nSrc
}

// fastShift obeys SO or SI. Where it can, a kernel reads on while the text switches between G0 and G1.
func (m *Machine) fastShift(dst, src []byte) (nDst, nSrc int) {
	p, s := m.profile, &m.state
	switch {
	case !s.shifts || m.isLoneSI(src[0]):
		return 0, 0
	case !p.fast.lenient:
		return m.fastCheckedShifts(dst, src)
	}
	var out bool // GL reads G1 after the bytes that have been read.
	switch g1 := s.slots[G1]; {
	case g1 == nil || !m.mayMix() || p.format.KeepsLoneSI: // A kernel would take every SI for a shift.
	case g1.Kind == table.DoubleByte:
		mix := kernel.Mixture{
			Pairs: g1.Pairs,
			Enter: kernel.SignalOf(uint32(syntax.SO)),
			Leave: kernel.SignalOf(uint32(syntax.SI)),
		}
		if p.fast.designations && p.sets.Met.Designates(g1.ToG1, uint8(G1), g1) {
			mix.Again = g1.ToG1
		}
		nDst, nSrc, out = kernel.ExpandMixed(dst, src, &mix)
	case g1.Singles != nil && g1 != m.left && !p.format.Resets():
		nDst, nSrc, out = kernel.ExpandShifting(dst, src, &m.left.Singles.Shifting, &g1.Singles.Shifting)
	}
	if nSrc == 0 {
		nSrc, out = 1, src[0] == syntax.SO
	}
	if out {
		m.invokeIntoGL(G1)
	} else {
		m.invokeIntoGL(G0)
	}
	return nDst, nSrc
}

// fastCheckedShifts is fastShift for strict mode. It checks each SO and SI with controlRule, and reads the run of
// characters after each.
func (m *Machine) fastCheckedShifts(dst, src []byte) (nDst, nSrc int) {
	s := &m.state
	start := s.offset
	// SO and SI differ only in their lowest bit. s.offset follows each shift, because the rules look at it.
	for nSrc+1 < len(src) && src[nSrc]|1 == syntax.SI && m.controlRule(src[nSrc], true) == "" {
		var written, read int
		if src[nSrc] == syntax.SO {
			m.noteControl(syntax.SO)
			m.invokeIntoGL(G1)
		} else {
			m.invokeIntoGL(G0)
		}
		switch in := src[nSrc+1:]; {
		case m.left.Kind == table.DoubleByte:
			written, read = kernel.ExpandPairs(dst[nDst:], in, m.left.Pairs, 0)
		case m.left.Kind == table.ASCII && m.profile.format.Delimiters == "":
			read = kernel.CopyPrintable(dst[nDst:], in)
			written = read
		}
		nDst, nSrc = nDst+written, nSrc+1+read
		s.offset = start + int64(nSrc)
	}
	s.offset = start // The caller adds nSrc to the offset.
	return nDst, nSrc
}
