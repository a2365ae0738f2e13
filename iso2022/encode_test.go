package iso2022

import (
	"cmp"
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"unicode"

	"golang.org/x/text/encoding"
	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/catalog"
)

var encodeCases = []struct{ label, text, want string }{
	{"ISO-2022-JP", "", ""},
	{"ISO-2022-JP", "a亜唖 亜\r\n亜", "a\x1b$B0!0\"\x1b(B \x1b$B0!\x1b(B\r\n\x1b$B0!\x1b(B"},
	{"ISO-2022-JP", "¥1 ¥2亜\\¥\n", "\x1b(J\\1 \\2\x1b$B0!\x1b(B\\\x1b(J\\\x1b(B\n"},
	{"ISO-2022-JP-1", "丂亜", "\x1b$(D0!\x1b$B0!\x1b(B"},
	{"ISO-2022-JP-2", "é é\né", "\x1b.A\x1bNi \x1bNi\n\x1b.A\x1bNi"},
	{"ISO-2022-JP-2", "中文们", "\x1b$AVPNDCG\x1b(B"}, // JIS X 0208 has only the first two
	{"ISO-2022-JP-3", "かか\u309a", "\x1b$(O$+$w\x1b(B"},
	{"ISO-2022-JP-2004", "俱𠂉", "\x1b$(Q.!\x1b$(P!!\x1b(B"},
	{"CP50220", "ｱﾞ①", "\x1b$B%\"!+-!\x1b(B"},
	{"CP50221", "ｱ ｱ～", "\x1b(I1\x1b(B \x1b(I1\x1b$B!A\x1b(B"},
	{"ISO-2022-KR", "a가 가\n가", "\x1b$)Ca\x0e0!\x0f \x0e0!\x0f\n\x0e0!\x0f"},
	{"ISO-2022-CN", "们a们\n们們", "\x1b$)A\x0eCG\x0fa\x0eCG\x0f\n\x1b$)A\x0eCG\x0f\x1b$)G\x0eT/\x0f"},
	{"EUC-JP", "亜ｱ丂\u0085\x1b[m", "\xb0\xa1\x8e\xb1\x8f\xb0\xa1\x85\x1b[m"},
	{"EUC-TW", "一乂", "\xc4\xa1\x8e\xa2\xa1\xa1"},
	{"ISO_9036", "سلام 1", "SdGe 1"},
	{"ISO-2022", "é ĉ سلام", "\x1b-C\xe9 \xe6 \x1b-G\xd3\xe4\xc7\xe5"},
	{"auto", "\ufeffé", "\ufeff\ufeffé"},
	{"terminal:CP437", "╔", "\xc9"},
	{"T.61", "é#¤´", "\xc2e\xa6\xa8\xc2 "},
	{"COMPOUND_TEXT", "é亜✓ ✓\né", "\xe9\x1b$)B\xb0\xa1\x1b%G✓ ✓\x1b%@\n\x1b-A\xe9"},
	{"MARC-8", "e\u0301ợi\u0361a₂ґ\x1e一", "\xe2e\xf2\xbc\xebi\xeca\x1bb2\x1b)Q\xc0\x1bs\x1b)!E\x1e\x1b$1!0!\x1b(B"},
	{nameJP, "A^亜=亜", "A^\x1b$B0!\x1b(B=\x1b$B0!\x1b(B"},
	{nameKR, "가^é가", "\x1b$)C\xb0\xa1\x1b-A^\xe9\x1b$)C\xb0\xa1\x1b-A"},
	{`dicom:\ISO 2022 IR 149:PN`, "가^가", "\x1b$)C\xb0\xa1^\x1b$)C\xb0\xa1"},
	{`dicom:ISO 2022 IR 100\ISO 2022 IR 87:LO`, "é亜é", "\xe9\x1b$B0!\x1b(B\x1b-A\xe9"},
	{`dicom:ISO 2022 IR 13\ISO 2022 IR 87:LO`, "亜ｱ", "\x1b$B0!\x1b(J\xb1"},
	{"CP50221", "〜～−¥", "\x1b$B!A!A!]\x1b(J\\\x1b(B"},
	{"CP50222", "ｱ亜ｱ", "\x0e1\x0f\x1b$B0!\x0e1\x0f\x1b(B"},
	{"Shift_JIS", "〜¥‾\x1b]", "\x81\x60\\~\x1b]"},
	{"UTF-16", "a😀", "\xff\xfea\x00=\xd8\x00\xde"},
	{"IBM037", "a1", "\x81\xf1"},
	{"HZ", "啊~\n", "~{0!~}~~\n"},
	{"MARC-8-lossless", "Я’\u0301&#x41;&", "\x1b(Nq\xe2\x1b(B&#x2019;&#x0026;#x41;&"},
	{"arib", "あ亜A ¥\nＡ🈑", "\xa20!\x89\x0eA \\\x0f\r\x8a#A\x1b$;zV\x1b$B"},
	{"arib:latin", "ã♪", "\xe3\x1d!"},
	{"dicom:GBK:LO", "乗\\", "\x81\\\\"},
}

