package guess_test

import (
	"strings"
	"testing"

	"example.com/iso2022/iso2022/guess"
)

func TestRankWeighsOnlyItsSample(t *testing.T) {
	fill := func(unit string) string { return strings.Repeat(unit, guess.MaxSample/len(unit)) }
	const leader, field100 = "00042nam  2200037   4500001000400000\x1e", "\x1e  \x1fa20310506d2031    m  y0frey0103"
	for _, c := range []struct{ name, data, want string }{
		{"bytes that are no UTF-8 come after the sample", fill("é") + fill("\xff"), "UTF-8"},
		{"the sample starts near the first byte beyond ASCII", fill("word") + "déjà", "UTF-8"},
		{"zeros come after a sample of UTF-16", fill("a\x00") + fill("\x00"), "UTF-16LE"},
		{"UNIMARC's field is in the sample", leader + field100, "unimarc"},
		{"UNIMARC's field comes after the sample", leader + fill("word") + field100, "MARC-8"},
	} {
		if got, err := guess.Rank([]byte(c.data)); err != nil || got[0].Label != c.want {
			t.Errorf("%s: got %v, %v; want %s", c.name, got, err, c.want)
		}
	}
}
