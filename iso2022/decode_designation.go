package iso2022

import (
	"example.com/iso2022/iso2022/internal/catalog"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// designate obeys seq, which is d, and of which n bytes are consumed now.
func (m *Machine) designate(ev *Event, seq []byte, d syntax.Designation, n int) int {
	sets, slot := m.profile.sets, Slot(d.Slot)
	if m.state.national && catalog.NationalSets.Find(d.Size, d.Final) != nil {
		sets = &catalog.NationalSets
	}
	var name finalBytes
	t, last := sets.Find(d.Size, d.Final), d.Final[len(d.Final)-1]
	switch {
	case t == nil && !d.IsEmptySet():
		t = table.OfUnknownSet(d.Size, last)
		name[copy(name[:len(name)-1], d.Final[:len(d.Final)-1])] = last
	case t != nil && t.Kind != table.Unreadable:
		sets.Met.Add(seq, d, t)
	}
	m.load(slot, t)
	m.state.finals[slot] = name
	if m.profile.options.Strict {
		m.noteDesignation(slot, n)
	}
	if t != nil && t.Kind == table.Unreadable && sets.Only != nil {
		m.failIn(ev, table.Character{Length: n, Cause: faults.Forbidden}, t, slot)
		return n
	}
	ev.Kind, ev.Slot, ev.Set = KindDesignation, slot, t.GraphicSet()
	return n
}

// load puts t into a slot. GL and GR name slots, so it acts at once.
func (m *Machine) load(slot Slot, t *table.Table) {
	s := &m.state
	s.slots[slot], s.finals[slot], s.shifts = t, finalBytes{}, s.shifts || slot == G1
	if slot == G0 && s.gl == G0 && s.coding == nil && t != nil && !s.narrow {
		m.left = t // the commonest case
		m.settled = m.resetChangesNothing()
		return
	}
	m.invokeAfterLoad(slot)
}

// invokeAfterLoad is invoke for a change of one slot, which seldom touches GR.
func (m *Machine) invokeAfterLoad(slot Slot) {
	if slot == m.state.gr && m.profile.fixedRight == nil {
		m.invoke()
	} else {
		m.invokeIntoGL(m.state.gl)
	}
}
