package catalog_test

import (
	"math/rand/v2"
	"strings"
	"testing"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
)

// hl7Samples has, for each value of table 0211, a text and its bytes when that value is the first.
var hl7Samples = []struct{ value, text, coded string }{
	{"ASCII", "a", "a"}, {"ISO IR6", "a", "a"},
	{"8859/1", "é", "\xe9"}, {"8859/2", "ą", "\xb1"}, {"8859/3", "ĉ", "\xe6"}, {"8859/4", "ā", "\xe0"},
	{"8859/5", "я", "\xef"}, {"8859/6", "ب", "\xc8"}, {"8859/7", "α", "\xe1"}, {"8859/8", "א", "\xe0"},
	{"8859/9", "ğ", "\xf0"}, {"8859/15", "€", "\xa4"},
	{"ISO IR14", `ｱ~\`, "\xb1~\\"}, {"ISO IR87", "日|", "\x1b$BF|\x1b(B|"}, {"ISO IR159", "丂", "\x1b$(D0!\x1b(B"},
	{"JAS2020", "日", "\x1b$BF|\x1b(B"}, {"JIS X 0202", "丂", "\x1b$(D0!\x1b(B"},
	{"KS X 1001", "가", "\xb0\xa1"}, {"CNS 11643-1992", "一乂|一", "\xc4\xa1\x8e\xa2\xa1\xa1|\xc4\xa1"},
	{"GB 18030-2000", "億|😀", "\x83||\x949\xfc6"}, {"BIG-5", `功\四|`, "\xa5\\\\\xa5||"},
	{"UNICODE", "é", "é"}, {"UNICODE UTF-8", "é", "é"},
	{"UNICODE UTF-16", "é|", "\xff\xfe\xe9\x00|\x00"}, {"UNICODE UTF-32", "é", "\xff\xfe\x00\x00\xe9\x00\x00\x00"},
}

func TestEveryHL7ValueIsReadAndWritten(t *testing.T) {
	loosen := strings.NewReplacer(" ", "", "/", "-", "-", "_")
	for _, c := range hl7Samples {
		p := mustLookup(t, "HL7:"+strings.ToLower(loosen.Replace(c.value)))
		if p.Name() != "hl7:"+c.value || traits.Of(p).MailName != "" {
			t.Errorf("%s finds %v", c.value, p)
		}
		if got, err := p.With(strict).NewDecoder().String(c.coded); got != c.text || err != nil {
			t.Errorf("%v reads %q, %v", p, got, err)
		}
		if got, err := p.NewEncoder().String(c.text); got != c.coded || err != nil {
			t.Errorf("%v writes %q, %v", p, got, err)
		}
	}
}

func TestAnyListOfHL7ValuesReadsWhatItWrites(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 11))
	for range 500 {
		var values, pieces []string
		for range 1 + random.IntN(4) {
			c := hl7Samples[random.IntN(len(hl7Samples))]
			values, pieces = append(values, c.value), append(pieces, c.text)
		}
		p, err := iso2022.HL7(values, []string{"", "#@:!$%"}[random.IntN(2)])
		if err != nil {
			t.Fatal(err)
		}
		// A later value may be out of reach, because an encoding such as UTF-8 cannot be mixed with others.
		pieces = append(pieces, "|", "^", "#", "a", " ", "\r")
		var text strings.Builder
		for range 30 {
			piece := pieces[random.IntN(len(pieces))]
			if _, err := p.NewEncoder().String(piece); err == nil {
				text.WriteString(piece)
			}
		}
		coded, err := p.NewEncoder().String(text.String())
		got, readErr := mustLookup(t, p.Name()).With(strict).NewDecoder().String(coded)
		if got != text.String() || got == "" || err != nil || readErr != nil {
			t.Errorf("%v: %q is written as %q, %v, and read as %q, %v", p, text.String(), coded, err, got, readErr)
		}
	}
}

func TestTheStartStateOfHL7Returns(t *testing.T) {
	for _, c := range []struct{ label, coded, want string }{
		{"hl7:8859/1~8859/7", "\x1b-F\xe1&\xe1\x1b-F\xe1\r\xe1", "α&áα\rá"},
		{"hl7:8859/1~8859/7:#@", "\x1b-F\xe1&\xe1@\xe1", "α&α@á"},
		{"hl7:~ISO IR87", "\x1b$BF|\rF|", "日\rF|"},
		{"hl7:~ISO IR14", "\x1b(J\\M2442\\F|", `\M2442\F|`},
		{"hl7:~ISO IR14:|^", "\x1b(J\\|\\", `¥|\`},
		{"hl7:~UNICODE UTF-8", "é", "é"},
	} {
		if got, err := mustLookup(t, c.label).NewDecoder().String(c.coded); got != c.want || err != nil {
			t.Errorf("%s, %q: got %q, %v", c.label, c.coded, got, err)
		}
	}
}

func TestHL7LabelsHaveACanonicalName(t *testing.T) {
	for label, want := range map[string]string{
		"hl7: ~ISOIR87~iso-ir-87~": "hl7:~ISO IR87", "hl7:utf8": "hl7:UNICODE UTF-8", `hl7:latin1:|^~\&`: "hl7:8859/1",
	} {
		if got := mustLookup(t, label).Name(); got != want {
			t.Errorf("%q finds %s, want %s", label, got, want)
		}
	}
}

func TestAWrongHL7LabelIsExplained(t *testing.T) {
	for label, want := range map[string]string{
		"hl7:~ISO IR877": "the nearest is hl7:~ISO IR87", "hl7:GBK": "the nearest is hl7:",
		"hl7::||": "delimiters", "hl7::|a": "delimiters", "hl7::|é": "delimiters", `hl7::|^~\&#!`: "delimiters",
	} {
		if _, err := iso2022.Lookup(label); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", label, err, want)
		}
	}
	if _, err := iso2022.HL7(make([]string, 600), ""); err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("600 values: got %v", err)
	}
}

func TestHL7IsASevenBitCodeUnlessAValueUsesGR(t *testing.T) {
	for label, want := range map[string]bool{
		"hl7:": true, "hl7:~ISO IR87": true, "hl7:~8859/1": false, "hl7:BIG-5": false,
	} {
		if traits.Of(mustLookup(t, label)).IsSevenBit != want {
			t.Errorf("%s: IsSevenBit is not %v", label, want)
		}
	}
}
