package table

import (
	"slices"
	"sync"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/faults"
)

// Repertoire turns designations into tables, which it builds on first use.
// Goroutines share it, and so may formats that spell designations alike.
type Repertoire struct {
	Register *graphicsets.Register
	// Variants names the set that is read in place of another.
	Variants []Variant
	// Only, unless nil, lists the sets that may be read.
	Only []*graphicsets.Set
	// Adapt, if set, finishes each table.
	Adapt func(*Table)

	Met    Designations
	mutex  sync.Mutex
	tables map[*graphicsets.Set]*Table
}

type Variant struct{ Of, With builtin.Name }

// Over returns the same repertoire for another register.
func (r *Repertoire) Over(register *graphicsets.Register) *Repertoire {
	return &Repertoire{Register: register, Variants: r.Variants, Only: r.Only, Adapt: r.Adapt}
}

// Find returns the table of a designation, or nil if the register lacks it.
func (r *Repertoire) Find(size graphicsets.Size, final []byte) *Table {
	return r.Table(r.Register.Find(size, string(final)))
}

// Table returns the table of a set, or nil for none.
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
	// A set from outside the register is not kept, or callers could grow a shared map without end.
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
