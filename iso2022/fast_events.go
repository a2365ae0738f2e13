package iso2022

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// Next decodes one event from the start of src and returns the number of bytes
// it consumed, which is len(ev.Raw). atEOF says that the stream ends with src.
// The event is borrowed: the next call overwrites it. [Event.Clone] keeps it.
//
// With an error nothing is consumed and the state is unchanged. The error is
// [ErrNeedMore] if src must be given again with more after it, io.EOF after the
// last event, or an [*Error] in strict mode.
func (m *Machine) Next(src []byte, atEOF bool) (ev *Event, n int, err error) {
	if m == nil || !m.plain || len(src) < 4 {
		return m.nextEvent(src, atEOF)
	}
	// Two-byte text is mostly short runs, designations to G0 and line ends, and a log is short runs and sequences.
	if ev = &m.event; !m.sparse {
		*ev, m.sparse = Event{}, true
	}
	if ev.Offset = m.state.offset; ev.Coding != "" {
		ev.Coding = ""
	}
	switch b := src[0]; {
	case b == syntax.ESC && src[1] == '[':
		if n = syntax.SimpleControlLen(src); n > 0 && m.profile.fast.sequences {
			if m.profile.format.Terminal && syntax.MayChangeSets(src[n-1]) {
				m.terminalSequence(src[:n])
				m.plain = m.mayRepeatEvent()
			}
			m.state.offset += int64(n)
			ev.Kind, ev.Code, ev.Raw, ev.Text, ev.Set = KindSequence, controls.CSI, src[:n:n], src[:n:n], nil
			return ev, n, nil
		}
	case b == syntax.ESC:
		if d := m.profile.sets.Met.Find(table.EscapeKey(src)); d != nil && Slot(d.Slot) == G0 && m.profile.fast.designations {
			n = d.Length
			m.state.slots[G0], m.left = d.Table, d.Table
			m.state.offset += int64(n)
			ev.Kind, ev.Code, ev.Raw, ev.Text, ev.Set = KindDesignation, 0, src[:n:n], nil, d.Table.Set
			return ev, n, nil
		}
	case b > ' ' && b < 0x80 && m.left.Kind == table.DoubleByte:
		if cap(m.text) < MaxPiece {
			break // fastRun lets the buffer grow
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
	case b >= 0x80 && m.right.Kind == table.UTF8 && ev.Offset > 0:
		if n = kernel.UTF8Len(src[:min(len(src), MaxPiece)], false); n > 0 {
			m.state.offset += int64(n)
			ev.Kind, ev.Code, ev.Raw, ev.Text, ev.Set, ev.Coding = KindText, 0, src[:n:n], src[:n:n], nil, m.right.Coding
			return ev, n, nil
		}
	case kernel.IsFormatEffector(b):
		m.state.offset++
		ev.Kind, ev.Code, ev.Raw, ev.Text, ev.Set = KindControl, controls.Code(b), src[:1:1], src[:1:1], nil
		return ev, 1, nil
	}
	return m.nextEvent(src, atEOF)
}

func (m *Machine) nextEvent(src []byte, atEOF bool) (ev *Event, n int, err error) {
	if !m.isUsable() {
		return nil, 0, m.whyUnusable()
	}
	ev = &m.event
	*ev, m.sparse = Event{Offset: m.state.offset}, false
	if m.mayRunFast(src) && src[0] >= ' ' {
		if text, n, t := m.fastRun(src); n > 0 {
			ev.Kind, ev.Raw, ev.Text, ev.Set, ev.Coding = KindText, src[:n:n], text, t.Set, t.Coding
			if m.state.units != nil {
				ev.Coding = m.state.units.Name
			}
			m.plain = m.plain || m.mayRepeatEvent()
			return ev, n, nil
		}
	}
	n, err = m.nextStep(ev, src, atEOF)
	if m.plain = m.mayRepeatEvent(); err != nil {
		return nil, 0, err
	}
	if ev.Kind == KindError {
		m.report(ev.Err)
	} else if ev.Control != nil {
		ev.Control = m.lend(ev.Control)
	}
	return ev, n, nil
}
