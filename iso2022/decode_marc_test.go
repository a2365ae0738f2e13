package iso2022

import (
	"math/rand/v2"
	"strings"
	"testing"
)

var damagedMARCCases = []decodeCase{
	reads("ESC before a space", "MARC-8", "a\x1b line", "a\ufffd line", fault{1, Malformed}),
	reads("ESC that would open a string", "MARC-8", "\x1bXerox\x1b", "\ufffdXerox\ufffd", fault{0, Malformed}, fault{6, Malformed}),
	reads("ESC that would shift to an empty slot", "MARC-8", "\x1bno \x1bNo", "\ufffdno \ufffdNo", fault{0, Malformed}, fault{4, Malformed}),
	reads("ESC before brackets", "MARC-8", "\x1b[sic] \x1b(999)", "\ufffd[sic] \ufffd(999)", fault{0, Malformed}, fault{7, Malformed}),
	reads("ESC between a mark and its base", "MARC-8", "\xe2\x1be", "\ufffde\u0301", fault{1, Malformed}),
	reads("ESC in UNIMARC", "unimarc", "\x1b l\xc2e", "\ufffd le\u0301", fault{0, Malformed}),
	reads("EACC that lost one byte", "MARC-8", "\x1b$1!0!0\"!0#!0$!0%\x1b(Bx", "一\ufffd七三下x", fault{6, Incomplete}),
	reads("EACC that lost two bytes", "MARC-8", "\x1b$1\"!0#!0$", "\ufffd七三", fault{3, Incomplete}),
	reads("EACC in G1 that lost a byte", "MARC-8", "\x1b$)1\xb0\xa2\xa1\xb0\xa3x", "\ufffd七x", fault{4, Incomplete}),
	reads("an unused code of EACC", "MARC-8", "\x1b$1~~~!0#", "\ufffd七", fault{3, Unassigned}),
}

func TestDamagedMARC(t *testing.T) {
	var samples []string
	for _, c := range damagedMARCCases {
		if got := viaSteps(t, mustLookup(t, c.label), Options{}, []byte(c.in)); !got.equal(c.result()) {
			t.Errorf("%s: got %+v", c.name, got)
		}
		samples = append(samples, c.in, strings.Repeat(c.in, 9))
	}
	random := rand.New(rand.NewPCG(8, 8))
	inputs := 500
	if testing.Short() {
		inputs = 50
	}
	for _, label := range []string{"MARC-8", "MARC-8-lossless", "unimarc:01030205"} {
		p := mustLookup(t, label)
		for range inputs {
			checkDecoding(t, p, random.Uint32(), splice(random, samples))
		}
	}
}
