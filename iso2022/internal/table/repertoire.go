package table

import (
	"slices"
	"sync"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/faults"
)

// Repertoire finds the table for a designation or for a set, and builds each table on first use. Goroutines may
// share a Repertoire. Formats may share one too, if they parse designations in the same way.
type Repertoire struct {
	// Register finds the set that a designation names.
	Register *graphicsets.Register
	// Variants lists the sets whose characters are read from another set.
	Variants []Variant
	// Only, if not nil, lists the sets that may be read. Every character of any other set is a fault.
	Only []*graphicsets.Set
	// Adapt, if not nil, is called once for each new table, and may change the table.
	Adapt func(*Table)

	// Met has the designations that the plain path has obeyed, for the fast paths.
	Met    Designations
	mutex  sync.Mutex // guards tables
	tables map[*graphicsets.Set]*Table
}

// Variant says that the characters of the set Of are read from the set With. Events still name the set Of.
type Variant struct{ Of, With builtin.Name }

// Over returns a new repertoire that is like r, except that it finds sets in another register.
func (r *Repertoire) Over(register *graphicsets.Register) *Repertoire {
	return &Repertoire{Register: register, Variants: r.Variants, Only: r.Only, Adapt: r.Adapt}
}

// Find returns the table of the set that has this size and these final bytes, or nil if the register lacks such a set.
func (r *Repertoire) Find(size graphicsets.Size, final []byte) *Table {
	return r.Table(r.Register.Find(size, string(final)))
}

// Table returns the table of a set. It returns nil if set is nil.
func (r *Repertoire) Table(set *graphicsets.Set) *Table {
	if set == nil {
		return nil
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if t := r.tables[set]; t != nil {
		return t
	}
	t := r.build(set)
	if r.Adapt != nil {
		r.Adapt(t)
	}
	// The table of a set from outside the register is not kept. Otherwise callers could make a
	// shared map grow without end.
	keep := slices.Contains(r.Only, set)
	for registered := range r.Register.All() {
		keep = keep || registered == set
	}
	if keep {
		if r.tables == nil {
			r.tables = map[*graphicsets.Set]*Table{}
		}
		r.tables[set] = t
	}
	return t
}

// build makes the table of a set, as Only and Variants say.
func (r *Repertoire) build(set *graphicsets.Set) *Table {
	if r.Only != nil && !slices.Contains(r.Only, set) {
		return &Table{Size: set.Size(), Width: set.Width(), Set: set, Cause: faults.Forbidden}
	}
	for _, v := range r.Variants {
		if v.Of.Is(set) {
			return newTable(set, v.With.Set())
		}
	}
	return newTable(set, set)
}
