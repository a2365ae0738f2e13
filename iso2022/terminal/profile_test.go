package terminal

import (
	"strings"
	"testing"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
)

func TestTheNameOfAProfileChangesNothing(t *testing.T) {
	// The profile's own CR ends a line, and its own HT takes a parameter.
	const log = "one^m\rtwo^m\tXthree^m and the rest"
	cast := `{"version":2,"width":40,"height":5}` + "\n" + `[0,"o","a\tXb"]`
	for _, name := range []string{"mine", "terminal", "terminal-7", "terminal:UTF-8", "auto"} {
		p, err := iso2022.Define(iso2022.Definition{
			Name:    name,
			Initial: [4]*graphicsets.Set{graphicsets.Standard().ByNumber("6")},
			Controls: []iso2022.Control{
				{Code: controls.CR, Acronym: "NL", Text: "\n"},
				{Code: controls.HT, Acronym: "SKIP", Params: 1},
			},
		})
		if err != nil {
			t.Fatal(err)
		}
		for in, want := range map[string]string{spelt(log): "one\ntwothree and the rest\n", cast: "ab\n"} {
			if got, _ := transcribe(t, strings.NewReader(in), Options{Profile: p}); got != want {
				t.Errorf("%s: %q gives %q, want %q", name, in, got, want)
			}
		}
	}
}
