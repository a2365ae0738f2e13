package iso2022

import (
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
	// nationalSets come before a profile's own while DECNRCM is set.
	nationalSets = table.Repertoire{Register: graphicsets.DECNational()}
	windowsSets  = table.Repertoire{Register: graphicsets.Standard(), Variants: []table.Variant{
		{Of: builtin.JISC6226, With: builtin.JISX0208Windows}, {Of: builtin.JISX0208, With: builtin.JISX0208Windows},
	}}
)

// ascii is the commonest start: ASCII in G0, and the other slots empty.
func ascii() [4]*graphicsets.Set { return [4]*graphicsets.Set{builtin.ASCII.Set()} }
