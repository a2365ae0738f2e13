package utf8sample

import (
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"
)

func TestEvidence(t *testing.T) {
	for want, samples := range map[Evidence][]string{
		None:  {"plain", "caf\xe9", "\xcf\xf0\xe8\xe2\xe5\xf2", "é\xe9 \xe8 \xe0 "},
		Mixed: {"é\xe9 ", "да\xff"},
		// These are valid by chance, or may be.
		Valid: {"wei\xdf\x85", "CAF\xc9\x94", "\xc4\xb3", "\xd1\xa7\xcf\xb0\xca\xb1", "α = 1"},
		Likely: {
			"à", "Łukasz", "dzień", "Łódź", "Hà Nội", "Știri",
			"it’s", "日本", "мира", "да", "é\xc3", "привет\xff мир", "три\xff",
			strings.Repeat("ǅǈǋ", 3) + "\xff",
		},
	} {
		for _, sample := range samples {
			if got := Test([]byte(sample)); got != want {
				t.Errorf("%q: got %v, want %v", sample, got, want)
			}
		}
	}
	if got := Test([]byte("\xd1\xa7\xcf\xb0\xca\xb1\xbc\xe4")); got > Mixed {
		t.Errorf("a word in GB2312: got %v", got)
	}
}

func TestCount(t *testing.T) {
	got := Count([]byte("né 日\xe6\x97 \xff\xe6\x97"))
	if want := (Counts{Sound: 2, Continuations: 3, Common: 2, InWords: 1, Stray: 2, IsCut: true}); got != want {
		t.Errorf("got %+v", got)
	}
}

func TestCountAgreesWithTheStandardLibrary(t *testing.T) {
	random := rand.New(rand.NewPCG(8, 28))
	pieces := []string{"a", "é", "日", "😀", "\xc3", "\xe6\x97", "\x97", "\xed\xa0\x80", "\xf0\x9f"}
	for range 5000 {
		var sample []byte
		for range random.IntN(6) {
			sample = append(sample, pieces[random.IntN(len(pieces))]...)
		}
		if c := Count(sample); (c.Stray == 0 && !c.IsCut) != utf8.Valid(sample) {
			t.Fatalf("%q: got %+v", sample, c)
		}
	}
}
