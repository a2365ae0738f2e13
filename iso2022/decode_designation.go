package iso2022

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/catalog"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file obeys designations, which put sets into the slots G0 to G3. It also works out which tables read GL and
// GR after the state has changed.

// designate obeys the designation seq, whose parts are d. n is the number of bytes that the event takes from the
// input. That is less than len(seq) if a control interrupted the sequence.
func (m *Machine) designate(ev *Event, seq []byte, d syntax.Designation, n int) int {
	sets, slot := m.profile.sets, Slot(d.Slot)
	// A terminal has a mode in which some designations name other sets; see terminalState.
	if m.state.national && catalog.NationalSets.Find(d.Size, d.Final) != nil {
		sets = &catalog.NationalSets
	}
	var name finalBytes
	t, last := sets.Find(d.Size, d.Final), d.Final[len(d.Final)-1]
	switch {
	case t == nil && m.aliasedTable(d) != nil:
		t = m.aliasedTable(d) // The fast paths must not learn this table, because other formats share the repertoire.
	case t == nil && !d.IsEmptySet():
		// The register lacks the set. Its name is kept for messages; if the name is too long, it keeps its last byte.
		t = table.OfUnknownSet(d.Size, last)
		name[copy(name[:len(name)-1], d.Final[:len(d.Final)-1])] = last
	case t != nil && t.Kind != table.Unreadable:
		sets.Met.Add(seq, d, t) // The fast paths may repeat this designation from now on.
	}
	m.load(slot, t)
	m.state.finals[slot] = name
	if m.profile.options.Strict {
		m.noteDesignation(slot, n)
	}
	// In a profile that lists its sets, the designation of any other set is itself a fault.
	if t != nil && t.Kind == table.Unreadable && sets.Only != nil {
		m.failIn(ev, table.Character{Length: n, Cause: faults.Forbidden}, t, slot)
		return n
	}
	ev.Kind, ev.Slot, ev.Set = KindDesignation, slot, t.GraphicSet()
	return n
}

// aliasedTable returns the table that the format's FinalAliases give for a designation, or nil.
func (m *Machine) aliasedTable(d syntax.Designation) *table.Table {
	final, isAlias := m.profile.format.FinalAliases[string(d.Final)]
	if !isAlias || d.Size != graphicsets.Size94 {
		return nil
	}
	sets := m.profile.sets
	return sets.Table(sets.Register.Find(d.Size, final))
}

// load puts t into a slot, or empties the slot if t is nil. If GL or GR reads from that slot, the change takes
// effect at once. After a designation to G1, SO and SI are shifts in every format.
func (m *Machine) load(slot Slot, t *table.Table) {
	s := &m.state
	s.slots[slot], s.finals[slot], s.shifts = t, finalBytes{}, s.shifts || slot == G1
	if slot == G0 && s.gl == G0 && s.coding == nil && t != nil && !s.narrow {
		m.left = t // This is the commonest case, and only GL changes.
		m.settled = m.resetChangesNothing()
		return
	}
	m.invokeAfterLoad(slot)
}

// invoke works out from the state which tables read GL and GR. Call invoke after any change to the slots, the
// shifts or the coding.
func (m *Machine) invoke() {
	p, s := m.profile, &m.state
	left, right := s.slots[s.gl], s.slots[s.gr]
	if left == nil {
		left = p.vacant
	}
	if m.isLeftOnly(right) {
		right = p.start.slots[p.start.gr]
	}
	switch {
	case s.coding != nil:
		// In another coding system the low bytes are ASCII, except that a terminal keeps its line drawing.
		right = s.coding
		if !p.format.Terminal || !left.BesideUTF8 {
			left = p.ascii
		}
	case s.units != nil:
		right = &table.OfUTF8 // stepUnits turns the input into UTF-8 first.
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

// invokeAfterLoad does the work of invoke after one slot has changed. Such a change seldom affects GR, so
// invokeIntoGL is usually enough.
func (m *Machine) invokeAfterLoad(slot Slot) {
	if slot == m.state.gr && m.profile.fixedRight == nil {
		m.invoke()
	} else {
		m.invokeIntoGL(m.state.gl)
	}
}

// invokeIntoGL makes GL read from a slot, as a locking shift does. GR does not change, so most of the work of
// invoke can be spared.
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

// currentForm returns the narrow form of t if t has one and the state asks for it. Otherwise it returns t.
func (m *Machine) currentForm(t *table.Table) *table.Table {
	if m.state.narrow && t.Narrow != nil {
		return t.Narrow
	}
	return t
}
