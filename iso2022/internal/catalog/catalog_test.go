package catalog_test

import (
	"errors"
	"strings"
	"testing"

	"example.com/iso2022/iso2022"
)

func TestEveryLabelFindsItsProfile(t *testing.T) {
	for p := range iso2022.Profiles() {
		for _, name := range append(p.Aliases(), p.Name()) {
			loose := strings.ToLower(strings.ReplaceAll(name, "-", "_"))
			// The aliases of Big5 that name HKSCS have a profile of their own, with another encoder.
			if got := mustLookup(t, loose); got.Name() != p.Name() || (got != p) != strings.Contains(loose, "hkscs") {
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
		_, err := iso2022.Lookup(label)
		if e, ok := errors.AsType[*iso2022.LabelError](err); !ok || e.Nearest != want {
			t.Errorf("%q: got %v, want %s", label, err, want)
		}
	}
	for _, label := range []string{"", "terminal:auto", "terminal:", "dicom:ISO_IR 100:OB", "dicom:ISO_IR", strings.Repeat("x", 1<<16)} {
		if p, err := iso2022.Lookup(label); err == nil {
			t.Errorf("%.20q finds %v", label, p)
		}
	}
}

func TestLabelsHaveALengthLimit(t *testing.T) {
	dicom := func(name string) (*iso2022.Profile, error) { return iso2022.DICOM([]string{name}, "PN") }
	for start, lookup := range map[string]func(string) (*iso2022.Profile, error){
		"UTF-8": iso2022.Lookup, "terminal:UTF-8": iso2022.Lookup, "x-x-x-utf-8": iso2022.LookupCharset, `ISO_IR 6\ISO_IR 100`: dicom,
	} {
		longest := start + strings.Repeat(" ", iso2022.MaxLabel-len(start))
		if _, err := lookup(longest); err != nil {
			t.Errorf("%s at the limit: %v", start, err)
		}
		_, err := lookup(longest + strings.Repeat(" ", 1<<16))
		e, ok := errors.AsType[*iso2022.LabelError](err)
		if !ok || e.Nearest == "" || !strings.HasSuffix(e.Error(), "limit of 512 bytes") || len(e.Error()) > 200 {
			t.Errorf("%s past the limit: %.200v", start, err)
		}
	}
}

func TestASuggestionAllocatesLittle(t *testing.T) {
	for _, name := range []string{"nonesuch", strings.Repeat("x-", iso2022.MaxLabel/2), strings.Repeat("x-", 20000)} {
		if allocs := testing.AllocsPerRun(5, func() { iso2022.LookupCharset(name) }); allocs > 20 || iso2022.KnownCharset(name) {
			t.Errorf("%.20s: %v allocations", name, allocs)
		}
	}
}

// mustLookup returns the profile of a label, or fails the test.
func mustLookup(tb testing.TB, label string) *iso2022.Profile {
	tb.Helper()
	p, err := iso2022.Lookup(label)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}
