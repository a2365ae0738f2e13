package iso2022

import (
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file has the fast paths of Machine.Next. They give a whole run of characters as one event, and make the
// commonest other events without going through step.

// fastEvent does the work of Next. It makes the commonest events itself, and leaves the others to nextEvent.
func (m *Machine) fastEvent(src []byte, atEOF bool) (ev *Event, n int, err error) {
	if m == nil || !m.makesFastEvents || len(src) < 4 { // table.EscapeKey reads four bytes.
		return m.nextEvent(src, atEOF)
	}
	// The cases below cover most real input. Two-byte text is mostly short runs, designations to G0 and line ends,
	// and a terminal's log is mostly short runs and control sequences.
	ev = &m.event
	if !m.eventIsSparse {
		*ev, m.eventIsSparse = Event{}, true
	}
	ev.Offset = m.state.offset
	if ev.Coding != "" {
		ev.Coding = ""
	}
	switch b := src[0]; {
	case b == syntax.ESC && src[1] == '[':
		n = syntax.SimpleControlLen(src)
		if n > 0 && m.profile.fast.sequences {
			if m.profile.format.Terminal && syntax.MayChangeSets(src[n-1]) {
				m.terminalSequence(src[:n])
				m.makesFastEvents = m.mayMakeFastEvents()
			}
			m.state.offset += int64(n)
			ev.Kind, ev.Code, ev.Raw, ev.Text, ev.Set = KindSequence, controls.CSI, src[:n:n], src[:n:n], nil
			return ev, n, nil
		}
	case b == syntax.ESC:
		d := m.profile.sets.Met.Find(table.EscapeKey(src))
		if d != nil && Slot(d.Slot) == G0 && m.profile.fast.designations {
			n = d.Length
			m.state.slots[G0], m.left = d.Table, d.Table
			m.state.offset += int64(n)
			ev.Kind, ev.Code, ev.Raw, ev.Text, ev.Set = KindDesignation, 0, src[:n:n], nil, d.Table.Set
			return ev, n, nil
		}
	case b > ' ' && b < 0x80 && m.left.Kind == table.DoubleByte:
		if cap(m.text) < MaxPiece {
			break // The buffer is still small, and fastRun decides whether it grows.
		}
		text := m.text[:MaxPiece]
		if written, n := kernel.ExpandPairs(text, src[:min(len(src), MaxPiece)], m.left.Pairs, 0); n > 0 {
			m.state.offset += int64(n)
			ev.Kind, ev.Code, ev.Raw, ev.Text, ev.Set = KindText, 0, src[:n:n], text[:written], m.left.Set
			return ev, n, nil
		}
	case kernel.Prints(b) && m.left.Kind == table.ASCII:
		n = kernel.PrintableLen(src[:min(len(src), MaxPiece)])
		m.state.offset += int64(n)
		ev.Kind, ev.Code, ev.Raw, ev.Text, ev.Set = KindText, 0, src[:n:n], src[:n:n], m.left.Set
		return ev, n, nil
	case b >= 0x80 && m.right.Kind == table.UTF8 && ev.Offset > 0: // At offset 0 there may be a byte-order mark.
		n = kernel.UTF8Len(src[:min(len(src), MaxPiece)], false)
		if n > 0 {
			m.state.offset += int64(n)
			ev.Kind, ev.Code, ev.Raw, ev.Text, ev.Set, ev.Coding =
				KindText, 0, src[:n:n], src[:n:n], nil, m.right.Coding
			return ev, n, nil
		}
	case kernel.IsFormatEffector(b):
		m.state.offset++
		ev.Kind = KindControl
		ev.Code = controls.Code(b)
		ev.Raw = src[:1:1]
		ev.Text = src[:1:1]
		ev.Set = nil
		return ev, 1, nil
	}
	return m.nextEvent(src, atEOF)
}

// nextEvent returns the next event in any state. It tries to read a run of characters, and otherwise takes a step
// on the plain path.
func (m *Machine) nextEvent(src []byte, atEOF bool) (ev *Event, n int, err error) {
	if !m.isUsable() {
		return nil, 0, m.whyUnusable()
	}
	m.takeInput(src)
	ev = &m.event
	*ev, m.eventIsSparse = Event{Offset: m.state.offset}, false
	if m.mayRunFast(src) && src[0] >= ' ' {
		if text, n, t := m.fastRun(src); n > 0 {
			ev.Kind, ev.Raw, ev.Text, ev.Set, ev.Coding = KindText, src[:n:n], text, t.Set, t.Coding
			if m.state.units != nil {
				ev.Coding = m.state.units.Name
			}
			m.makesFastEvents = m.makesFastEvents || m.mayMakeFastEvents()
			return ev, n, nil
		}
	}
	n, err = m.nextStep(ev, src, atEOF)
	m.makesFastEvents = m.mayMakeFastEvents()
	if err != nil {
		if err == ErrNeedMore {
			m.leaveUnread(src)
		}
		return nil, 0, err
	}
	if ev.Kind == KindError {
		m.report(ev.Err)
	} else if ev.Control != nil {
		ev.Control = m.lend(ev.Control)
	}
	return ev, n, nil
}

// fastRun consumes the run of characters at the start of src that all come from one table. It returns their text,
// their length in bytes and the table. It returns n == 0 if the first character needs the plain path.
func (m *Machine) fastRun(src []byte) (text []byte, n int, t *table.Table) {
	src = src[:min(len(src), MaxPiece)]
	t = m.left
	if src[0] >= 0x80 {
		t = m.right
	}
	if m.state.units != nil {
		t = &table.OfUTF8
		if m.left.Kind == table.ASCII && !m.isAtStart() {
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

// bufferRun decodes a run of characters into m.text. That buffer grows only as far as the runs need, so that an
// idle connection stays small. If the input comes in bulk, the buffer gets its full size at once.
func (m *Machine) bufferRun(src []byte) (text []byte, n int) {
	const least, bulk = 32, 1024
	size := max(cap(m.text), least)
	if len(src) >= bulk {
		size = MaxPiece
	}
	for ; ; size += size / 2 {
		size = min(size, MaxPiece)
		if cap(m.text) < size {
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

// expandRun decodes the characters at the start of src that all come from one table, in either GL or GR.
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

// beforeDelimiter returns the part of src that a kernel may read as one-byte characters in GL. That part ends
// before any delimiter that would change the state.
func (m *Machine) beforeDelimiter(src []byte) []byte {
	if m.settled || m.profile.format.Delimiters == "" {
		return src
	}
	n := 0
	// The run may end early for another reason. The bound of 64 keeps the input after it from being scanned again
	// and again.
	for n < min(len(src), 64) && kernel.Prints(src[n]) && !m.profile.format.IsDelimiter(src[n]) {
		n++
	}
	return src[:n]
}
