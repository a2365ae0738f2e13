package iso2022

import (
	"encoding/binary"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// fastSequences passes control sequences on, or drops them, and reads on through the ASCII between them.
func (m *Machine) fastSequences(dst, src []byte) (nDst, nSrc int) {
	p := m.profile
	if !p.fast.sequences {
		return 0, 0
	}
	policy, n := p.options.Controls, syntax.SimpleControlLen(src)
	if n == 0 || n > len(dst) {
		return 0, 0
	}
	if policy != SafeControls && !syntax.MayChangeSets(src[n-1]) && m.left.Kind == table.ASCII && m.effectorsPass() {
		nDst, nSrc = kernel.CopySequences(dst, src, policy == KeepControls)
		if nSrc > 0 {
			return nDst, nSrc
		}
	}
	m.event = Event{}
	m.controlSequence(&m.event, src[:n], n)
	return copy(dst, m.Output(&m.event)), n
}

// fastLockingShift takes the byte after ESC, and reports whether it was such a shift.
func (m *Machine) fastLockingShift(body []byte) bool {
	if fast := &m.profile.fast; !fast.designations || !fast.lenient || classify(body) != KindShift {
		return false
	}
	m.escapeShift(&m.event, body[0], nil, 0, false)
	return true
}

// fastEffector is for a format effector that a rule must see, or at which the state resets.
func (m *Machine) fastEffector(dst, src []byte) (nDst, nSrc int) {
	p, b := m.profile, src[0]
	if !p.fast.checkedEffectors || !kernel.IsFormatEffector(b) || len(dst) == 0 {
		return 0, 0
	}
	if !p.fast.lenient {
		if m.controlRule(b, false) != "" {
			return 0, 0
		}
		m.noteControl(b)
	}
	dst[0] = b
	if !m.settled && p.format.ResetAt.Has(b) {
		m.returnToStart()
	}
	return 1, 1
}

// fastPrefixed reads one character that starts with a high byte and that no kernel has: a
// single shift of EUC with its character, or a mark with a letter of ASCII.
func (m *Machine) fastPrefixed(dst, src []byte) (nDst, nSrc int) {
	const longest = 4
	if len(src) < longest || len(dst) < 2*longest || !m.profile.fast.prefixes {
		return 0, 0
	}
	if src[0] < 0xA0 {
		t, n := m.byteShiftTable(src)
		if t == nil {
			return 0, 0
		}
		var char kernel.Char
		switch {
		case t.Kind == table.SingleByte:
			char = t.Singles.Right[src[n]]
		case t.Kind == table.DoubleByte && src[n]&src[n+1] >= 0x80:
			char = t.Pairs[kernel.PairIndex(src[n], src[n+1])]
		}
		if char == 0 {
			return 0, 0
		}
		return len(char.AppendTo(dst[:0])), n + t.Width
	}
	accents, base := m.right.Accents, src[1]
	if accents == nil || accents.Marks[src[0]&0x7F] == 0 || m.left.Kind != table.ASCII || base <= ' ' || base >= syntax.DEL || m.profile.format.Delimiters != "" {
		return 0, 0
	}
	if m.right.Composed == nil || m.profile.format.KeepsMarksApart {
		return len(accents.Marks[src[0]&0x7F].AppendTo(append(dst[:0], base))), 2
	}
	if char := accents.Composed[src[0]&0x7F][base]; char != 0 {
		return len(char.AppendTo(dst[:0])), 2
	}
	return 0, 0
}

// byteShiftTable returns the set that the n bytes of an EUC single shift choose, or nil.
func (m *Machine) byteShiftTable(src []byte) (t *table.Table, n int) {
	p := m.profile
	switch plane := int(src[1] - 0xA1); {
	case !p.format.BytesShiftSingly || !m.isC1SingleShift(src[0]):
	case p.format.SelectedSets == nil:
		return m.state.slots[G2+Slot(src[0]-syntax.SS2)], 1
	case plane < len(p.format.SelectedSets):
		return p.selectedTable(plane), 2
	}
	return nil, 0
}

// fastShaped reads one-byte sets from tables that have Options.ArabicDigits and Options.Mirror in them.
func (m *Machine) fastShaped(dst, src []byte) (nDst, nSrc int) {
	src = src[:min(len(src), kernelSpan)]
	switch p := m.profile; {
	case m.state.units != nil || !m.effectorsPass():
	case m.left.Kind == table.ASCII && m.right.Singles != nil:
		nDst, nSrc = kernel.Expand(dst, src, &p.shapedTable(m.right).Singles.RightWithASCII)
	case m.left.Singles != nil:
		nDst, nSrc = kernel.Expand(dst, src, &p.shapedTable(m.left).Singles.LeftWithEffectors)
	}
	m.state.offset += int64(nSrc)
	return nDst, nSrc
}

// shapedTable keeps the result with t, for all profiles with the same options.
func (p *Profile) shapedTable(t *table.Table) *table.Table {
	variant := 0
	switch {
	case p.options.Mirror && p.options.ArabicDigits:
		variant = 2
	case p.options.Mirror:
		variant = 1
	}
	return t.CachedShape(variant, p.options.shape)
}

// fastFaults follows the fault in m.event, for as long as each next character is a fault in the same set.
// Only the place and the cause then differ.
func (m *Machine) fastFaults(dst, src []byte) (nDst, nSrc int) {
	ev, s := &m.event, &m.state
	if len(ev.Raw) == 0 || ev.Raw[0] <= ' ' || ev.Raw[0] == syntax.DEL || !m.isGraphic(ev.Raw[0]) || !m.mayRunFast(src) || s.units != nil || m.profile.format.Delimiters != "" {
		return 0, 0
	}
	half := ev.Raw[0] & 0x80
	t, slot := m.tableFor(half)
	replacement, fault, onFault := kernel.Char(0), ev.Err, m.profile.options.OnFault
	if !m.profile.options.OmitFaults {
		replacement = kernel.CharOf("\uFFFD")
	}
	for cause, sound := faults.Cause(0), 0; nSrc < len(src) && nDst+graphicsets.MaxCellText <= len(dst); {
		b := src[nSrc]
		if b&0x80 != half || b < 0xA0 && (b <= ' ' || b == syntax.DEL || b >= 0x80 && (!t.OwnsC1() || b&^1 == syntax.SS2 && !m.isGraphic(b))) {
			break
		}
		text, c := m.readCharacter(dst[nDst:nDst], t, src[nSrc:], false)
		if c.Cause == 0 {
			// A stray sound character among the faults does not end the run.
			sound++
			if c.Length == needMore || c.Mark || sound > 2 || t.Kind != table.UTF8 || text[0] == 0xC2 {
				break
			}
			nDst, nSrc, s.offset = nDst+len(text), nSrc+c.Length, s.offset+int64(c.Length)
			continue
		}
		sound = 0
		if c.Cause != cause {
			cause = c.Cause
			m.failIn(ev, c, t, slot)
		}
		binary.LittleEndian.PutUint32(dst[nDst:], uint32(replacement))
		fault.Offset, fault.Bytes = s.offset, src[nSrc:nSrc+c.Length:nSrc+c.Length]
		nDst, nSrc, s.offset = nDst+replacement.Len(), nSrc+c.Length, s.offset+int64(c.Length)
		if onFault != nil {
			onFault(fault)
		}
	}
	return nDst, nSrc
}
