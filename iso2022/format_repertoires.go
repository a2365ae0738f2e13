package iso2022

import (
	"cmp"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/table"
)

var (
	// exactSets are the sets as registered.
	exactSets = table.Repertoire{Register: graphicsets.Standard()}
	// sentSets add the characters that senders put in unused positions.
	sentSets = table.Repertoire{Register: graphicsets.Standard(), Variants: []table.Variant{
		{Of: builtin.JISC6226, With: builtin.JISX0208NEC}, {Of: builtin.JISX0208, With: builtin.JISX0208NEC}, {Of: builtin.JISX0213Of2000, With: builtin.JISX0213Plane1},
	}}
)

// ascii is the commonest start: ASCII in G0, and the other slots empty.
func ascii() [4]*graphicsets.Set { return [4]*graphicsets.Set{builtin.ASCII.Set()} }

func (f *description) repertoire(strict bool) *table.Repertoire {
	if strict {
		return cmp.Or(f.strictSets, &exactSets)
	}
	return cmp.Or(f.lenientSets, &sentSets)
}
