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

// invoke works out which tables read GL and GR. Call it after changing the state.
func (m *Machine) invoke() {
	p, s := m.profile, &m.state
	left, right := s.slots[s.gl], s.slots[s.gr]
	if left == nil {
		left = p.vacant
	}
	switch {
	case s.coding != nil:
		right = s.coding
		if !p.format.Terminal || !left.BesideUTF8 {
			left = p.ascii
		}
	case s.units != nil:
		right = &table.OfUTF8
	case p.fixedRight != nil:
		right = p.fixedRight
	case p.format.Forgiving && table.YieldsToUTF8(right):
		right = &table.OfUTF8
	case right == nil:
		right = &table.OfEmptySlot
	}
	m.left, m.right = m.currentForm(left), m.currentForm(right)
	m.settled = m.resetChangesNothing()
}

// invokeAfterLoad is invoke for a change of one slot, which seldom touches GR.
func (m *Machine) invokeAfterLoad(slot Slot) {
	if slot == m.state.gr && m.profile.fixedRight == nil {
		m.invoke()
	} else {
		m.invokeIntoGL(m.state.gl)
	}
}

// invokeIntoGL obeys a locking shift. Only GL changes, so most of invoke can be spared.
func (m *Machine) invokeIntoGL(slot Slot) {
	s := &m.state
	s.gl = slot
	if s.coding != nil || s.slots[slot] == nil {
		m.invoke()
		return
	}
	m.left = m.currentForm(s.slots[slot])
	m.settled = m.resetChangesNothing()
}

// currentForm returns the form of t that is read now.
func (m *Machine) currentForm(t *table.Table) *table.Table {
	if m.state.narrow && t.Narrow != nil {
		return t.Narrow
	}
	return t
}
