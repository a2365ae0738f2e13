package graphicsets

import (
	"iter"
	"slices"
	"strings"
	"sync"

	"example.com/iso2022/internal/label"
)

// Register finds sets by designation, number or name. The zero value is empty.
type Register struct {
	sets []*Set // the first match wins

	once  sync.Once
	names label.Index[*Set]
}

// Standard returns the built-in register: the ISO-IR sets, the private sets of DEC
// and Emacs that clash with nothing, and a few variants that only a name selects.
func Standard() *Register { return &standard }

// MARC8 returns the sets of MARC-8. They have a register of their own because
// their final bytes mean other sets elsewhere.
func MARC8() *Register { return &marc8 }

// ARIB returns the sets of Japanese broadcasting (ARIB STD-B24), whose final bytes are their own too.
func ARIB() *Register { return &arib }

// Emacs returns the private sets of Emacs that clash with others.
func Emacs() *Register { return &emacs }

// DECNational returns DEC's national replacement sets, which a terminal reads only under DECNRCM.
func DECNational() *Register { return &decNational }

// With returns a register that has the given sets and those of r, which is
// unchanged. A given set hides one with the same designation or name.
func (r *Register) With(sets ...*Set) *Register {
	return &Register{sets: slices.DeleteFunc(slices.Concat(sets, r.sets), func(s *Set) bool { return s == nil })}
}

// All yields every set.
func (r *Register) All() iter.Seq[*Set] { return slices.Values(r.sets) }

// Find returns the set that a designation names, or nil.
func (r *Register) Find(size Size, final string) *Set {
	for _, s := range r.sets {
		if s.size == size && s.final == final && final != "" {
			return s
		}
	}
	return nil
}

// ByNumber returns the set with an ISO-IR number such as "127" or "8-1", or nil. An earlier
// registration that a set replaces finds it too, so "87" gives ISO-IR 168, JIS X 0208.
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

// ByName returns the set with a name or alias, or nil. Case, spaces, '-' and
// '_' count only where they tell two names apart (ISO-IR-9-1, ISO-IR-91).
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
