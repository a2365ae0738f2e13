package iso2022

import (
	"errors"
	"strings"
	"testing"

	"example.com/iso2022/graphicsets"
)

func TestEveryLabelFindsItsProfile(t *testing.T) {
	for p := range Profiles() {
		for _, name := range append(p.Aliases(), p.Name()) {
			loose := strings.ToLower(strings.ReplaceAll(name, "-", "_"))
			if got := mustLookup(t, loose); got != p {
				t.Errorf("%q finds %v, want %v", loose, got, p)
			}
		}
	}
	for alias, want := range map[string]string{
		"latin3": "ISO-8859-3", "ECMA-114": "ISO-8859-6", "arabic": "ISO-8859-6", "ASMO_449": "ISO_9036", "iso 8859 11": "ISO-8859-11",
		"ISO_8859-1:1987": "ISO-8859-1", "csISO2022JP2": "ISO-2022-JP-2", "EUC-CN": "GB2312", "ascii": "US-ASCII", "utf8": "UTF-8",
		"csISO21German": "DIN_66003", "NF_Z_62-010_(1973)": "NF_Z_62-010_1973", "ISO646-DK": "DS_2089", "Terminal:cp437": "terminal:CP437",
	} {
		if got := mustLookup(t, alias).Name(); got != want {
			t.Errorf("%q finds %s, want %s", alias, got, want)
		}
	}
}

func TestUnknownLabelSuggestsTheNearest(t *testing.T) {
	for label, want := range map[string]string{
		"ISO-8859-66": "ISO-8859-6", "iso2022jpp": "ISO-2022-JP", "marc": "MARC-8",
		"terminal:KOI8-RR": "terminal:KOI8-R", "dicom:ISO_IR 1000": "dicom:ISO_IR 100",
	} {
		_, err := Lookup(label)
		if e, ok := errors.AsType[*LabelError](err); !ok || e.Nearest != want {
			t.Errorf("%q: got %v, want %s", label, err, want)
		}
	}
	for _, label := range []string{"", "terminal:auto", "terminal:", "dicom:ISO_IR 100:OB", "dicom:ISO_IR", strings.Repeat("x", 1<<16)} {
		if p, err := Lookup(label); err == nil {
			t.Errorf("%.20q finds %v", label, p)
		}
	}
}

func TestEveryDICOMTerm(t *testing.T) {
	for number, c := range map[string][2]string{
		"100": {"\xe9", "é"}, "101": {"\xb1", "ą"}, "109": {"\xe6", "ĉ"}, "110": {"\xe0", "ā"}, "144": {"\xd0", "а"},
		"127": {"\xc8", "ب"}, "126": {"\xe1", "α"}, "138": {"\xe0", "א"}, "148": {"\xf0", "ğ"}, "203": {"\xa4", "€"},
		"166": {"\xa1", "ก"}, "13": {"\xb1", "ｱ"}, "6": {"~", "~"}, "149": {"\xb0\xa1", "가"}, "58": {"\xb0\xa1", "啊"},
		"87": {"\x1b$B0!\x1b(B", "亜"}, "159": {"\x1b$(D0!\x1b(B", "丂"}, "192": {"é", "é"},
	} {
		for _, prefix := range []string{"ISO_IR ", "ISO 2022 IR ", "ISO IR ", "ISO_2022_IR_", "iso-ir-"} {
			p, err := DICOM([]string{prefix + number + " "}, "LO")
			if err != nil {
				t.Fatal(err)
			}
			if got, _ := p.NewDecoder().String(c[0]); got != c[1] {
				t.Errorf("%v: got %q, want %q", p, got, c[1])
			}
		}
	}
}

// closedProfile allows ASCII, Latin/Arabic and a private set with every kind of cell.
func closedProfile(tb testing.TB, sevenBit bool) *Profile {
	private, err := graphicsets.Define(graphicsets.Definition{Name: "private", Size: graphicsets.Multi96, Final: "7", Cells: map[graphicsets.Code]graphicsets.Cell{
		0x2020: {Text: "♠"}, 0x7F7F: {Text: "😀"}, 0x2121: {Text: "♠♥"}, 0x2122: {Text: "\u0301", Mark: true},
	}})
	if err != nil {
		tb.Fatal(err)
	}
	p, err := Define(Definition{
		Name: "closed", Register: graphicsets.Standard().With(private), SevenBit: sevenBit,
		Initial: ascii(), Allowed: []*graphicsets.Set{isoIR("127"), private},
	})
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

func TestDefinedProfileAllowsOnlyItsSets(t *testing.T) {
	got := viaTransform(t, closedProfile(t, false), Options{}, []byte("\x1b$-7\xa0\xa0\x1b$B0!\x1b(B\x1b%Gé\x1b%@\x1b(9a"), uncut(), 64)
	want := result{text: "♠\ufffd\ufffd\ufffd\ufffd\ufffd", faults: []fault{{6, Forbidden}, {9, Forbidden}, {14, Forbidden}, {22, Forbidden}, {25, UnknownSet}}}
	if !got.equal(want) {
		t.Errorf("got %+v", got)
	}
	for name, d := range map[string]Definition{
		"no name":         {Initial: ascii()},
		"no G0":           {Name: "x"},
		"96-set in G0":    {Name: "x", Initial: [4]*graphicsets.Set{isoIR("100")}},
		"nil set":         {Name: "x", Initial: ascii(), Allowed: []*graphicsets.Set{nil}},
		"unmapped set":    {Name: "x", Initial: ascii(), Allowed: []*graphicsets.Set{isoIR("202")}},
		"not in register": {Name: "x", Initial: ascii(), Register: new(graphicsets.Register)},
	} {
		if _, err := Define(d); err == nil {
			t.Errorf("%s: accepted", name)
		}
	}
}
