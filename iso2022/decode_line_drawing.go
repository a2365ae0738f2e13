package iso2022

import (
	"cmp"
	"slices"

	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file lets a terminal draw lines in a format that has LeftOnly. In a format that also has NoExtension, it
// picks out the few designations and shifts that are obeyed.

// isLeftOnly reports whether t is the table of one of the format's LeftOnly sets.
func (m *Machine) isLeftOnly(t *table.Table) bool {
	return t != nil && slices.Contains(m.profile.format.LeftOnly, t.Set)
}

// isLineDrawing reports whether t is the table of a LeftOnly set other than ASCII.
func (m *Machine) isLineDrawing(t *table.Table) bool { return m.isLeftOnly(t) && t.Kind != table.ASCII }

// namesLineDrawing reports whether d designates line drawing. It builds no table for any other set.
func (m *Machine) namesLineDrawing(d syntax.Designation) bool {
	p := m.profile
	if p.format.LeftOnly == nil {
		return false
	}
	set := p.sets.Register.Find(d.Size, string(d.Final))
	if set == nil {
		return m.isLineDrawing(m.aliasedTable(d))
	}
	return set != p.ascii.Set && slices.Contains(p.format.LeftOnly, set)
}

// endLineDrawing puts the start state's letters back into a slot that holds line drawing. The designation of any
// other set does this, although that set is not loaded, because the text after it would otherwise be drawn as lines.
func (m *Machine) endLineDrawing(slot Slot) {
	if start := &m.profile.start; m.isLineDrawing(m.state.slots[slot]) {
		m.load(slot, cmp.Or(start.slots[slot], start.slots[G0]))
	}
}

// shiftsToLineDrawing reports whether ESC and final are a shift that makes GL read line drawing from G2 or G3.
func (m *Machine) shiftsToLineDrawing(final byte) bool {
	switch final {
	case 'N', 'n': // SS2, LS2
		return m.isLineDrawing(m.state.slots[G2])
	case 'O', 'o': // SS3, LS3
		return m.isLineDrawing(m.state.slots[G3])
	}
	return false
}
