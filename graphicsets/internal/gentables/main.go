// Command gentables writes the tables of package graphicsets into the current
// directory. Run it through go generate, on Debian with the packages locales,
// libmarc-charset-perl and emacs-common.
package main

import (
	"log"
	"slices"
)

// set is a graphic set as the generator collects it.
type set struct {
	name, title, number string
	size, final         string // size is the name of a graphicsets.Size
	width               int
	aliases             []string
	source              string // where the mapping comes from, for the comment on the generated table
	base                *set   // If base is not nil, cells has only the cells that differ from base.
	cells               map[uint32]cell
	composed            []rune // the mark, base and result of each composition
}

// as returns a set with the characters of s, under another name and final.
func (s *set) as(name, final string) *set {
	twin := *s
	twin.name, twin.final = name, final
	twin.number, twin.aliases = "", nil
	return &twin
}

type cell struct {
	text string
	mark bool
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("gentables: ")
	marc := marcSets()
	standard := registeredSets(marc[0])
	standard = slices.Concat(standard,
		unregisteredSets(standard), decSupplementalSets(), muleUnicodeSets(), []*set{dvbSet(standard)})
	addAliases(standard)
	writeFiles([]namedRegister{
		{"standard", standard},
		{"marc8", marc},
		{"arib", aribSets(standard)},
		{"emacs", emacsSets()},
		{"decNational", decNationalSets(standard)},
	})
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
