package catalog_test

import (
	"fmt"
	"strings"
	"testing"

	"example.com/iso2022/iso2022"
)

func TestDVBPicksATable(t *testing.T) {
	for _, c := range []struct{ label, text, want string }{
		{"dvb", "é€\n", "\xc2e\xa4\x8a"}, {"dvb:latin1", "é", "\xe9"}, {"dvb:latin1", "é€", "\x0b\xe9\xa4"}, {"dvb", "aя", "\x01a\xef"},
		{"dvb:latin1", "ő", "\x10\x00\x02\xf5"}, {"dvb", "яé\n", "\x15яé\ue08a"}, {"dvb", "", ""},
		{"dvb", strings.Repeat("a", 1025), "\x15" + strings.Repeat("a", 1025)},
	} {
		if got, err := mustLookup(t, c.label).NewEncoder().String(c.text); got != c.want || err != nil {
			t.Errorf("%s %.9q: got %.9q, %v", c.label, c.text, got, err)
		}
	}
}

func TestDVBWritesTheChosenSelector(t *testing.T) {
	// Each text is followed by a line break, which every table has.
	for selector, c := range map[string]struct{ text, want, lacks string }{
		"none": {"é", "\xc2e\x8a", "я"}, "01": {"я", "\x01\xef\x8a", "é"}, "0b": {"€", "\x0b\xa4\x8a", "¤"},
		"10 00 0F": {"€", "\x10\x00\x0f\xa4\x8a", "¤"}, "100001": {"a", "\x10\x00\x01a\x8a", "€"},
		"11": {"\ufeff亜", "\x11\xfe\xff\x4e\x9c\xe0\x8a", "😀"}, "12": {"가", "\x12\xb0\xa1\xe0\x8a", "ب"},
		"13": {"啊", "\x13\xb0\xa1\xe0\x8a", "가"}, "14": {"a一", "\x14\x00a\x4e\x00\xe0\x8a", "가"},
		"0x15": {"a", "\x15a\ue08a", "\ue086"},
	} {
		p := mustLookup(t, "DVB:Selector="+selector)
		// The text is not at its end, so an encoder that looked ahead would write nothing.
		dst := make([]byte, 16)
		if n, _, err := p.NewEncoder().Transform(dst, []byte(c.text+"\n"), false); string(dst[:n]) != c.want {
			t.Errorf("%v: got %q, %v", p, dst[:n], err)
		}
		for _, reader := range []*iso2022.Profile{p, mustLookup(t, "dvb")} {
			if got, err := reader.With(strict).NewDecoder().String(c.want); got != c.text+"\n" {
				t.Errorf("%v, read as %v: got %q, %v", p, reader, got, err)
			}
		}
		for _, text := range []string{c.lacks, "\x01", "\x1b[m", "\u0086", "\ue08a"} {
			if got, err := p.NewEncoder().String(text); causeOf(err) != iso2022.Unencodable {
				t.Errorf("%v writes %q as %q, %v", p, text, got, err)
			}
		}
	}
}

func TestEverySelectorThatIsReadHasALabel(t *testing.T) {
	reader := mustLookup(t, "dvb").With(strict)
	for b := range byte(' ') {
		for _, selector := range [][]byte{{b}, {0x10, 0, b}, {0x10, 1, b}} {
			_, readErr := reader.NewDecoder().Bytes(selector)
			label := fmt.Sprintf("dvb:selector=%X", selector)
			p, err := iso2022.Lookup(label)
			if (err == nil) != (readErr == nil) {
				t.Errorf("%s: reading gives %v, and the label %v", label, readErr, err)
			}
			if err != nil {
				continue
			}
			coded, err := p.NewEncoder().String("a\n")
			text, _ := reader.NewDecoder().String(coded)
			if !strings.HasPrefix(coded, string(selector)) || text != "a\n" || p.Name() != label {
				t.Errorf("%s finds %v, which writes %q, %v", label, p, coded, err)
			}
		}
	}
}
