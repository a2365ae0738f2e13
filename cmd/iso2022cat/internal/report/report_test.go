package report

import (
	"encoding/json"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
)

func TestEveryEventIsOneSoundLine(t *testing.T) {
	p, err := iso2022.Lookup("auto")
	if err != nil {
		t.Fatal(err)
	}
	const in = "\"\\\u2028\x7f\u009b\xff\x1b)k\x0eH\x1c\x1bn\x1b(~\x1b(Zz\x1b F\x1b!@\x1b&@\x1b7\x1bM\x1b[\b1m\x1b]\n\"\x1b\\\x1b%G\x1b%@\x1b%Ax"
	const file = "a\"\n\xff"
	kinds, offset := map[string]bool{}, 0
	for ev, err := range p.NewReader(strings.NewReader(in)).All() {
		if err != nil {
			t.Fatal(err)
		}
		line := (&JSON{File: file}).Append(nil, ev)
		var got struct {
			Offset, Length   int
			Kind, Text, File string
		}
		if err := json.Unmarshal(line, &got); err != nil || got.Offset != offset || got.File != strings.ToValidUTF8(file, "\ufffd") ||
			got.Kind == "text" && got.Text != string(ev.Text) {
			t.Errorf("%s: %v", line, err)
		}
		if !utf8.Valid(line) { // json.Unmarshal accepts bad UTF-8, but other parsers do not.
			t.Errorf("%q is not UTF-8", line)
		}
		kinds[got.Kind], offset = true, offset+got.Length
		for _, line := range [][]byte{line, AppendExplanation(nil, ev, false)} {
			if strings.IndexFunc(string(line), unicode.IsControl) != len(line)-1 {
				t.Errorf("%q holds a control", line)
			}
		}
	}
	if len(kinds) != int(iso2022.KindSkipped) || offset != len(in) {
		t.Errorf("%d bytes gave the kinds %v", offset, kinds)
	}
}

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
