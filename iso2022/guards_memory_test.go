package iso2022

import (
	"testing"

	"example.com/iso2022/graphicsets"
)

// The encoder searches its states one by one, so their number bounds the time for a character.
func TestTheEncoderRemembersOnlySoManyStates(t *testing.T) {
	// Each pair of a set in G1 and a set in G2 is a state of its own.
	const sets, firstChar = 32, 0x4E00
	d := Definition{Name: "own", Register: graphicsets.Standard(), Initial: [4]*graphicsets.Set{graphicsets.Standard().ByNumber("6")}}
	for i := range rune(sets) {
		cells := map[graphicsets.Code]graphicsets.Cell{'!': {Text: string(firstChar + i)}}
		set, err := graphicsets.Define(graphicsets.Definition{Name: "own-" + string('@'+i), Size: graphicsets.Size96, Final: "#" + string('@'+i), Cells: cells})
		if err != nil {
			t.Fatal(err)
		}
		d.Register, d.Placements = d.Register.With(set), append(d.Placements, Placement{Set: set, Shift: LS1R + Shift(i%2)})
	}
	p, err := Define(d)
	if err != nil {
		t.Fatal(err)
	}
	var text []rune
	for i := range rune(sets * sets) {
		text = append(text, firstChar+i/sets, firstChar+i%sets)
	}
	e := p.NewEncoder()
	coded, err := e.String(string(text))
	if back, _ := p.NewDecoder().String(coded); back != string(text) || err != nil {
		t.Fatalf("the text does not come back: %v", err)
	}
	if got := len(e.Transformer.(*publicEncoder).Transformer.(*encoder).memory.states); got != mostStates {
		t.Errorf("the encoder remembers %d states, want %d", got, mostStates)
	}
}
