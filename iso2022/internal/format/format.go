// Package format describes what a label means: the start state, how the input is read, the rules of strict mode,
// and what an encoder may write. One machine reads every [Format], and one encoder writes every Format. Whatever a
// format does that its fields cannot say is done by its [Dialect]. The formats themselves are in package catalog.
package format

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/table"
)

// Format describes one encoding. It is data, with a few hooks. Most of its fields are in four embedded groups, and
// the zero value of each field means that the format does nothing special.
type Format struct {
	// Name is the preferred label. For a label that takes no arguments, package catalog fills in Name and Aliases.
	Name string
	// Aliases are the other labels.
	Aliases []string
	// Variant tells apart formats that share a name, so that a stored state opens only under the right one.
	Variant string
	// Traits are the facts that the packages over the engine decide by. See CompleteTraits.
	Traits traits.Traits

	// Initial has the sets that G0 to G3 hold at the start. A nil set means an empty slot.
	Initial [4]*graphicsets.Set
	// StartGL and StartGR are the slots that GL and GR read from at the start. The zero value of StartGR selects
	// G1, because G0 cannot be invoked into GR.
	StartGL, StartGR Slot
	// Assumed has sets for the slots that Initial leaves empty, because some senders omit a designation that the
	// standard requires. Only lenient decoding uses these sets.
	Assumed [4]*graphicsets.Set
	// LenientSets and StrictSets find the tables for lenient and for strict decoding. If they are nil, SentSets and
	// ExactSets are used.
	LenientSets, StrictSets *table.Repertoire

	// Dialect, if not nil, does whatever reading the other fields cannot describe.
	Dialect Dialect
	// StartMode is the Mode of the dialect's state at the start of a stream.
	StartMode uint8

	Reading     // how the input is read
	SlowReading // more ways of reading, which turn off the fast paths
	Rules       // what strict mode enforces
	Writing     // what an encoder may write
}

// HighSide returns the format that says what the high bytes mean, which is f.Locale if that is set, and otherwise f.
func (f *Format) HighSide() *Format {
	if f.Locale != nil {
		return f.Locale
	}
	return f
}

// RightSlot returns the slot that GR reads from at the start. initial has the sets that the caller has chosen for
// the slots. If the caller fills a G1 that the format leaves empty, the caller means that set for GR.
func (f *Format) RightSlot(initial [4]*graphicsets.Set) Slot {
	if initial[G1] != nil && f.Initial[G1] == nil {
		return G1
	}
	return max(f.StartGR, G1)
}