func TestEncodeAtEverySplit(t *testing.T) {
	for _, c := range encodeCases {
		e, text := mustLookup(t, c.label).NewEncoder(), []byte(c.text)
		for point := range len(text) + 1 {
			for _, room := range []int{1, 3, 4096} {
				e.Reset()
				if got, err := drive(t, e, text, cutAt(point), room); string(got) != c.want || err != nil {
					t.Fatalf("%s %q cut at %d, room %d: got %q, %v; want %q", c.label, c.text, point, room, got, err, c.want)
				}
			}
		}
		dst := make([]byte, 256)
		if allocs := testing.AllocsPerRun(5, func() { e.Reset(); _, _, _ = e.Transform(dst, text, true) }); allocs != 0 {
			t.Errorf("%s %q: %v allocations", c.label, c.text, allocs)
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
		{"dicom:GB18030", "\ue470", "offset 0: U+E470"},
		{"MARC-8", "\u0301", "offset 0: U+0301"},
	} {
		_, err := mustLookup(t, c.label).NewEncoder().String(c.text)
		if _, ok := errors.AsType[*Error](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s %q: got %v, want %s", c.label, c.text, err, c.want)
		}
	}
}

func TestReplaceUnsupported(t *testing.T) {
	p := mustLookup(t, "ISO-2022-JP")
	for want, e := range map[string]*encoding.Encoder{
		"\x1b$B0!\x1b(B\x1a\x1b$B0!\x1b(B\x1a":     encoding.ReplaceUnsupported(p.NewEncoder()),
		"\x1b$B0!\x1b(B&#1576;\x1b$B0!\x1b(B&#27;": encoding.HTMLEscapeUnsupported(p.NewEncoder()),
		"\x1b$B0!0!\x1b(B":                         p.With(Options{OmitFaults: true}).NewEncoder(),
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
		encoder := p.With(Options{Transliterate: true, OnFault: func(*Error) { lost++ }}).NewEncoder()
		coded, err := drive(t, encoder, []byte(c.text), piecesOf(1), 3)
		if got := viaSteps(t, p, strict, coded); got.text != c.want || err != nil || lost != c.lost {
			t.Errorf("%s %q: got %q, %v, with %d lost", c.label, c.text, got.text, err, lost)
		}
	}
}

func TestDVBPicksATable(t *testing.T) {
	for _, c := range []struct{ label, text, want string }{
		{"dvb", "é€\n", "\xc2e\xa4\x8a"}, {"dvb:latin1", "é", "\xe9"}, {"dvb:latin1", "é€", "\x0b\xe9\xa4"}, {"dvb", "aя", "\x01a\xef"},
		{"dvb:latin1", "ő", "\x10\x00\x02\xf5"}, {"dvb", "яé\n", "\x15яé\ue08a"}, {"dvb", "", ""},
		{"dvb", strings.Repeat("a", catalog.DvbLookahead+1), "\x15" + strings.Repeat("a", catalog.DvbLookahead+1)},
	} {
		if got, err := mustLookup(t, c.label).NewEncoder().String(c.text); got != c.want || err != nil {
			t.Errorf("%s %.9q: got %.9q, %v", c.label, c.text, got, err)
		}
	}
}

// repertoireOf returns every character that p's sets have, marks on a base.
func repertoireOf(p *Profile) (chars []string) {
	f := p.format.HighSide()
	for _, w := range f.Writes {
		for _, cell := range cmp.Or(f.WriteSets, f.Repertoire(true)).Table(w.Set).Cells.All() {
			switch {
			case !cell.Mark && !(cell.Text == "¥" && p.format.Delimiters != ""):
				chars = append(chars, cell.Text)
			case cell.Mark && p.format.MarksFirst:
				chars = append(chars, "a"+cell.Text+"b")
			}
		}
		for _, c := range w.Set.Compositions() {
			if !p.format.MarksFirst {
				chars = append(chars, string(c.Result))
			}
		}
	}
	return chars
}

// shuffledText has each character once, with spaces and line ends among them.
func shuffledText(chars []string) []byte {
	chars = append(slices.Clone(chars), slices.Repeat([]string{" ", "\n"}, 1+len(chars)/20)...)
	rand.New(rand.NewPCG(3, 4)).Shuffle(len(chars), func(i, j int) { chars[i], chars[j] = chars[j], chars[i] })
	return []byte(strings.Join(chars, ""))
}

func TestEveryProfileRoundTripsItsRepertoire(t *testing.T) {
	for _, p := range everyProfile(t) {
		if !p.CanEncode() {
			if _, err := p.NewEncoder().String("a"); err == nil {
				t.Errorf("%v encodes", p)
			}
			continue
		}
		chars := repertoireOf(p)
		for _, text := range [][]byte{[]byte(strings.Join(chars, "")), shuffledText(chars)} {
			coded := mustEncode(t, p, text)
			for _, o := range []Options{{}, strict} {
				if got := viaTransform(t, p, o, coded, uncut(), 4096); !got.equal(result{text: string(text)}) {
					t.Errorf("%v, strict %v: text differs; faults %v, stop %v", p, o.Strict, got.faults, got.stop)
				}
			}
		}
	}
}

func TestMARCTakesComposedLettersApart(t *testing.T) {
	const text = "Dvořák, Việt ngữ, ǖ, ἄλφα, ӂ"
	p := mustLookup(t, "MARC-8")
	if got, _ := p.NewDecoder().Bytes(mustEncode(t, p, []byte(text))); string(got) == text || norm.NFC.String(string(got)) != text {
		t.Errorf("got %+q", got)
	}
}

// sameText allows for the formats that spell some characters another way.
func sameText(p *Profile, got, want string) bool {
	switch {
	case p.format.HighSide().Substitute != nil:
		want = strings.Map(p.format.HighSide().Substitute, want)
	case p.format.MarksFirst:
		if strings.ContainsFunc(want, func(r rune) bool { return unicode.In(r, halfMarks) }) {
			return true
		}
		got, want = norm.NFD.String(got), norm.NFD.String(want)
	}
	return got == want
}

var halfMarks = &unicode.RangeTable{R16: []unicode.Range16{{Lo: 0xFE20, Hi: 0xFE23, Stride: 1}}}

func TestAFaultsOffsetHoldsOnRetryAndAfterASkip(t *testing.T) {
	e, dst := mustLookup(t, "latin1").NewEncoder(), make([]byte, 64)
	src, want := []byte("a亜亜亜b亜"), []int64{1, 4, 7, 11}
	for _, offset := range want {
		for range 3 {
			_, n, err := e.Transform(dst, src, true)
			if fault, ok := errors.AsType[*Error](err); !ok || fault.Offset != offset {
				t.Fatalf("got %v, want offset %d", err, offset)
			}
			src = src[n:]
		}
		src = src[len("亜"):]
	}
}

// TestEncodersHeedInitial leaves out what an encoder refuses, and wants the rest back under the same options.
func TestEncodersHeedInitial(t *testing.T) {
	const text = " a\\ ¥~é\nж亜ｱ丂@\x1b[m^b"
	for _, base := range everyProfile(t) {
		for i, set := range []*graphicsets.Set{isoIR("14"), isoIR("21"), isoIR("144"), isoIR("87"), isoIR("13"), isoIR("202"), isoIR("6")} {
			for slot := range 4 {
				if !base.CanEncode() || testing.Short() && (i+slot)%3 != 0 {
					continue
				}
				o, kept, from := Options{OmitFaults: true}, "", 0
				o.Initial[slot] = set
				o.OnFault = func(e *Error) { kept, from = kept+text[from:e.Offset], int(e.Offset)+len(e.Bytes) }
				coded := mustEncode(t, base.With(o), []byte(text))
				got := viaSteps(t, base, Options{Initial: o.Initial}, coded)
				kept += text[from:]
				if got.faults != nil || got.text != kept && !sameText(base, got.text, kept) {
					t.Errorf("%v with %v in G%d: %+q is written as %q and read as %+q", base, set.Name(), slot, kept, coded, got.text)
				}
			}
		}
	}
	for label, want := range map[string]string{"UTF-8": "a\\é", "Shift_JIS": "a\\", "UTF-16BE": "\x00a\x00\xa5\x00\xe9"} {
		p := mustLookup(t, label).With(Options{OmitFaults: true, Initial: [4]*graphicsets.Set{isoIR("14")}})
		if got := mustEncode(t, p, []byte("a¥\\é")); string(got) != want {
			t.Errorf("%s: got %q, want %q", label, got, want)
		}
	}
}
