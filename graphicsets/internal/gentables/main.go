// Command gentables writes the tables of package graphicsets into the current
// directory. Run it through go generate, on Debian with the packages locales
// and libmarc-charset-perl.
package main

import "log"

// set is a graphic set as the generator collects it.
type set struct {
	name, title, number string
	size, final         string // size is the name of a graphicsets.Size
	width               int
	aliases             []string
	source              string
	base                *set
	cells               map[uint32]cell
	composed            []rune
}

type cell struct {
	text string
	mark bool
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("gentables: ")
	standard := registeredSets()
	standard = append(standard, unregisteredSets(standard)...)
	addAliases(standard)
	writeFiles(standard, marcSets())
}

func check(err error) {
	if err != nil {
		log.Fatal(err)
	}
}
