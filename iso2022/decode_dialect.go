package iso2022

import (
	"cmp"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

// This file connects the machine to a format's dialect, which reads whatever the format adds to ISO 2022. The
// dialects themselves are in package catalog.

// dialectHost implements format.Machine, which explains each of the methods. A dialect can reach the machine only
// through this type.
type dialectHost struct {
	m  *Machine
	ev *Event // the event of the current step
}

// host returns the machine as a dialect sees it during the step that fills in ev.
func (m *Machine) host(ev *Event) format.Machine {
	m.dialectHost = dialectHost{m, ev}
	return &m.dialectHost
}

func (h *dialectHost) State() *format.DialectState { return &h.m.state.dialect }

func (h *dialectHost) Invoked() (gl, gr *table.Table) { return h.m.left, h.m.right }

func (h *dialectHost) Emit(e format.Event) {
	m, ev := h.m, h.ev
	*ev = Event{Set: e.Set, Cell: e.Cell, Coding: e.Coding}
	switch e.Kind {
	case format.TextEvent:
		ev.Kind, ev.Text = KindText, e.Text
		if e.Char != 0 {
			ev.Text = m.runeText(e.Char)
		}
	case format.ControlEvent:
		m.controlEvent(ev, e.Control)
		ev.Code, ev.Params = cmp.Or(e.Code, ev.Code), e.Params
	case format.DesignationEvent:
		ev.Kind = KindDesignation
	case format.CodingEvent:
		ev.Kind = KindCoding
	case format.PartialEvent:
		ev.Kind = KindPartial
	default: // The event is a fault.
		if e.Cause == faults.Unassigned && e.Set == nil {
			m.failIn(ev, table.Character{Cause: e.Cause}, m.left, m.state.gl)
			return
		}
		m.fail(ev, 0, Cause(e.Cause), e.Detail)
		ev.Set, ev.Err.Set = e.Set, e.Set
	}
}

func (h *dialectHost) Latest() format.Event {
	switch ev := h.ev; ev.Kind {
	case KindText:
		return format.Event{Kind: format.TextEvent, Text: ev.Text, Set: ev.Set, Cell: ev.Cell}
	case KindControl:
		return format.Event{
			Kind: format.ControlEvent, Control: (*format.Control)(ev.Control), Params: ev.Params, Code: ev.Code,
		}
	case KindError:
		return format.Event{Kind: format.FaultEvent, Cause: faults.Cause(ev.Err.Cause)}
	}
	return format.Event{}
}

func (h *dialectHost) Repeat(count int) {
	b := h.m.scratch()
	b.repeated = b.repeated[:0]
	for range min(count, format.MostCopies) {
		b.repeated = append(b.repeated, h.ev.Text...)
	}
	h.ev.Text = b.repeated
}

func (h *dialectHost) ReadAsUsual(src []byte, atEOF bool) int {
	ev := h.ev
	n := h.m.stepUsualText(ev, src, atEOF)
	h.ev = ev // The step may have called peek, which points h at another event.
	return n
}

func (h *dialectHost) ReadAside(coded string) (raw []byte) {
	b, ev := h.m.scratch(), h.ev
	b.aside = append(b.aside[:0], coded...)
	n := h.m.stepPhase(ev, b.aside, true)
	h.ev = ev // The step may have called peek, which points h at another event.
	return b.aside[:n]
}

func (h *dialectHost) Select(left, right *graphicsets.Set) {
	p, s := h.m.profile, &h.m.state
	// ASCII is the commonest choice, and p.ascii spares the lock that p.sets.Table takes.
	s.slots[G0], s.finals[G0] = p.ascii, finalBytes{}
	if left != p.ascii.Set {
		s.slots[G0] = p.sets.Table(left)
	}
	if right != nil {
		s.slots[G1], s.finals[G1] = p.sets.Table(right), finalBytes{}
		s.gr = G1
	}
	h.m.invoke()
}

func (h *dialectHost) UseNarrowForms(narrow bool) {
	h.m.state.narrow = narrow
	h.m.invoke()
}

func (h *dialectHost) UseCoding(coding *table.Table) {
	s := &h.m.state
	s.leaveCoding()
	if coding != nil {
		s.enterCoding(coding)
	}
	h.m.invoke()
}

func (h *dialectHost) UseUnits(raw []byte) { h.m.enterUnits(h.m.profile.format.DialectUnits, raw) }

func (h *dialectHost) SkipRest() { h.m.state.phase = skippingAll }
