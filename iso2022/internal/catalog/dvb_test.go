package catalog_test

import (
	"strings"
	"testing"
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
