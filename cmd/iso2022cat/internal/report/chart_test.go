package report

import (
	"strings"
	"testing"

	"example.com/iso2022/graphicsets"
)

func TestChartShowsEveryPosition(t *testing.T) {
	for name, want := range map[string][2]int{"ISO_9036": {86, 8}, "arabic": {51, 45}, "latin3": {89, 7}, "JIS_X0208": {6879, 77*94 - 6879}} {
		var chart strings.Builder
		if err := WriteChart(&chart, graphicsets.Standard().ByName(name)); err != nil {
			t.Fatal(err)
		}
		_, table, _ := strings.Cut(chart.String(), "\n\n")
		if got := [2]int{strings.Count(table, "U+"), strings.Count(table, unused)}; got != want {
			t.Errorf("%s: %v used and unused, want %v", name, got, want)
		}
	}
}

func TestAChartShowsACellThatIsWiderThanItsColumn(t *testing.T) {
	cells := map[graphicsets.Code]graphicsets.Cell{'!': {Text: "ffi"}}
	set, err := graphicsets.Define(graphicsets.Definition{Name: "own", Size: graphicsets.Size94, Cells: cells})
	if err != nil {
		t.Fatal(err)
	}
	var chart strings.Builder
	if err := WriteChart(&chart, set); err != nil || !strings.Contains(chart.String(), "ffi U+0066+0066+0069 --") {
		t.Errorf("got %s, %v", chart.String(), err)
	}
}
