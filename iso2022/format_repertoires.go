package iso2022

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
)

var (
	// exactSets are the sets as registered.
	exactSets = repertoire{register: graphicsets.Standard()}
	// sentSets add the characters that senders put in unused positions.
	sentSets = repertoire{register: graphicsets.Standard(), variants: []variant{
		{builtin.JISC6226, builtin.JISX0208NEC}, {builtin.JISX0208, builtin.JISX0208NEC}, {builtin.JISX0213Of2000, builtin.JISX0213Plane1},
	}}
	// nationalSets come before a profile's own while DECNRCM is set.
	nationalSets = repertoire{register: graphicsets.DECNational()}
	windowsSets  = repertoire{register: graphicsets.Standard(), variants: []variant{
		{builtin.JISC6226, builtin.JISX0208Windows}, {builtin.JISX0208, builtin.JISX0208Windows},
	}}
)

// ascii is the commonest start: ASCII in G0, and the other slots empty.
func ascii() [4]*graphicsets.Set { return [4]*graphicsets.Set{builtin.ASCII.Set()} }
