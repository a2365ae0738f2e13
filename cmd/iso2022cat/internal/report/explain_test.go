package report

import (
	"strings"
	"testing"

	"example.com/iso2022/iso2022"
)

func TestAnExplanationShowsOnlyTheBytesThatFitItsColumns(t *testing.T) {
	got := string(AppendExplanation(nil, sequenceEvent("\x1b[1;38;5;208m"), false))
	if !strings.Contains(got, " 1B 5B 31 3B 33 ..  ESC ") {
		t.Errorf("got %q", got)
	}
}

// explanationOf returns the lines that explain a stream of ISO 2022.
func explanationOf(t *testing.T, in string) string {
	p, err := iso2022.Lookup("ISO-2022")
	if err != nil {
		t.Fatal(err)
	}
	var lines []byte
	for ev := range p.NewReader(strings.NewReader(in)).All() {
		lines = AppendExplanation(lines, ev, false)
	}
	return string(lines)
}

func TestAnExplanationNamesTheFunction(t *testing.T) {
	for in, want := range map[string]string{
		"\x1b M":                    "announce: level 2 of ISO 4873",
		"\x1b !A":                   `announce: the unknown facility "!A"`,
		"\x1b%/L\x00\x1b\x00 \x00K": "announce: an 8-bit code",
		"\x1b!E":                    "designate C0: ISO-IR 106, Teletex",
		"\x1b\"E\x1b[":              "9/11, UNNAMED CONTROL",
		"\x1b\"E\x9d":               "KWE, KEYWORD END",
		"\x1b!z":                    "fault: no mapping is known for this set of controls",
		"\x1b[2 ]":                  `"2 ]": SAPV, SELECT ALTERNATIVE PRESENTATION VARIANTS`,
		"\x9b2]":                    `"2]": SDS, START DIRECTED STRING`,
	} {
		if got := explanationOf(t, in); !strings.HasSuffix(got, want+"\n") {
			t.Errorf("%q gives %q", in, got)
		}
	}
}

func TestExactlyTheSetsOfControlsThatTheDecoderKnowsHaveNames(t *testing.T) {
	for _, area := range "!\"" {
		for final := '0'; final <= '~'; final++ {
			body := string(area) + string(final)
			isFault := strings.Contains(explanationOf(t, "\x1b"+body), "fault")
			if _, hasName := controlSetNames[body]; hasName == isFault {
				t.Errorf("%s: has a name: %v; is a fault: %v", body, hasName, isFault)
			}
		}
	}
}
