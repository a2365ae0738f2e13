// Package format says what a label means: the start state, how the input is read, the rules
// of strict mode, and what an encoder may write. One machine reads every [Format] and one encoder
// writes them. What data cannot say, a format's [Dialect] does. The formats themselves are in package catalog.
package format

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/table"
)

// Format is what a label means. It is data, with a few hooks: one machine reads
// every format and one encoder writes them.
type Format struct {
	Name    string
	Aliases []string
	// Variant tells apart, in a stored State, formats that share a name.
	Variant string

	Initial [4]*graphicsets.Set
	// StartGL and StartGR are the slots that GL and GR name at the start. GR cannot name G0, which stands for G1.
	StartGL, StartGR Slot
	// Assumed fills slots that the standard leaves empty, for senders who omit
	// the designation. Strict mode and the encoder assume nothing.
	Assumed [4]*graphicsets.Set
	// LenientSets and StrictSets default to SentSets and ExactSets.
	LenientSets, StrictSets *table.Repertoire

	// Dialect, if set, is what the format does when it is read, beyond what its other fields can say.
	// StartMode is the Mode of the dialect's state at the start of a stream.
	Dialect   Dialect
	StartMode uint8

	Reading
	SlowReading
	Rules
	Writing
}

// HighSide returns the format that says what the high bytes mean.
func (f *Format) HighSide() *Format {
	if f.Locale != nil {
		return f.Locale
	}
	return f
}

// RightSlot returns the slot that GR names at the start. A caller who fills G1 means it for GR.
func (f *Format) RightSlot(initial [4]*graphicsets.Set) Slot {
	if initial[G1] != nil && f.Initial[G1] == nil {
		return G1
	}
	return max(f.StartGR, G1)
}
