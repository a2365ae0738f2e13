package graphicsets

import (
	"iter"
	"slices"
	"strings"
	"sync"

	"example.com/iso2022/internal/label"
)

// Register is a collection of sets, which it finds by designation, number or name. The zero value has no sets.
type Register struct {
	sets []*Set // If several sets match a search, the first is found.

	once  sync.Once // guards names, which ByName builds on first use
	names label.Index[*Set]
}

// Standard returns the main built-in register. It has the ISO-IR sets, those private sets of DEC and Emacs whose
// designations clash with no other set, and a few variants that only a name selects.
func Standard() *Register { return &standard }

// MARC8 returns the sets of MARC-8, the coding of library records. They have a register of their own because their
// final bytes designate other sets outside MARC-8.
func MARC8() *Register { return &marc8 }

// ARIB returns the sets of Japanese broadcasting (ARIB STD-B24). They have a register of their own because their
// final bytes designate other sets outside ARIB.
func ARIB() *Register { return &arib }

// Emacs returns those private sets of Emacs whose designations clash with other sets, such as DEC's.
func Emacs() *Register { return &emacs }

// DECNational returns DEC's national replacement sets. A terminal reads them only while its national replacement
// mode, DECNRCM, is set.
func DECNational() *Register { return &decNational }

// With returns a new register that has the given sets as well as the sets of r. It does not change r. A given set
// hides any set of r that has the same designation or name.
func (r *Register) With(sets ...*Set) *Register {
	return &Register{sets: slices.DeleteFunc(slices.Concat(sets, r.sets), func(s *Set) bool { return s == nil })}
}

// All yields every set in r.
func (r *Register) All() iter.Seq[*Set] { return slices.Values(r.sets) }

// Find returns the set that a designation with this size and these final bytes selects, or nil if r has none.
func (r *Register) Find(size Size, final string) *Set {
	for _, s := range r.sets {
		if s.size == size && s.final == final && final != "" {
			return s
		}
	}
	return nil
}

// ByNumber returns the set with an ISO-IR number such as "127" or "8-1", or nil if r has none. The number of an
// earlier registration finds the set that replaces it, so "87" gives ISO-IR 168, JIS X 0208.
func (r *Register) ByNumber(number string) *Set {
	for _, s := range r.sets {
		if s.number == number && number != "" {
			return s
		}
	}
	for _, s := range r.sets {
		if s.number != "" && slices.Contains(s.Aliases(), "ISO-IR-"+number) {
			return s
		}
	}
	return nil
}

// ByName returns the set with the given name or alias, or nil if r has none. Case, spaces, '-' and '_' are
// ignored, except where a separator tells two numbers apart, as in ISO-IR-9-1 and ISO-IR-91.
func (r *Register) ByName(name string) *Set {
	r.once.Do(func() {
		for _, s := range r.sets {
			r.names.Add(s.name, s)
			for alias := range strings.FieldsSeq(s.aliases) {
				r.names.Add(alias, s)
			}
		}
	})
	set, _ := r.names.Find(name)
	return set
}
