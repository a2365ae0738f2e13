package iso2022_test

import (
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
)

// The traits come from the fields of a format, or are stated. These tests hold them against what the decoders do.

// profilesWithArguments returns every built-in profile, and some whose labels take arguments.
func profilesWithArguments(t *testing.T) []*iso2022.Profile {
	all := slices.Collect(iso2022.Profiles())
	for _, label := range []string{
		"terminal:ISO-8859-2", "terminal:GBK", "terminal:DIN_66003", "dvb:ISO-8859-5", "dvb:UTF-8",
		"unimarc:0103", "unimarc:0102", "unimarc:50", "ISO-2022-7:89", "ISO-2022:100,87",
		"dvb:selector=none", "dvb:selector=15", "hl7:", "hl7:8859/2", "hl7:ISO IR14", "hl7:ISO IR14:|^", "hl7:~ISO IR87",
		"hl7:BIG-5", "hl7:CNS 11643-1992", "hl7:UNICODE", "hl7:UNICODE UTF-32",
		"dicom:ISO_IR 100", "dicom:ISO_IR 13", "dicom:ISO_IR 192", `dicom:\ISO 2022 IR 87:PN`, "dicom:GB18030",
	} {
		all = append(all, profileOf(t, label))
	}
	return all
}

func profileOf(t *testing.T, label string) *iso2022.Profile {
	t.Helper()
	p, err := iso2022.Lookup(label)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func textUnder(p *iso2022.Profile, coded string) string {
	text, _ := p.NewDecoder().String(coded)
	return text
}

func isNoCharacter(r rune) bool { return r == utf8.RuneError || unicode.In(r, unicode.Cc, unicode.Co) }

func TestTraitsAgreeWithTheDecoders(t *testing.T) {
	ascii := "\n\t+AGE- ~{ &#x41; "
	for b := ' '; b <= '~'; b++ {
		ascii += string(b)
	}
	for _, p := range profilesWithArguments(t) {
		keeps := func(text string) bool { return textUnder(p, text) == text }
		check := func(trait string, stated, seen bool) {
			if stated != seen {
				t.Errorf("%v: %s is %v, but the decoder says %v", p, trait, stated, seen)
			}
		}
		check("ExtendsASCII", p.ExtendsASCII(), keeps(ascii))
		check("CanHoldRecords", traits.Of(p).CanHoldRecords, keeps("AZaz09\x1f\x1e\x1d"))
		check("ReadsUTF8", traits.Of(p).ReadsUTF8, keeps("é日я"))
	}
}

func TestTraitsOfLinksAgreeWithTheEncodersAndDecoders(t *testing.T) {
	for _, p := range profilesWithArguments(t) {
		const keys = "\x03\r\x7f"
		coded, err := p.NewEncoder().String(keys)
		if p.CanEncode() && traits.Of(p).CarriesKeys != (err == nil && strings.HasSuffix(coded, keys)) {
			t.Errorf("%v writes keys as %q, %v", p, coded, err)
		}
		allows := func(line string) bool {
			_, err := p.With(iso2022.Options{Strict: true}).NewDecoder().String(line)
			return err == nil
		}
		if traits.Of(p).EndsLinesInG0 && (!allows("\x1b$B0!\x1b(B\n") || allows("\x1b$B0!\n\x1b(B")) {
			t.Errorf("%v has another rule for the end of a line", p)
		}
	}
}

func TestASingleByteEncodingReadsEachByteAlone(t *testing.T) {
	for _, p := range profilesWithArguments(t) {
		if !p.IsSingleByte() {
			continue
		}
		var coded, want strings.Builder
		for b := range 256 {
			if one := string([]byte{byte(b)}); b&0x7F >= ' ' && !strings.ContainsFunc(textUnder(p, one), isNoCharacter) {
				coded.WriteString(one + "a")
				want.WriteString(textUnder(p, one) + textUnder(p, "a"))
			}
		}
		if textUnder(p, coded.String()) != want.String() {
			t.Errorf("%v reads some bytes together", p)
		}
	}
	for label, want := range map[string]bool{
		"ISO-8859-1": true, "KOI8-R": true, "windows-1258": true, "IBM037": true, "US-ASCII": true, "JIS_X0201": true,
		"ISO_6937": false, "ANSEL": false, "EUC-KR": false, "Shift_JIS": false, "UTF-8": false, "UTF-16": false,
		"auto": false, "ISO-2022-JP": false, "MARC-8": false, "terminal:KOI8-R": false,
	} {
		if profileOf(t, label).IsSingleByte() != want {
			t.Errorf("%s: IsSingleByte is not %v", label, want)
		}
	}
}

func TestASupersetHasEveryCharacterAtTheSameCode(t *testing.T) {
	subsets := 0
	for _, p := range profilesWithArguments(t) {
		if traits.Of(p).Wider == "" {
			continue
		}
		wider := profileOf(t, traits.Of(p).Wider)
		if !traits.Of(p).IsSubset {
			continue
		}
		subsets++
		narrow, wide := p.NewDecoder(), wider.NewDecoder()
		for code := 0xA000; code <= 0xFFFF; code++ {
			coded := string([]byte{byte(code >> 8), byte(code)})
			text, _ := narrow.String(coded)
			// GBK has other code points for a dot and a dash, and CP949 is older than KS X 1001's postal mark.
			if strings.ContainsFunc(text, isNoCharacter) || text == "・" || text == "―" || text == "㉾" {
				continue
			}
			if other, _ := wide.String(coded); other != text && byte(code) >= 0xA0 {
				t.Errorf("%q is %q in %v, and %q in %v", coded, text, p, other, wider)
			}
		}
	}
	if subsets == 0 {
		t.Error("no profile has a superset")
	}
}

func TestTraitsDoNotComeFromTheName(t *testing.T) {
	for _, name := range []string{"UTF-8", "MARC-8", "dvb", "UTF-16", "auto", "ISO-8859-1"} {
		german := graphicsets.Standard().ByNumber("21")
		p, err := iso2022.Define(iso2022.Definition{Name: name, Initial: [4]*graphicsets.Set{german}})
		if err != nil {
			t.Fatal(err)
		}
		if got, want := *traits.Of(p), (traits.Traits{CanHoldRecords: true, HasC1: true, CarriesKeys: true, MailName: name}); got != want {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func TestANilProfileHasNoTraits(t *testing.T) {
	if p := (*iso2022.Profile)(nil); p.ExtendsASCII() || p.IsSingleByte() {
		t.Error("a nil profile has a trait")
	}
}
