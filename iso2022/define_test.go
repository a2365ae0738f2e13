package iso2022

import (
	"strings"
	"testing"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/testkit"
)

// closedProfile returns a profile that allows only ASCII, Latin/Arabic and a private set that has every kind of cell.
func closedProfile(tb testing.TB, sevenBit bool) *Profile {
	cells := map[graphicsets.Code]graphicsets.Cell{
		0x2020: {Text: "♠"}, 0x7F7F: {Text: "😀"}, 0x2121: {Text: "♠♥"}, 0x2122: {Text: "\u0301", Mark: true},
	}
	private, err := graphicsets.Define(graphicsets.Definition{Name: "private", Size: graphicsets.Multi96, Final: "7", Cells: cells})
	if err != nil {
		tb.Fatal(err)
	}
	p, err := Define(Definition{
		Name: "closed", Register: graphicsets.Standard().With(private), SevenBit: sevenBit,
		Initial: format.OnlyASCII(), Allowed: []*graphicsets.Set{isoIR("127"), private},
	})
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func TestDefinedProfileAllowsOnlyItsSets(t *testing.T) {
	got := viaTransform(t, closedProfile(t, false), Options{}, []byte("\x1b$-7\xa0\xa0\x1b$B0!\x1b(B\x1b%Gé\x1b%@\x1b(9a"), testkit.Uncut(), 64)
	want := result{
		text:   "♠\ufffd\ufffd\ufffd\ufffd\ufffd",
		faults: []fault{{6, Forbidden}, {9, Forbidden}, {14, Forbidden}, {22, Forbidden}, {25, UnknownSet}},
	}
	if !got.equal(want) {
		t.Errorf("got %+v", got)
	}
	for name, d := range map[string]Definition{
		"no name":         {Initial: format.OnlyASCII()},
		"no G0":           {Name: "x"},
		"96-set in G0":    {Name: "x", Initial: [4]*graphicsets.Set{isoIR("100")}},
		"nil set":         {Name: "x", Initial: format.OnlyASCII(), Allowed: []*graphicsets.Set{nil}},
		"unmapped set":    {Name: "x", Initial: format.OnlyASCII(), Allowed: []*graphicsets.Set{isoIR("202")}},
		"not in register": {Name: "x", Initial: format.OnlyASCII(), Register: new(graphicsets.Register)},
	} {
		if _, err := Define(d); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}

// oddDefinitions returns definitions that together use every field of Definition except Register. The property
// tests and the fuzzers include their profiles.
func oddDefinitions() []Definition {
	untilSemicolon := func(params []byte) bool { return params[len(params)-1] != ';' }
	return []Definition{
		{
			Name: "wide G0", GR: G2,
			Initial: [4]*graphicsets.Set{builtin.JISX0208.Set(), builtin.ASCII.Set(), builtin.JISKatakana.Set(), builtin.Latin1.Set()},
			Placements: []Placement{
				{builtin.ASCII.Set(), LS1}, {builtin.JISKatakana.Set(), LS2R}, {builtin.Latin1.Set(), LS3R},
				{builtin.LatinGreek.Set(), LS3R}, {builtin.JISX0212.Set(), LS0},
			},
			ResetAt: []controls.Code{controls.FF, controls.IS1}, SS2: controls.EM, SS3: controls.IS3,
			C1Text: map[controls.Code]rune{0x8E: '€', 0x88: 0x98},
			Controls: []Control{
				{Code: controls.LF, Acronym: "DOWN"}, {Code: controls.CR, Acronym: "NEW", Text: "\n"},
				{Code: controls.IS1, Acronym: "GO", Params: 2}, {Code: controls.CSI, Acronym: "LIST", Params: 1, More: untilSemicolon},
			},
		},
		{
			Name: "GL on G1", SevenBit: true, GL: G1, SS2: controls.EM,
			Initial:    [4]*graphicsets.Set{builtin.ISO9036.Set(), builtin.ASCII.Set(), builtin.TeletexSupplementary.Set()},
			Placements: []Placement{{builtin.ISO9036.Set(), LS0}, {builtin.TeletexSupplementary.Set(), SS2}, {builtin.LatinCyrillic.Set(), LS3}},
		},
		{
			Name: "by name", Allowed: []*graphicsets.Set{builtin.Latin1.Set()},
			Initial: [4]*graphicsets.Set{builtin.ASCII.Set(), builtin.LatinThai.Set()},
		},
		{
			Name: "own EUC", SingleShiftsInGR: true,
			Initial: [4]*graphicsets.Set{builtin.ASCII.Set(), builtin.JISX0208.Set(), builtin.JISKatakana.Set(), builtin.JISX0212.Set()},
		},
		{
			Name: "designated EUC", Initial: format.OnlyASCII(), SingleShiftsInGR: true,
			Placements: []Placement{{builtin.LatinGreek.Set(), SS2}, {builtin.TeletexSupplementary.Set(), SS2}, {builtin.KSX1001.Set(), SS3}},
		},
	}
}

func TestDefinedFormats(t *testing.T) {
	for i, c := range []struct{ text, coded string }{
		{"亜aｱé€\n\fｱ", "0!\x0ea\xb1\x1b|\xe9\x8e\x0f\r\f\xb1"},
		{"aéبж", "a\x19Be\x0fH\x1b/L\x1boV\x0e"},
		{"กéก", "\xa1\x1b/A\x1b|\xe9\x1b~\xa1"},
		{"a亜ｱ丂", "a\xb0\xa1\x8e\xb1\x8f\xb0\xa1"},
		{"ά가é", "\x1b.F\x8e\xdc\x1b$+C\x8f\xb0\xa1\x1b*v\x8e\xc2e"},
	} {
		p := mustDefine(t, oddDefinitions()[i])
		if got := mustEncode(t, p, []byte(c.text)); string(got) != c.coded {
			t.Errorf("%v writes %q", p, got)
		}
		if got := viaSteps(t, p, strict, []byte(c.coded)); !got.equal(result{text: c.text}) {
			t.Errorf("%v reads %+v", p, got)
		}
	}
}

func TestASingleShiftInGRTakesNoASCII(t *testing.T) {
	got := viaSteps(t, mustDefine(t, oddDefinitions()[3]), Options{}, []byte("\x8e1\x1bN2"))
	if want := (result{text: "\ufffd1\ufffd2", faults: []fault{{0, Incomplete}, {2, Incomplete}}}); !got.equal(want) {
		t.Errorf("got %+v", got)
	}
}

func TestControlsWithParameters(t *testing.T) {
	p := mustDefine(t, oddDefinitions()[0])
	for in, want := range map[string]result{
		"\x0e\x1f\x1b\xff0!\n\x9b1;\r": {text: "␎<GO 1B FF>亜<DOWN><LIST 31 3B>\n"},
		"\x1fa":                        {text: "\ufffd", faults: at(0, Incomplete)},
		"\x9b" + strings.Repeat("1", MaxParameterBytes) + "0!": {text: "\ufffd亜", faults: at(0, LimitExceeded)},
	} {
		if got := viaPush(t, p, Options{Controls: ShowControls}, []byte(in), testkit.PiecesOf(1), true); !got.equal(want) {
			t.Errorf("%.20q: got %+v", in, got)
		}
	}
}

func TestContradictionsAreRefusedWithTheReason(t *testing.T) {
	for want, change := range map[string]func(*Definition){
		"GL starts on G3":         func(d *Definition) { d.GL = G3 },
		"from G0 to G3":           func(d *Definition) { d.GR = 4 },
		"graphicsets.Define":      func(d *Definition) { d.Initial[G1] = new(graphicsets.Set) },
		"has no GR":               func(d *Definition) { d.SevenBit, d.GR = true, G2 },
		"7-bit code has no GR":    func(d *Definition) { d.SevenBit, d.SingleShiftsInGR = true, true },
		"is reached by LS1R":      func(d *Definition) { d.SevenBit, d.Placements = true, []Placement{{builtin.Latin1.Set(), LS1R}} },
		"needs a set and a shift": func(d *Definition) { d.Placements = []Placement{{Set: builtin.Latin1.Set()}} },
		"cannot go in G0":         func(d *Definition) { d.Placements = []Placement{{builtin.Latin1.Set(), LS0}} },
		"must be in Initial":      func(d *Definition) { d.Allowed = []*graphicsets.Set{builtin.LatinThai.Set()} },
		"does not start in G2": func(d *Definition) {
			d.Initial[G1], d.Placements = builtin.LatinThai.Set(), []Placement{{builtin.LatinThai.Set(), SS2}}
		},
		"could bring that back": func(d *Definition) {
			d.Initial[G1], d.Placements = builtin.LatinThai.Set(), []Placement{{builtin.LatinThai.Set(), LS1}, {builtin.Latin1.Set(), LS1}}
		},
		"is both SS2 and SS3": func(d *Definition) { d.SS2, d.SS3 = controls.EM, controls.EM },
		"is both text and the control": func(d *Definition) {
			d.C1Text, d.Controls = map[controls.Code]rune{0x80: '€'}, []Control{{Code: 0x80, Acronym: "X"}}
		},
		"ESC cannot be":            func(d *Definition) { d.Controls = []Control{{Code: controls.ESC, Acronym: "X"}} },
		"15/15 cannot be":          func(d *Definition) { d.Controls = []Control{{Code: 0xFF, Acronym: "X"}} },
		"in a 7-bit code":          func(d *Definition) { d.SevenBit, d.SS2 = true, 0x90 },
		"no C0 control":            func(d *Definition) { d.C1Text = map[controls.Code]rune{0x80: 0x1B} },
		"needs an acronym":         func(d *Definition) { d.Controls = []Control{{Code: 1}} },
		"0 to 512":                 func(d *Definition) { d.Controls = []Control{{Code: 1, Acronym: "X", Params: -1}} },
		"one format effector":      func(d *Definition) { d.Controls = []Control{{Code: 1, Acronym: "X", Text: "\x1b"}} },
		"cannot be a single shift": func(d *Definition) { d.SS2 = controls.LF },
		"cannot reset":             func(d *Definition) { d.ResetAt = []controls.Code{controls.NEL} },
	} {
		d := Definition{Name: "x", Initial: format.OnlyASCII()}
		change(&d)
		if _, err := Define(d); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDelimiters(t *testing.T) {
	d := Definition{
		Name: "fields", Initial: [4]*graphicsets.Set{isoIR("6")}, Delimiters: "|^",
		Placements: []Placement{{isoIR("168"), LS0}, {isoIR("21"), LS0}, {isoIR("13"), LS0}, {isoIR("89"), LS1}, {isoIR("144"), LS2R}},
	}
	p := mustDefine(t, d)
	for in, want := range map[string]string{
		"\x1b(K{|{":        "ä|{", // The German set has a letter at that byte.
		"\x1b(I6^6":        "ｶ^6", // So has katakana.
		"\x1b)k\x0eH|H":    "ب|H", // The shift ends too.
		"\x1b$BF|\x1b(B|a": "日|a", // Inside a character the byte is no delimiter.
	} {
		checkText(t, p, strings.Repeat(in+"|", 50), strings.Repeat(want+"|", 50))
	}
	const text = "日|ب^ب|ђ|ђä"
	coded := mustEncode(t, p, []byte(text))
	if want := "\x1b$BF|\x1b(B|\x1b)k\x0eH\x0f^\x1b)k\x0eH\x0f|\x1b.L\x1b}\xf2|\x1b.L\x1b}\xf2\x1b(K{\x1b(B"; string(coded) != want {
		t.Errorf("got %q", coded)
	}
	checkText(t, p.With(strict), string(coded), text)
	if coded, err := p.NewEncoder().String("ö"); err == nil {
		t.Errorf("a letter at a delimiter's byte is written as %q", coded)
	}

	for _, d.Delimiters = range []string{" ", "\n", "é"} {
		if _, err := Define(d); err == nil {
			t.Errorf("the delimiter %q is accepted", d.Delimiters)
		}
	}
}
