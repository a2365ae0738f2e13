package iso2022

import (
	"slices"
	"sync"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
)

// repertoire turns designations into tables, which it builds on first use.
// Goroutines share it, and so may formats that spell designations alike.
type repertoire struct {
	register *graphicsets.Register
	// variants names the set that is read in place of another.
	variants []variant
	// only, unless nil, lists the sets that may be read.
	only []*graphicsets.Set
	// adapt, if set, finishes each table.
	adapt func(*table)

	met    metDesignations
	mutex  sync.Mutex
	tables map[*graphicsets.Set]*table
}

type variant struct{ of, with builtin.Name }

// find returns the table of a designation, or nil if the register lacks it.
func (r *repertoire) find(size graphicsets.Size, final []byte) *table {
	return r.table(r.register.Find(size, string(final)))
}

// table returns the table of a set, or nil for none.
func (r *repertoire) table(set *graphicsets.Set) *table {
	if set == nil {
		return nil
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if t := r.tables[set]; t != nil {
		return t
	}
	t := r.build(set)
	if r.adapt != nil {
		r.adapt(t)
	}
	// A set from outside the register is not kept, or callers could grow a shared map without end.
	keep := slices.Contains(r.only, set)
	for registered := range r.register.All() {
		keep = keep || registered == set
	}
	if keep {
		if r.tables == nil {
			r.tables = map[*graphicsets.Set]*table{}
		}
		r.tables[set] = t
	}
	return t
}

func (r *repertoire) build(set *graphicsets.Set) *table {
	if r.only != nil && !slices.Contains(r.only, set) {
		return &table{size: set.Size(), width: set.Width(), set: set, cause: Forbidden}
	}
	for _, v := range r.variants {
		if v.of.Is(set) {
			return newTable(set, v.with.Set())
		}
	}
	return newTable(set, set)
}

// over returns the same repertoire for another register.
func (r *repertoire) over(register *graphicsets.Register) *repertoire {
	return &repertoire{register: register, variants: r.variants, only: r.only, adapt: r.adapt}
}
