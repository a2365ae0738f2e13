package encode

import (
	"testing"

	"golang.org/x/text/transform"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

// The encoder searches its states one by one, so the number of states bounds the time for one character.
func TestTheEncoderRemembersOnlySoManyStates(t *testing.T) {
	// Each pair of a set in G1 and a set in G2 is a state of its own.
	const sets, firstChar = 32, 0x4E00
	f := format.Format{Initial: format.OnlyASCII(), Writing: format.Writing{Writes: []format.Placement{format.InG0(builtin.ASCII)}}}
	register := graphicsets.Standard()
	for i := range rune(sets) {
		cells := map[graphicsets.Code]graphicsets.Cell{'!': {Text: string(firstChar + i)}}
		final := "#" + string('@'+i)
		set, err := graphicsets.Define(graphicsets.Definition{Name: "own-" + string('@'+i), Size: graphicsets.Size96, Final: final, Cells: cells})
		if err != nil {
			t.Fatal(err)
		}
		register, f.Writes = register.With(set), append(f.Writes, format.Place(set, format.G1+format.Slot(i%2), format.ViaGR))
	}
	f.StrictSets = &table.Repertoire{Register: register}
	var text []rune
	for i := range rune(sets * sets) {
		text = append(text, firstChar+i/sets, firstChar+i%sets)
	}
	plan := NewPlan(&f, [4]*graphicsets.Set{})
	e := plan.NewEncoder(Options{})
	coded, _, err := transform.String(e, string(text))
	if plainly, _, _ := transform.String(plan.NewEncoder(Options{Path: PlainPath}), string(text)); coded != plainly || err != nil {
		t.Fatalf("the text is not written as the plain path writes it: %v", err)
	}
	if got := len(e.(*encoder).memory.states); got != mostStates {
		t.Errorf("the encoder remembers %d states, want %d", got, mostStates)
	}
}
