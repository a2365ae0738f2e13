package report_test

import (
	"strings"
	"testing"

	"example.com/iso2022/cmd/iso2022cat/internal/report"
	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
)

func sequenceEvent(text string) *iso2022.Event {
	return &iso2022.Event{Kind: iso2022.KindSequence, Code: controls.CSI, Raw: []byte(text), Text: []byte(text)}
}

func TestLongSequencesThatEndAlikeKeepTheirOwnJSON(t *testing.T) {
	var lines report.JSON
	for _, body := range []string{"[1;38;5;208m", "[4;38;5;208m"} {
		if got := string(lines.Append(nil, sequenceEvent("\x1b"+body))); !strings.Contains(got, `"content":"\u001b`+body+`"`) {
			t.Errorf("%s gives %s", body, got)
		}
	}
}

func TestAnExplanationShowsOnlyTheBytesThatFitItsColumns(t *testing.T) {
	got := string(report.AppendExplanation(nil, sequenceEvent("\x1b[1;38;5;208m"), false))
	if !strings.Contains(got, " 1B 5B 31 3B 33 ..  ESC ") {
		t.Errorf("got %q", got)
	}
}

func TestAChartShowsACellThatIsWiderThanItsColumn(t *testing.T) {
	cells := map[graphicsets.Code]graphicsets.Cell{'!': {Text: "ffi"}}
	set, err := graphicsets.Define(graphicsets.Definition{Name: "own", Size: graphicsets.Size94, Cells: cells})
	if err != nil {
		t.Fatal(err)
	}
	var chart strings.Builder
	if err := report.WriteChart(&chart, set); err != nil || !strings.Contains(chart.String(), "ffi U+0066+0066+0069 --") {
		t.Errorf("got %s, %v", chart.String(), err)
	}
}
