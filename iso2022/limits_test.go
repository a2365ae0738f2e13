package iso2022

import (
	"io"
	"runtime"
	"strings"
	"testing"
	"weak"

	"golang.org/x/text/transform"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/costtest"
)

// These tests check the limits and the range checks of the package: each must hold at its exact value.

// longestCell is the longest text that a cell of a set may have.
var longestCell = strings.Repeat("\u0301", graphicsets.MaxCellText/2)

func TestEachLimitIsExact(t *testing.T) {
	repeat := strings.Repeat
	longMarks := [4]*graphicsets.Set{G1: oneCellSet(t, graphicsets.Size96, "0", '!', graphicsets.Cell{Text: longestCell, Mark: true})}
	overstrike := Options{Overstrike: true}
	for _, c := range []struct {
		name    string
		options Options
		most    int
		input   func(n int) string
	}{
		{"intermediates", Options{}, MaxIntermediates, func(n int) string { return "\x1b" + repeat("#", n) + "0" }},
		{"parameter bytes", Options{}, MaxParameterBytes, func(n int) string { return "\x1b[" + repeat("1", n) + "m" }},
		{"the name in a segment", Options{}, MaxSegmentName, func(n int) string {
			return "\x1b%/1\x80\xe4" + repeat("n", n) + "\x02" + repeat("x", 99-n)
		}},
		{"the bytes of marks", Options{Initial: longMarks}, MaxInterrupted / len(longestCell), func(n int) string {
			return repeat("\xa1", n) + "a"
		}},
		{"the columns of a line", overstrike, MaxOverstrikeLine / 8, func(n int) string { return repeat("\t", n) }},
		{"the bytes of a line", overstrike, MaxOverstrikeLine / 4, func(n int) string { return repeat("\x1b[1m", n) }},
	} {
		for n, want := range map[int]bool{c.most: false, c.most + 1: true} {
			exceeded := false
			c.options.OnFault = func(fault *Error) { exceeded = exceeded || fault.Cause == LimitExceeded }
			if _, err := mustLookup(t, "auto").With(c.options).NewDecoder().Bytes([]byte(c.input(n))); err != nil || exceeded != want {
				t.Errorf("%s, %d: the limit is exceeded: %v, %v", c.name, n, exceeded, err)
			}
		}
	}
}

func TestValuesOutOfRangeAreNotObeyed(t *testing.T) {
	for _, c := range []struct{ name, label, input, want string }{
		{"a reference has at most six digits", "MARC-8-lossless", "&#x000041;&#x0000041;", "A&#x0000041;"},
		{"a reference is to a character", "MARC-8-lossless", "&#xD800;&#x110000;", "&#xD800;&#x110000;"},
		{"the selector of a compressed string is cut short", "dvb", "\x1f", "\uFFFD"},
		{"a macro repeats a character zero times", "arib", "\x95A!" + strings.Repeat("\x98@\xa2", 5) + "\x95O", "あああああ"},
	} {
		t.Run(c.name, func(t *testing.T) { checkText(t, mustLookup(t, c.label), c.input, c.want) })
	}
}

func TestALetterKeepsTheFirstVowelsThatFit(t *testing.T) {
	got, err := mustLookup(t, "ISO_9036").With(Options{Overstrike: true}).NewDecoder().String("H" + strings.Repeat("\bn", 7) + "\boG")
	if want := "\u0628" + strings.Repeat("\u064E", 7) + "\u0627"; got != want || err != nil {
		t.Errorf("got %+q, %v; want %+q", got, err, want)
	}
}

