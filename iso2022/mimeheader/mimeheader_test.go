package mimeheader

import (
	"encoding/base64"
	"errors"
	"fmt"
	"math/rand/v2"
	"mime"
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding/ianaindex"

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

// checkEncode checks that the encoded text decodes again, both as a whole header and word by word.
func checkEncode(t *testing.T, p *iso2022.Profile, text string) {
	header, err := Encode(p, text)
	if back, decodeErr := Decode(header); err != nil || decodeErr != nil || back != text {
		t.Fatalf("%v: %q gives %q, %v, and back %q, %v", p, text, header, err, back, decodeErr)
	}
	separately, alone := "", mime.WordDecoder{CharsetReader: iso2022.StrictCharsetReader}
	for word := range strings.SplitSeq(header, "\r\n ") {
		part, err := alone.DecodeHeader(word)
		separately += part
		if err != nil || len(word) > maxWord || strings.ContainsAny(word, "\r\n") {
			t.Fatalf("%v: the word %q: %v", p, word, err)
		}
	}
	// Package mime does not drop a byte-order mark in UTF-8, so text with U+FEFF is not compared.
	if separately != text && !strings.Contains(text, "\uFEFF") {
		t.Fatalf("%v: %q reads word by word as %q", p, text, separately)
	}
}

func TestEncodeProperties(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 47))
	for label, own := range map[string]string{
		"ISO-2022-JP": "日|本", "ISO-2022-JP-2004": "か\u309a", "ISO-2022-KR": "한", "ISO-2022-CN-EXT": "中|乂", "Shift_JIS": "表|ｶﾞ",
		"UTF-8": "e\u0301|😀", "UTF-16": "😀", "ISO-8859-3": "ĉ",
	} {
		parts := strings.Split(own+"|"+own+"|a| |=?|?=|\r\nBcc: x", "|")
		for range 100 {
			text := ""
			for range random.IntN(60) {
				text += parts[random.IntN(len(parts))]
			}
			checkEncode(t, lookup(t, label), text)
		}
	}
}

func TestEncodeNamesOnlyRegisteredCharsets(t *testing.T) {
	for p := range iso2022.Profiles() {
		header, err := Encode(p.With(iso2022.Options{OmitFaults: true}), "[a:é日한я٣ｱα]")
		if err != nil || header == "" {
			continue
		}
		if _, err := ianaindex.IANA.Encoding(strings.Split(header, "?")[1]); err != nil {
			t.Errorf("%v gives %s", p, header)
		}
	}
	for _, text := range []string{"a:b", "[a", "a]"} {
		if header, _ := Encode(lookup(t, "CP949"), text); !strings.HasPrefix(header, "=?ks_c_5601-1987?B?") {
			t.Errorf("%q gives %q", text, header)
		}
	}
}

func TestEncodeRefuses(t *testing.T) {
	if _, err := Encode(nil, "a"); !strings.Contains(fmt.Sprint(err), "Lookup") {
		t.Errorf("a nil profile: %v", err)
	}
	_, err := Encode(lookup(t, "ISO-2022-JP"), strings.Repeat("日", 40)+"😀")
	if fault, ok := errors.AsType[*iso2022.Error](err); !ok || fault.Offset != 120 {
		t.Errorf("got %v", err)
	}
	for _, label := range []string{"auto", "dicom:ISO_IR 100"} {
		if header, err := Encode(lookup(t, label), "é"); err == nil {
			t.Errorf("%s gives %q", label, header)
		}
	}
}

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
