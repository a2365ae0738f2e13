package iso2022

import (
	"encoding/binary"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file has the fast paths of Machine.Transform for input that is rarer than text and designations: control
// sequences, some shifts and format effectors, marks, reshaped text, and runs of faults. Each returns zeros for
// input that it must leave to the plain path.

// fastSequences reads the control sequence at the start of src, and passes it on or drops it as Options.Controls
// says. Where it can, it goes on through the ASCII and the further sequences that follow.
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

// fastLockingShift obeys a locking shift that is an escape sequence, and reports whether it did. body is the one
// byte after ESC. That byte must not be less than 'n', which rules out the single shifts.
func (m *Machine) fastLockingShift(body []byte) bool {
	fast := &m.profile.fast
	if !fast.designations || !fast.lenient || m.profile.format.StrayEscapes || classify(body) != KindShift {
		return false
	}
	m.escapeShift(&m.event, body[0], nil, 0, false)
	return true
}

// fastEffector copies one format effector that cannot be copied like text, because a strict rule must see it or
// because the state resets after it.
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

// fastPrefixed reads one character that starts with a high byte and that no kernel can read. That is either a C1
// single shift with its character, or a mark with a base from ASCII.
func (m *Machine) fastPrefixed(dst, src []byte) (nDst, nSrc int) {
	const longest = 4 // the bytes of a single shift, a byte that selects the set, and a two-byte character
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
	if accents == nil || accents.Marks[src[0]&0x7F] == 0 {
		return 0, 0
	}
	if m.left.Kind != table.ASCII || base <= ' ' || base >= syntax.DEL || m.profile.format.Delimiters != "" {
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

// byteShiftTable returns the table that the C1 single shift at the start of src chooses, and the number of bytes
// before the character. It returns nil unless the format has BytesShiftSingly and src starts with such a shift.
func (m *Machine) byteShiftTable(src []byte) (t *table.Table, n int) {
	p := m.profile
	switch plane := int(src[1] - 0xA1); {
	case !p.format.BytesShiftSingly || !m.isC1SingleShift(src[0]):
	case p.format.SelectedSets == nil:
		return m.c1ShiftTable(G2 + Slot(src[0]-syntax.SS2)), 1
	case plane < len(p.format.SelectedSets):
		return p.selectedTable(plane), 2
	}
	return nil, 0
}

// fastShaped reads one-byte sets from tables that have Options.ArabicDigits and Options.Mirror built in.
func (m *Machine) fastShaped(dst, src []byte) (nDst, nSrc int) {
	src = src[:min(len(src), kernelSpan)]
	switch p := m.profile; {
	case m.state.units != nil || !m.effectorsPass() || !m.knowsControls():
	case m.left.Kind == table.ASCII && m.right.Singles != nil:
		nDst, nSrc = kernel.Expand(dst, src, &p.shapedTable(m.right).Singles.RightWithASCII)
	case m.left.Singles != nil:
		nDst, nSrc = kernel.Expand(dst, src, &p.shapedTable(m.left).Singles.LeftWithEffectors)
	}
	m.state.offset += int64(nSrc)
	return nDst, nSrc
}

// shapedTable returns t with the profile's Options.ArabicDigits and Options.Mirror built in. The result is cached
// in t, so all profiles with equal options share it. Each of the three combinations of the options is one variant.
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

// fastFaults reads on after the fault in m.event, for as long as the next characters are faults in the same table.
// Such faults differ only in their place and their cause, so one Error can be updated for each. This keeps input in
// the wrong encoding from being very slow.
func (m *Machine) fastFaults(dst, src []byte) (nDst, nSrc int) {
	ev, s := &m.event, &m.state
	if len(ev.Raw) == 0 || ev.Raw[0] <= ' ' || ev.Raw[0] == syntax.DEL || !m.isGraphic(ev.Raw[0]) {
		return 0, 0 // The fault was not in a character.
	}
	if !m.mayRunFast(src) || s.units != nil || m.profile.format.Delimiters != "" {
		return 0, 0
	}
	half := ev.Raw[0] & 0x80
	t, slot := m.tableFor(half)
	replacement := kernel.Char(0)
	fault := ev.Err
	onFault := m.profile.options.OnFault
	if !m.profile.options.OmitFaults {
		replacement = kernel.CharOf("\uFFFD")
	}
	for cause, sound := faults.Cause(0), 0; nSrc < len(src) && nDst+graphicsets.MaxCellText <= len(dst); {
		b := src[nSrc]
		if b&0x80 != half || b <= ' ' || b == syntax.DEL {
			break
		}
		if b == 0x80|' ' && m.profile.format.Dialect != nil { // A dialect may read 10/0 as SPACE.
			break
		}
		// A C1 byte ends the run, unless the byte belongs to t's characters and is not a single shift.
		if b&0xE0 == 0x80 && (!t.OwnsC1() || (b&^1 == syntax.SS2 && !m.isGraphic(b))) {
			break
		}
		text, c := m.readCharacter(dst[nDst:nDst], t, src[nSrc:], false)
		if c.Cause == 0 {
			// Up to two valid characters of UTF-8 in a row do not end the run. A character that starts with 0xC2
			// does, because it may be a C1 control.
			sound++
			if c.Length == needMore || c.Mark || sound > 2 || t.Kind != table.UTF8 || text[0] == 0xC2 {
				break
			}
			nDst += len(text)
			nSrc += c.Length
			s.offset += int64(c.Length)
			continue
		}
		sound = 0
		if c.Cause != cause {
			cause = c.Cause
			m.failIn(ev, c, t, slot)
		}
		binary.LittleEndian.PutUint32(dst[nDst:], uint32(replacement))
		fault.Offset, fault.Bytes = s.offset, src[nSrc:nSrc+c.Length:nSrc+c.Length]
		nDst += replacement.Len()
		nSrc += c.Length
		s.offset += int64(c.Length)
		if onFault != nil {
			onFault(fault)
		}
	}
	return nDst, nSrc
}
