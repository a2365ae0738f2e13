package iso2022_test

import (
	"fmt"
	"log"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
)

// This example splits a stream into records and fields at the information separators, IS1 to IS4. One Reader serves
// the whole stream, so the designation in the first field still holds in the second field.
func Example_records() {
	input := strings.NewReader("\x1b(kSdGe\x1fHjJ\x1e\x1b(Bpeace\x1fhouse\x1d")
	var record []string
	field := ""
	for ev, err := range mustLookup("ISO-2022").NewReader(input).All() {
		if err != nil {
			log.Fatal(err)
		}
		if !ev.Code.Ends(controls.Unit) {
			field += string(ev.Text)
			continue
		}
		record, field = append(record, field), ""
		if ev.Code.Ends(controls.Record) {
			rank, _ := ev.Code.Separator()
			fmt.Println(record, rank.SpecificName())
			record = nil
		}
	}
	// Output:
	// [سلام بيت] RECORD SEPARATOR
	// [peace house] GROUP SEPARATOR
}

// This example defines a private 94-set, and a profile that allows only that set and ASCII.
func Example_privateSet() {
	suits, err := graphicsets.Define(graphicsets.Definition{
		Name: "suits", Size: graphicsets.Size94, Final: "7",
		Cells: map[graphicsets.Code]graphicsets.Cell{'s': {Text: "♠"}, 'h': {Text: "♥"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	register := graphicsets.Standard().With(suits)
	cards, err := iso2022.Define(iso2022.Definition{
		Name:     "cards",
		Register: register,
		Initial:  [4]*graphicsets.Set{iso2022.G0: register.ByName("ASCII")},
		Allowed:  []*graphicsets.Set{suits},
		SevenBit: true,
	})
	if err != nil {
		log.Fatal(err)
	}
	cards = cards.With(iso2022.Options{Strict: true})

	coded, _ := cards.NewEncoder().String("A♠ 9♥")
	text, _ := cards.NewDecoder().String(coded)
	fmt.Printf("%q %s\n", coded, text)
	_, err = cards.NewDecoder().String("A\x1b(0q")
	fmt.Println(err)
	// Output:
	// "A\x1b)7\x0es\x0f 9\x0eh\x0f" A♠ 9♥
	// iso2022: offset 1 (1B 28 30): cards does not allow DEC-Special-Graphics, line drawing
}
