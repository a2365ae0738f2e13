package screen_test

import (
	"testing"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

func TestOnlyDECsOwnSetHasABlank(t *testing.T) {
	dec := graphicsets.Standard().ByName("DEC-Special-Graphics")
	namesake, err := graphicsets.Define(graphicsets.Definition{
		Name: dec.Name(), Final: dec.Final(), Cells: map[graphicsets.Code]graphicsets.Cell{'_': {Text: "\u00a0"}},
	})
	if err != nil {
		t.Fatal(err)
	}
	for set, want := range map[*graphicsets.Set]rune{dec: ' ', namesake: '\u00a0'} {
		s := screen.New(5, 1, screen.Options{})
		s.Apply(&iso2022.Event{Kind: iso2022.KindText, Set: set, Text: []byte("\u00a0")})
		if got := s.CursorRow().Cells()[0].Char; got != want {
			t.Errorf("%v: got %q, want %q", set, got, want)
		}
	}
}
