package iso2022

import (
	"errors"
	"strings"
	"testing"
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

func TestLabelsHaveALengthLimit(t *testing.T) {
	dicom := func(name string) (*Profile, error) { return DICOM([]string{name}, "PN") }
	for start, lookup := range map[string]func(string) (*Profile, error){
		"UTF-8": Lookup, "terminal:UTF-8": Lookup, "x-x-x-utf-8": LookupCharset, `ISO_IR 6\ISO_IR 100`: dicom,
	} {
		longest := start + strings.Repeat(" ", MaxLabel-len(start))
		if _, err := lookup(longest); err != nil {
			t.Errorf("%s at the limit: %v", start, err)
		}
		_, err := lookup(longest + strings.Repeat(" ", 1<<16))
		if e, ok := errors.AsType[*LabelError](err); !ok || e.Nearest == "" || !strings.HasSuffix(e.Error(), "limit of 512 bytes") || len(e.Error()) > 200 {
			t.Errorf("%s past the limit: %.200v", start, err)
		}
	}
}

func TestASuggestionAllocatesLittle(t *testing.T) {
	for _, name := range []string{"nonesuch", strings.Repeat("x-", MaxLabel/2), strings.Repeat("x-", 20000)} {
		if allocs := testing.AllocsPerRun(5, func() { LookupCharset(name) }); allocs > 20 || KnownCharset(name) {
			t.Errorf("%.20s: %v allocations", name, allocs)
		}
	}
}
