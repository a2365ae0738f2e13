package encode_test

import (
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/internal/testkit"
)

func TestEncodeAtEverySplit(t *testing.T) {
	for _, c := range testkit.EncodeCases {
		e, text := mustLookup(t, c.Label).NewEncoder(), []byte(c.Text)
		for point := range len(text) + 1 {
			for _, room := range []int{1, 3, 4096} {
				e.Reset()
				if got, err := testkit.Drive(t, e, text, testkit.CutAt(point), room); string(got) != c.Want || err != nil {
					t.Fatalf("%s %q cut at %d, room %d: got %q, %v; want %q", c.Label, c.Text, point, room, got, err, c.Want)
				}
			}
		}
		dst := make([]byte, 256)
		if allocs := testing.AllocsPerRun(5, func() { e.Reset(); _, _, _ = e.Transform(dst, text, true) }); allocs != 0 {
			t.Errorf("%s %q: %v allocations", c.Label, c.Text, allocs)
		}
	}
}

func TestEncoderRefuses(t *testing.T) {
	for _, c := range []struct{ label, text, want string }{
		{"ISO-2022-JP", "亜ب", "offset 3: U+0628 'ب' cannot be written in ISO-2022-JP"},
		{"ISO-2022-JP", "a①", "offset 1: U+2460"},
		{"ISO-2022-JP", "a\x1b$B", "offset 1: U+001B ESC"},
		{"ISO-2022-JP", "a\x1b[m", "offset 1: U+001B ESC"},
		{"ISO-2022-KR", "a\x0e", "offset 1: U+000E SO"},
		{"latin1", "\x1b(0", "offset 0: U+001B ESC"},
		{"latin1", "a\xff", "offset 1 (FF): not valid UTF-8"},
		{"EUC-JP", "\u008e", "offset 0: U+008E SS2"},
		{"ISO-2022", "😀", "offset 0: U+1F600"},
		{"dicom:ISO_IR 13:LO", "¥", "offset 0: U+00A5"},
		{"dicom:GB18030", "\ue5e5", "offset 0: U+E5E5"},
		{"MARC-8", "\u0301", "offset 0: U+0301"},
	} {
		_, err := mustLookup(t, c.label).NewEncoder().String(c.text)
		if _, ok := errors.AsType[*iso2022.Error](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %q: got %v, want %s", c.label, c.text, err, c.want)
		}
	}
}

func TestReplaceUnsupported(t *testing.T) {
	p := mustLookup(t, "ISO-2022-JP")
	for want, e := range map[string]*encoding.Encoder{
		"\x1b$B0!\x1b(B\x1a\x1b$B0!\x1b(B\x1a":     encoding.ReplaceUnsupported(p.NewEncoder()),
		"\x1b$B0!\x1b(B&#1576;\x1b$B0!\x1b(B&#27;": encoding.HTMLEscapeUnsupported(p.NewEncoder()),
		"\x1b$B0!0!\x1b(B":                         p.With(iso2022.Options{OmitFaults: true}).NewEncoder(),
	} {
		if got, err := e.String("亜ب亜\x1b"); got != want || err != nil {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
}

func TestReplacementIsOneThatTheLabelReads(t *testing.T) {
	for label, want := range map[string]string{"COMPOUND_TEXT": "?", "dicom:": "?", "IBM037": "\x3f", "latin1": "\x1a"} {
		text := "\x1b"
		if label == "IBM037" {
			text = "亜"
		}
		if got, err := encoding.ReplaceUnsupported(mustLookup(t, label).NewEncoder()).String(text); got != want || err != nil {
			t.Errorf("%s: got %q, %v", label, got, err)
		}
	}
}

func TestTransliterate(t *testing.T) {
	for _, c := range []struct {
		label, text, want string
		lost              int
	}{
		{"US-ASCII", "Łódź e\u0301 “½” ﬁ™ ٤۲\u200b…", `Lodz e "1/2" fiTM 42...`, 0},
		{"US-ASCII", "≮日\x1b", "???", 3},
		{"ISO-2022-JP", "～－ｶﾞｱ①㈱", "〜−ガア1(株)", 0},
		{"latin1", "ǖ€", "uEUR", 0},
		{"ISO_9036", "ب,😀", "ب،؟", 1},
	} {
		p, lost := mustLookup(t, c.label), 0
		encoder := p.With(iso2022.Options{Transliterate: true, OnFault: func(*iso2022.Error) { lost++ }}).NewEncoder()
		coded, err := testkit.Drive(t, encoder, []byte(c.text), testkit.PiecesOf(1), 3)
		got, decodeErr := p.With(iso2022.Options{Strict: true}).NewDecoder().String(string(coded))
		if got != c.want || err != nil || decodeErr != nil || lost != c.lost {
			t.Errorf("%s %q: got %q, %v, with %d lost", c.label, c.text, got, errors.Join(err, decodeErr), lost)
		}
	}
}

func TestMARCTakesComposedLettersApart(t *testing.T) {
	const text = "Dvořák, Việt ngữ, ǖ, ἄλφα, ӂ"
	p := mustLookup(t, "MARC-8")
	coded, err := p.NewEncoder().Bytes([]byte(text))
	if got, _ := p.NewDecoder().Bytes(coded); err != nil || string(got) == text || norm.NFC.String(string(got)) != text {
		t.Errorf("got %+q", got)
	}
}

func TestAFaultsOffsetHoldsOnRetryAndAfterASkip(t *testing.T) {
	e, dst := mustLookup(t, "latin1").NewEncoder(), make([]byte, 64)
	src, want := []byte("a亜亜亜b亜"), []int64{1, 4, 7, 11}
	for _, offset := range want {
		for range 3 {
			_, n, err := e.Transform(dst, src, true)
			if fault, ok := errors.AsType[*iso2022.Error](err); !ok || fault.Offset != offset {
				t.Fatalf("got %v, want offset %d", err, offset)
			}
			src = src[n:]
		}
		src = src[len("亜"):]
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
