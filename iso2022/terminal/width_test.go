package terminal

import (
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/iso2022/internal/browsertest"
	"example.com/iso2022/iso2022"
)

// circle and bar are ○ and │ in EUC-JP.
const circle, bar = "\xa1\xfb", "\xa8\xa2"

func TestTheEncodingGivesTheWidth(t *testing.T) {
	for _, c := range []struct {
		label, log string
		columns    int
	}{
		{"EUC-JP", circle + "\xc6\xfc" + circle, 6},
		{"EUC-JP", "\x8e\xb1", 1},         // half-width katakana
		{"EUC-JP", "\x8f\xab\xb1", 2},     // é in JIS X 0212
		{"EUC-JP", "\xa9\xa1", 2},         // an unused code
		{"EUC-JP", "\x1b(0q", 1},          // DEC's line
		{"EUC-JP", "\x1b%G○", 1},          // UTF-8
		{"EUC-JP", circle + "^2b", 6},     // REP
		{"EUC-JP", bar + "\x1b(0x^2b", 5}, // REP of the same character, from DEC's set
		{"EUC-JISX0213", "\xa4\xf7", 2},   // a kana with a combining mark
		{"terminal:EUC-KR", "\xa1\xdb", 2},
		{"EUC-TW", "\xa1\xf0", 2},
		{"GB2312", "\xa6\xc1", 2},
		{"Shift_JIS", "\x81\x9b\xb1\x83\xbf\xb2", 6},
		{"GBK", "\xa6\xc1\x80\x80\xa6\xc1", 6}, // α, and the one-byte euro sign
		{"GB18030", "\xa2\xe3\xa6\xc1", 4},
		{"GB18030", "\x81\x30\x86\x38", 1}, // À, which has four bytes
		{"Big5", "\xa1\xb3\x88\x62", 4},    // ○, and a letter with a combining mark
		{"CP949", "\xa1\xdb", 2},
		{"auto", "\x1b$B!{ !{\x1b(B○", 6},
		{"auto", "\x1b$,1 `", 1}, // Emacs's part of Unicode
		{"ISO-8859-7", "\xe1\xe1", 2},
		{"UTF-8", "○", 1},
	} {
		o := Options{Format: Raw, Profile: profileOf(t, c.label, iso2022.Options{})}
		log := spelt(c.log)
		whole, cut, replayed := NewScreen(o), NewScreen(o), NewScreen(Options{})
		io.WriteString(whole, log)
		for _, b := range []byte(log) {
			cut.Write([]byte{b})
		}
		io.WriteString(replayed, played(t, log, o))
		for way, s := range map[string]*Screen{"whole": whole, "in single bytes": cut, "replayed": replayed} {
			if got, _ := s.Cursor(); got != c.columns {
				t.Errorf("%s, %s: %q takes %d columns, want %d", c.label, way, log, got, c.columns)
			}
			if got, want := s.Cell(0, 0).Text, whole.Cell(0, 0).Text; got != want {
				t.Errorf("%s, %s: %q starts with %q, want %q", c.label, way, log, got, want)
			}
		}
	}
}

func TestAWidenedCharacterIsErasedAndWrappedWhole(t *testing.T) {
	o := Options{Profile: profileOf(t, "EUC-JP", iso2022.Options{}), Size: Size{5, 3}}
	for log, want := range map[string]string{
		"x" + circle + "\b\b^Ky":  "xy",
		"x" + circle + "\by":      "x y",
		"x" + circle + "y^4Gz":    "x○z",
		"wxyz" + circle + "\b\ba": "wxyz\na",
	} {
		if got := shown(t, spelt(log), o); got != want {
			t.Errorf("%q gives %q, want %q", log, got, want)
		}
	}
}

func TestASurveyCountsWidenedCharacters(t *testing.T) {
	// A line editor forces a wrap at column 62, in a line of such characters and then in a line of ASCII.
	line := "$ " + strings.Repeat(circle+"\xa6\xc1ab", 10)
	log := line + " \rend\r\n" + command[:62] + " \rEND\r\n"
	o := Options{Profile: profileOf(t, "EUC-JP", iso2022.Options{})}
	got, warnings := transcribe(t, strings.NewReader(log), o)
	want := "$ " + strings.Repeat("○αab", 10) + "end\n" + command[:62] + "END\n"
	if got != want || warnings != nil {
		t.Errorf("got %q and %v", got, warnings)
	}
}

func TestAPageGivesWidenedCharactersTwoColumns(t *testing.T) {
	log := "|abcdef|1\n|" + circle + "^31m\xa6\xc1^m\xc6\xfc|2\n" + bar + "\x1b(0qqq\x1b(B" + bar + "|3\n" +
		"|" + circle + "\n"
	o := Options{HTML: true, Profile: profileOf(t, "EUC-JP", iso2022.Options{})}
	page, _ := transcribe(t, strings.NewReader(spelt(log)), o)
	if got := strings.Count(page, `<i class="w1">`); got != 6 {
		t.Errorf("%d characters have two columns", got)
	}
	browsertest.Probe(t, page, `
		const view = await show(800, "light"), edges = ["|1", "|2", "|3"].map(text => place(view, text).right);
		check("the edges align: " + edges, Math.max(...edges) - Math.min(...edges) < 0.5);
		check("a search finds the characters", place(view, "○α日"));`)
}

func TestCuttingAnEastAsianLogChangesNothing(t *testing.T) {
	words := strings.Split(spelt("ab|a long word |\xa1\xfb|\xa6\xc1|\xa8\xa2|\xc6\xfc|\x8e\xb1|\x80|\xa1|"+
		"\x81\x30\x86\x38|"+
		"^m|^31m|^K|\t|\r|\n|\b|^A|^30B|^28H|^3b|^P|^4h|^?7l|\x0e|\x0f|\x1b(0|\x1b(B|\x1b)0|\x1b$B|\x1b7|\x1b8"), "|")
	labels := []string{"EUC-JP", "terminal:EUC-JP", "GBK", "GB18030", "Shift_JIS"}
	random := rand.New(rand.NewPCG(27, 1))
	for range 1000 {
		var log strings.Builder
		for range 40 {
			log.WriteString(words[random.IntN(1+random.IntN(len(words)))])
		}
		label := labels[random.IntN(len(labels))]
		o := Options{Format: Raw, Profile: profileOf(t, label, iso2022.Options{}), HTML: random.IntN(2) == 0}
		o.Size.Cols = random.IntN(12)
		whole, _ := transcribe(t, strings.NewReader(log.String()), o)
		cut, _ := transcribe(t, struct {
			io.Reader
			io.Seeker
		}{iotest.OneByteReader(strings.NewReader(log.String())), strings.NewReader("")}, o)
		if whole != cut {
			t.Fatalf("%s at %v: %q gives %q, and %q in single bytes", label, o.Size, &log, whole, cut)
		}
	}
}
