package format

import (
	"cmp"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/table"
)

var (
	// ExactSets reads each set exactly as it is registered.
	ExactSets = table.Repertoire{Register: graphicsets.Standard()}
	// SentSets is like ExactSets, except that it also reads the characters that real senders put in unused positions.
	SentSets = table.Repertoire{Register: graphicsets.Standard(), Variants: []table.Variant{
		{Of: builtin.JISC6226, With: builtin.JISX0208NEC},
		{Of: builtin.JISX0208, With: builtin.JISX0208NEC},
		{Of: builtin.JISX0213Of2000, With: builtin.JISX0213Plane1},
	}}
)

// OnlyASCII returns the commonest value of Format.Initial: ASCII in G0, and the other slots empty.
func OnlyASCII() [4]*graphicsets.Set { return [4]*graphicsets.Set{builtin.ASCII.Set()} }

// Repertoire returns the repertoire that finds the format's tables, for strict or for lenient decoding.
func (f *Format) Repertoire(strict bool) *table.Repertoire {
	if strict {
		return cmp.Or(f.StrictSets, &ExactSets)
	}
	return cmp.Or(f.LenientSets, &SentSets)
}
