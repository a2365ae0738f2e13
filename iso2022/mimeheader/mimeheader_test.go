package mimeheader

import (
	"encoding/base64"
	"errors"
	"testing"
	"unicode/utf8"

	"example.com/iso2022/iso2022"
)

var decodeCases = []struct {
	name, in, want string
	errorAt        int // the offset of the expected error, or -1 for no error
}{
	{"plain text is unfolded", "a\r\n b\n\tc =? d ?=", "a b\tc =? d ?=", -1},
	{"space stays beside text, not between words", "a =?utf-8?q?b_?= \r\n =?latin1?Q?=E9?= c", "a b é c", -1},
	{"aliases of one charset join", "=?sjis?Q?=93?==?Shift_JIS*ja?Q?=FA?=", "日", -1},
	{"text keeps words apart", "=?utf-8?Q?=C3?=x=?utf-8?Q?=A9?=", "\ufffdx\ufffd", 0},
	{"no padding, and a fold inside", "=?utf-8?B?w6\r\n k?=", "é", -1},
	{"each word has its byte-order mark", "=?utf-16?B?//5hAA==?= =?utf-16?B?/v8AYg==?=", "ab", -1},
	{"an unknown charset", "=?utf-8?Q?a?= =?nonsense?Q?b?= =?utf-8?Q?c?=", "a =?nonsense?Q?b?= c", 14},
	{"bad base64", "x =?utf-8?B?@@?= =?utf-8?Q?c?=", "x =?utf-8?B?@@?= c", 2},
	{"cut base64", "=?utf-8?B?w6?=", "=?utf-8?B?w6?=", 0},
	{"bad quoting", "=?utf-8?Q?=G?=", "=?utf-8?Q?=G?=", 0},
	{"a word with no end", "=?utf-8?Q?a =?utf-8?Q?b?=", "=?utf-8?Q?a b", 0},
	{"raw bytes", "é\xe9", "é\ufffd", 2},
	{"raw ISO-2022-JP, whose bytes look like a word's start", "a \x1b$B=?!)#q!)\x1b(B =?utf-8?q?b?=", "a 戎？ｑ？ b", -1},
	{"little-endian UTF-16 with no mark", "=?utf-16?B?YQBiAA==?=", "ab", -1},
	{"no escape is obeyed under ASCII", "=?us-ascii?Q?<a=1B(Bb>?=", "<a\x1b(Bb>", -1},
}

func TestDecode(t *testing.T) {
	for _, c := range decodeCases {
		got, err := Decode(c.in)
		at := -1
		if e, ok := errors.AsType[*WordError](err); ok {
			at = e.Offset
		}
		if got != c.want || at != c.errorAt {
			t.Errorf("%s: got %q, %v", c.name, got, err)
		}
	}
}

func TestWordsCutAnywhere(t *testing.T) {
	const coded = "a\x1b$BF|K\\\x1b(Bb"
	word := func(s string) string { return "=?iso-2022-jp?B?" + base64.StdEncoding.EncodeToString([]byte(s)) + "?=" }
	for i := range len(coded) {
		if got, err := Decode(word(coded[:i]) + "\r\n " + word(coded[i:])); got != "a日本b" || err != nil {
			t.Errorf("cut at %d: got %q, %v", i, got, err)
		}
	}
}

func lookup(t *testing.T, label string) *iso2022.Profile {
	p, err := iso2022.Lookup(label)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// FuzzHeader checks that any header gives UTF-8, and that no address comes from decoded text. Text that is encoded must
// decode again, both as a whole and word by word.
func FuzzHeader(f *testing.F) {
	for _, c := range decodeCases {
		f.Add(c.in)
	}
	f.Fuzz(func(t *testing.T, header string) {
		text, _ := Decode(header)
		if !utf8.ValidString(text) {
			t.Fatalf("%q gives %q", header, text)
		}
		checkEncode(t, lookup(t, "UTF-16"), text)
		checkCost(t, header)
		checkStructure(t, header)
	})
}
