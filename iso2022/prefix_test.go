package iso2022

import (
	"errors"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"
)

// checkPrefixes cuts a text into pieces with EncodePrefix. Each must fit, must stand alone, and must be no shorter than
// the longest that the encoder itself fits in the limit.
func checkPrefixes(t *testing.T, p *Profile, text string, limit int) {
	if _, err := p.NewEncoder().String(text); err != nil {
		return
	}
	for text != "" {
		coded, n, err := p.EncodePrefix(text, limit)
		longest := 0
		for end := range len(text) + 1 {
			next, _ := utf8.DecodeRuneInString(text[end:])
			isCut := end == len(text) || (utf8.RuneStart(text[end]) && !unicode.Is(unicode.M, next) && !strings.ContainsRune("ﾞﾟ\uFEFF", next))
			isCut = isCut && !strings.HasPrefix(text[max(end-1, 0):], "\r\n")
			if alone, err := p.NewEncoder().String(text[:end]); err == nil && isCut && len(alone) <= limit {
				longest = end
			}
		}
		if n < longest || len(coded) > limit || (err != nil && longest > 0) {
			t.Fatalf("%v, %+q in %d bytes: got %q for %d, %v; %d would fit", p, text, limit, coded, n, err, longest)
		}
		if err != nil {
			return
		}
		alone, _ := p.NewEncoder().Bytes([]byte(text[:n]))
		if got, want := viaSteps(t, p, strict, coded), viaSteps(t, p, strict, alone); !got.equal(want) {
			t.Fatalf("%v, %+q: %q gives %+q, %v", p, text[:n], coded, got.text, got.stop)
		}
		text = text[n:]
	}
}

func TestPrefixesFitAndStandAlone(t *testing.T) {
	random := rand.New(rand.NewPCG(29, 2))
	for _, p := range everyProfile(t) {
		if p.CanEncode() {
			for _, text := range samplesOfText(p, random)[:5] {
				checkPrefixes(t, p, text, 6+random.IntN(20))
			}
		}
	}
}

func TestEncodePrefix(t *testing.T) {
	for _, c := range []struct {
		name, label, text string
		limit             int
		want, rest        string
		cause             Cause
	}{
		{"the return counts", "ISO-2022-JP", "日本語", 11, "\x1b$BF|K\\\x1b(B", "語", 0},
		{"a mark stays with its base", "UTF-8", "ae\u0301", 3, "a", "e\u0301", 0},
		{"unless nothing else fits", "UTF-8", "e\u0301", 2, "e", "\u0301", 0},
		{"a line end is not cut", "EUC-JP", "a\r\nb", 2, "a", "\r\nb", 0},
		{"no selector alone", "dvb:selector=01", "日", 9, "", "日", Unencodable},
		{"a sequence is not cut", "EUC-JP", "a\x1b[31mb", 4, "a", "\x1b[31mb", 0},
		{"the table that holds most", "dvb", "ééééé日", 6, "\x0b\xe9\xe9\xe9\xe9\xe9", "日", 0},
		{"a fault", "ISO-2022-JP", "日😀a", 99, "\x1b$BF|\x1b(B", "😀a", Unencodable},
		{"a fault past the limit", "ISO-8859-1", "ab😀", 1, "a", "b😀", 0},
		{"a long text", "ISO-8859-1", strings.Repeat("é", 1000), 2, "\xe9\xe9", strings.Repeat("é", 998), 0},
		{"any limit", "ISO-8859-1", "é", math.MaxInt, "\xe9", "", 0},
	} {
		coded, n, err := mustLookup(t, c.label).EncodePrefix(c.text, c.limit)
		fault, _ := errors.AsType[*Error](err)
		if string(coded) != c.want || c.text[n:] != c.rest || (err != nil) != (c.cause != 0) || (fault != nil && fault.Cause != c.cause) {
			t.Errorf("%s: got %q, %d, %v", c.name, coded, n, err)
		}
	}
	for _, limit := range []int{-1, 0, 7} {
		if _, n, err := mustLookup(t, "ISO-2022-JP").EncodePrefix("日", limit); n != 0 || err != io.ErrShortBuffer {
			t.Errorf("in %d bytes: got %d, %v", limit, n, err)
		}
	}
}

func TestEncodePrefixReportsEachFaultOnce(t *testing.T) {
	var offsets []int64
	o := Options{OmitFaults: true, OnFault: func(fault *Error) { offsets = append(offsets, fault.Offset) }}
	coded, n, err := mustLookup(t, "ISO-8859-1").With(o).EncodePrefix("a日bc日", 2)
	if string(coded) != "ab" || n != 5 || err != nil || !slices.Equal(offsets, []int64{1}) {
		t.Errorf("got %q, %d, %v, and faults at %v", coded, n, err, offsets)
	}
}