func TestAnEventWithMuchTextIsNotCutToTheBuffer(t *testing.T) {
	longCells := [4]*graphicsets.Set{G1: oneCellSet(t, graphicsets.Size96, "0", '!', graphicsets.Cell{Text: longestCell})}
	for _, c := range []struct {
		name        string
		profile     *Profile
		input, want string
		room        int
	}{
		{"a repeated character", mustLookup(t, "arib"), "\x98\x7f\xa2", strings.Repeat("あ", 63), 150},
		{
			"a string of long cells", mustLookup(t, "auto").With(Options{Initial: longCells}),
			"\x1b]" + strings.Repeat("\xa1", 500) + "\a", "\x1b]" + strings.Repeat(longestCell, 500) + "\a", 7000,
		},
	} {
		var text []byte
		m, src, dst := c.profile.NewMachine(), []byte(c.input), make([]byte, c.room)
		for err := transform.ErrShortDst; err == transform.ErrShortDst; {
			var nDst, nSrc int
			nDst, nSrc, err = m.Transform(dst, src, true)
			text, src = append(text, dst[:nDst]...), src[nSrc:]
		}
		if string(text) != c.want {
			t.Errorf("%s: got %d bytes, want %d", c.name, len(text), len(c.want))
		}
	}
}

func TestAnInterruptedSequenceDoesNotCopyTheInputAfterIt(t *testing.T) {
	m, src := mustLookup(t, "auto").NewMachine(), []byte("\x1b[1\nm"+strings.Repeat("x", 1<<20))
	dst, n := make([]byte, len(src)), 0
	allocated := costtest.Allocated(func() { n, _, _ = m.Transform(dst, src, true) })
	if n != len(src) || string(dst[:6]) != "\n\x1b[1mx" || allocated > 1<<16 {
		t.Errorf("got %d bytes that start %q, and allocated %d", n, dst[:6], allocated)
	}
}

func TestSkipDoesNotGoBack(t *testing.T) {
	m := mustLookup(t, "auto").NewMachine()
	m.Skip(5)
	m.Skip(-3)
	if got := m.State().Offset(); got != 5 {
		t.Errorf("got offset %d", got)
	}
}

func TestAReaderGivesUpAfterAHundredEmptyReads(t *testing.T) {
	var source emptyReader
	if _, err := mustLookup(t, "auto").NewReader(&source).Next(); err != io.ErrNoProgress || source.reads != 100 {
		t.Errorf("got %v after %d reads", err, source.reads)
	}
}

func TestAnErrorShowsOnlyItsFirstBytes(t *testing.T) {
	fault := Error{Cause: LimitExceeded, Bytes: []byte("123456789")}
	if got := fault.Error(); !strings.Contains(got, "(31 32 33 34 35 36 37 38 ...)") {
		t.Errorf("got %q", got)
	}
}

func TestDefineRefusesNumbersOutOfRange(t *testing.T) {
	control := func(acronym, params int) []Control {
		return []Control{{Code: controls.BEL, Acronym: strings.Repeat("A", acronym), Params: params}}
	}
	for reason, d := range map[string]Definition{
		"":                {Controls: control(16, MaxParameterBytes)},
		"1 to 16 bytes":   {Controls: control(17, 0)},
		"parameter bytes": {Controls: control(1, MaxParameterBytes+1)},
		"from G0 to G3":   {GL: G3 + 1},
		"and a shift":     {Placements: []Placement{{Set: isoIR("100"), Shift: SS3 + 1}}},
	} {
		d.Name, d.Initial[G0] = "own", isoIR("6")
		if _, err := Define(d); (err == nil) != (reason == "") || err != nil && !strings.Contains(err.Error(), reason) {
			t.Errorf("got %v, want %q", err, reason)
		}
	}
}

func TestACallersSetIsNotKeptOnceItsProfileIsGone(t *testing.T) {
	set := oneCellSet(t, graphicsets.Size96, "0", '!', graphicsets.Cell{Text: "☆"})
	kept := weak.Make(set)
	dst := make([]byte, 16)
	n, _, err := mustLookup(t, "auto").With(Options{Initial: [4]*graphicsets.Set{G1: set}}).NewMachine().Transform(dst, []byte("\xa1"), true)
	if string(dst[:n]) != "☆" || err != nil {
		t.Fatalf("got %q, %v", dst[:n], err)
	}
	runtime.GC()
	if kept.Value() != nil {
		t.Error("the tables that all profiles share still hold the set")
	}
}
