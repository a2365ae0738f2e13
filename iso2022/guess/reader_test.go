package guess_test

import (
	"bytes"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf8"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
)

// pipe hides that a reader can seek.
type pipe struct{ io.Reader }

func encoded(t testing.TB, label, text string) string {
	t.Helper()
	p, err := iso2022.Lookup(label)
	if err != nil {
		t.Fatal(err)
	}
	coded, err := p.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return coded
}

// readAll returns the text that a Reader gives, and its choices.
func readAll(t testing.TB, in io.Reader, o guess.Options) (string, []guess.Choice) {
	t.Helper()
	var choices []guess.Choice
	o.OnChoice = func(c guess.Choice) { choices = append(choices, c) }
	r := guess.NewReader(in, o)
	text, err := io.ReadAll(r)
	if err != nil || len(choices) == 0 {
		t.Fatalf("%d choices, and the error %v", len(choices), err)
	}
	if last, _ := r.Choice(); last.Label != choices[len(choices)-1].Label {
		t.Errorf("Choice gives %s, after the choices %+v", last.Label, choices)
	}
	return string(text), choices
}

// lateCharacters have a start that fits several labels, and an end that decides.
var lateCharacters = []struct{ first, label, start, end string }{
	{"ISO-8859-2", "windows-1250", "Tegnap sokáig sétáltunk az erdőben. ", "„Szép”"},
	{"ISO-8859-2", "windows-1250", "Tegnap sokáig sétáltunk az erdőben. ", "»Szép«"},
	{"ISO-8859-1", "windows-1252", "Le café est déjà fermé. ", "“Žofia”"},
	{"ISO-8859-1", "ISO-8859-15", "Le café est déjà fermé. ", "Sa s\u0153ur a bon c\u0153ur."},
	{"ISO-8859-7", "windows-1253", "Σήμερα ο καιρός είναι πολύ καλός. ", "“Ναι…”"},
	{"KOI8-R", "KOI8-U", "Сегодня мы долго гуляли в парке. ", "Київ і Львів"},
	{"TIS-620", "windows-874", "วันนี้อากาศดีมาก เราไปเดินเล่น ", "“ดี”"},
	{"EUC-KR", "CP949", "오늘은 날씨가 좋아서 걸었습니다. ", "똠"},
	{"GB2312", "GBK", "今天天气很好，我们走到了公园。", "朱镕基"},
	{"GB2312", "GB18030", "今天天气很好，我们走到了公园。", "😀"},
}

func TestEveryRouteGivesOneTextForALateCharacter(t *testing.T) {
	for i, c := range lateCharacters {
		if testing.Short() && i%9 != 0 {
			continue
		}
		// The start is longer than the Reader looks ahead in a pipe.
		start := strings.Repeat(c.start, (1<<20+guess.MaxSample)/len(encoded(t, c.label, c.start)))
		text := start + c.end + c.start
		coded := encoded(t, c.label, text)
		if ranking, err := guess.Rank([]byte(coded)); err != nil || ranking[0].Label != c.label {
			t.Errorf("%s: Rank gives %v, %v", c.label, ranking, err)
		}
		for route, r := range map[string]struct {
			in      io.Reader
			options guess.Options
			choices int
		}{
			"file": {strings.NewReader(coded), guess.Options{}, 1},
			"pipe": {pipe{strings.NewReader(coded)}, guess.Options{}, 2},
			"mail": {pipe{strings.NewReader(coded)}, guess.Options{Mail: true}, 0},
		} {
			got, choices := readAll(t, r.in, r.options)
			if got != text {
				t.Errorf("%s from a %s: the text ends with %q", c.label, route, got[len(got)-80:])
			}
			last := choices[len(choices)-1]
			// The offset is that of a character of the end.
			inEnd := int(last.Offset) - len(encoded(t, c.label, start))
			isRight := last.Label == c.label && last.Previous == c.first && 0 <= inEnd && inEnd < len(c.end)
			if r.choices > 0 && (len(choices) != r.choices || !isRight) {
				t.Errorf("%s from a %s: got %+v", c.label, route, choices)
			}
		}
	}
}

func TestAStrayByteDoesNotChangeTheLabel(t *testing.T) {
	start := strings.Repeat("Un caf\xe9 est ferm\xe9 cet \xe9t\xe9. ", 60_000)
	for _, in := range []io.Reader{
		strings.NewReader(start + "\x8d tr\xe8s s\xfbr"), pipe{strings.NewReader(start + "\x8d tr\xe8s s\xfbr")},
	} {
		if got, choices := readAll(t, in, guess.Options{}); !strings.HasSuffix(got, " très sûr") {
			t.Errorf("got %q, by %+v", got[len(got)-20:], choices)
		}
	}
}

func TestChoices(t *testing.T) {
	koi8, _ := iso2022.Lookup("KOI8-R")
	russian := encoded(t, "windows-1251", "Сегодня мы долго гуляли в парке.")
	for _, c := range []struct {
		name, in string
		options  guess.Options
		label    string
		basis    guess.Basis
	}{
		{"no input", "", guess.Options{}, "US-ASCII", guess.OnlyASCII},
		{"plain", "plain \x1b[1mwords", guess.Options{}, "US-ASCII", guess.OnlyASCII},
		{"a title", "\x1b]0;title\a words", guess.Options{}, "auto", guess.OnlyASCII},
		{"a plain log", "plain words", guess.Options{Terminal: true}, "auto", guess.OnlyASCII},
		{"a log", "\x1b(0qq\x1b(B" + russian, guess.Options{Terminal: true}, "terminal:windows-1251", guess.Guessed},
		{"a picture", "\x89PNG\r\n\x1a\n", guess.Options{}, "auto", guess.Binary},
		{"a true label", russian, guess.Options{Charset: "cp1251"}, "windows-1251", guess.Declared},
		{"an unknown label", russian, guess.Options{Charset: "russian"}, "windows-1251", guess.Guessed},
		{"a false label", russian, guess.Options{Charset: "utf-8", Mail: true}, "windows-1251", guess.Guessed},
		{"false ASCII", russian, guess.Options{Charset: "us-ascii", Mail: true}, "windows-1251", guess.Guessed},
		{"damaged UTF-8", "Сегодня мы долго\xff гуляли.", guess.Options{Charset: "koi8-r"}, "UTF-8", guess.Guessed},
		{"a fallback", russian, guess.Options{Fallback: koi8}, "KOI8-R", guess.Fallback},
		{"UTF-8 with a fallback", "Сегодня", guess.Options{Fallback: koi8}, "UTF-8", guess.Guessed},
		{"UTF-16 with no mark", "a\x00b\x00", guess.Options{Charset: "utf-16", Mail: true}, "UTF-16LE", guess.Declared},
	} {
		for _, in := range []io.Reader{strings.NewReader(c.in), iotest.OneByteReader(strings.NewReader(c.in))} {
			_, choices := readAll(t, in, c.options)
			if got := choices[0]; len(choices) != 1 || got.Label != c.label || got.Basis != c.basis {
				t.Errorf("%s, from %T: got %+v", c.name, in, choices)
			}
		}
	}
}

func TestADeclaredLabelIsJudgedAgainAtALaterFault(t *testing.T) {
	text := strings.Repeat("Tegnap sokáig sétáltunk az erdőben. ", 1000) + "„Szép”"
	r, err := guess.CharsetReader("iso-8859-2", pipe{strings.NewReader(encoded(t, "windows-1250", text))})
	if err != nil {
		t.Fatal(err)
	}
	if got, err := io.ReadAll(r); string(got) != text || err != nil {
		t.Errorf("the text ends with %q: %v", got[len(got)-20:], err)
	}
}

func TestADeclaredLabelSurvivesALaterStrayByte(t *testing.T) {
	line := encoded(t, "ISO-8859-1", "Voilà un été très agréable à côté de la forêt.\n")
	in := line + strings.Repeat("Just a plain line.\n", 2000) + "Gr\x81\xe1e f\x81r M\x81ller\n" + line
	got, choices := readAll(t, pipe{strings.NewReader(in)}, guess.Options{Charset: "iso-8859-1", Mail: true})
	if !strings.HasSuffix(got, "à côté de la forêt.\n") || choices[len(choices)-1].Basis != guess.Declared {
		t.Errorf("got %q, by %+v", got[len(got)-40:], choices)
	}
}

func TestADeclaredLabelComesIntoDoubtIfAnotherWouldChangeTheTextSoFar(t *testing.T) {
	text := strings.Repeat("Mąż wziął książkę i poszedł do miasta, a słońce było złote. ", 500) + "„Dzień dobry”"
	in := pipe{strings.NewReader(encoded(t, "windows-1250", text))}
	_, choices := readAll(t, in, guess.Options{Charset: "iso-8859-2", Mail: true})
	if last := choices[len(choices)-1]; last.Basis != guess.Declared || len(last.Ranking) == 0 || last.Ranking[0].Label != "windows-1250" {
		t.Errorf("got %+v", choices)
	}
}

func TestRecordsInUTF8AreReadAsUTF8(t *testing.T) {
	const record = "00056nam a2200037   4500245001800000\x1e00\x1faDvořák, Łódź\x1e\x1d"
	if got, choices := readAll(t, strings.NewReader(record), guess.Options{}); got != record {
		t.Errorf("got %q, by %+v", got, choices)
	}
}

// failingOnce is a file whose first read fails.
type failingOnce struct {
	io.ReadSeeker
	err error
}

func (f *failingOnce) Read(p []byte) (int, error) {
	if err := f.err; err != nil {
		f.err = nil
		return 0, err
	}
	return f.ReadSeeker.Read(p)
}

func TestAnErrorThatSpoiltTheGuessIsNotLost(t *testing.T) {
	broken := errors.New("broken")
	if _, err := io.ReadAll(guess.NewReader(&failingOnce{strings.NewReader("caf\xe9"), broken}, guess.Options{})); err != broken {
		t.Errorf("got %v", err)
	}
}

func TestErrorsComeFromReadAfterTheText(t *testing.T) {
	broken := errors.New("broken")
	got, err := io.ReadAll(guess.NewReader(io.MultiReader(strings.NewReader("caf\xe9 cr\xe8me"), iotest.ErrReader(broken)),
		guess.Options{}))
	if string(got) != "café crème" || err != broken {
		t.Errorf("got %q, %v", got, err)
	}

	sound := strings.Repeat("plain words ", 100_000) + strings.Repeat("déjà vu ", 5000)
	strict := guess.Options{Decoding: iso2022.Options{Strict: true}}
	got, err = io.ReadAll(guess.NewReader(pipe{strings.NewReader(sound + "\xff more")}, strict))
	if fault, ok := errors.AsType[*iso2022.Error](err); string(got) != sound || !ok || fault.Offset != int64(len(sound)) {
		t.Errorf("got %d bytes of %d, %v", len(got), len(sound), err)
	}

	for _, r := range []*guess.Reader{nil, new(guess.Reader), guess.NewReader(nil, guess.Options{})} {
		if _, err := r.Read(make([]byte, 1)); err == nil || err == io.EOF {
			t.Errorf("a Reader with no input gives %v", err)
		}
	}
}

func TestAFileIsReadFromItsPosition(t *testing.T) {
	file := strings.NewReader("\xff\xfeskipped caf\xe9 cr\xe8me")
	if _, err := file.Seek(10, io.SeekStart); err != nil {
		t.Fatal(err)
	}
	if got, _ := readAll(t, file, guess.Options{}); got != "café crème" {
		t.Errorf("got %q", got)
	}
}

func TestOverstrikeComposesAfterPlainText(t *testing.T) {
	in := pipe{strings.NewReader("x =\b/ y, caf\xe9 cr\xe8me\n")}
	if got, _ := readAll(t, in, guess.Options{Decoding: iso2022.Options{Overstrike: true}}); got != "x ≠ y, café crème\n" {
		t.Errorf("got %q", got)
	}
}

func TestALivePipeIsNotHeldUp(t *testing.T) {
	in, sender := io.Pipe()
	defer sender.Close()
	r := guess.NewReader(in, guess.Options{})
	for _, line := range []string{"login: ", "Le café est déjà fermé.\n", "“Non”\n"} {
		go func() { _, _ = io.WriteString(sender, encoded(t, "windows-1252", line)) }() // A lost line fails the test.
		got := make([]byte, len(line))
		if _, err := io.ReadFull(r, got); string(got) != line || err != nil {
			t.Fatalf("got %q, %v", got, err)
		}
	}
}

// checkReader checks what holds for any input. The text is UTF-8 of a bounded length, and cutting the input changes
// nothing. The text of a file is exactly that of its label, which Rank names too.
func checkReader(t *testing.T, data []byte, charset string) {
	text, choices := readAll(t, bytes.NewReader(data), guess.Options{})
	want, _ := choices[0].Profile.NewDecoder().Bytes(data)
	if len(choices) != 1 || text != string(want) {
		t.Fatalf("%q: the text is not that of %+v", data, choices)
	}
	if ranking, _ := guess.Rank(data); !slices.Equal(ranking, choices[0].Ranking) {
		t.Fatalf("%q: Rank gives %v, and the Reader %v", data, ranking, choices[0].Ranking)
	}
	if piped, _ := readAll(t, pipe{bytes.NewReader(data)}, guess.Options{}); piped != text {
		t.Fatalf("%q: a pipe gives another text than the file's %+v", data, choices)
	}
	mailText := func(in io.Reader) string {
		r, _ := guess.CharsetReader(charset, in)
		text, err := io.ReadAll(r)
		if err != nil || !utf8.Valid(text) || len(text) > 4*len(data)+3 {
			t.Fatalf("%q under %q: got %q, %v", data, charset, text, err)
		}
		return string(text)
	}
	if mailText(pipe{bytes.NewReader(data)}) != mailText(iotest.OneByteReader(bytes.NewReader(data))) {
		t.Fatalf("%q under %q: cutting changes the text", data, charset)
	}
}

var charsets = []string{"", "us-ascii", "utf-8", "iso-8859-2", "euc-kr", "iso-2022-jp", "utf-16", "utf-7", "unknown"}

func TestReaderOnMixedInput(t *testing.T) {
	pieces := []string{
		"plain words\n", "\x1b[1m", "\x1b(B", "\x1b]0;title\a", "\x1b$B$3$s\x1b(B", "\x1b", "\x00", "\x0e", "\x81", "\x93",
		"\xff", "déjà",
	}
	for _, c := range lateCharacters {
		pieces = append(pieces, encoded(t, c.label, c.start), encoded(t, c.label, c.end))
	}
	random := rand.New(rand.NewPCG(28, 1))
	rounds := 400
	if testing.Short() {
		rounds = 40
	}
	for range rounds {
		var data []byte
		for range random.IntN(5) {
			times := []int{1, 1, 3, 30, 1000}[random.IntN(5)]
			data = append(data, strings.Repeat(pieces[random.IntN(len(pieces))], times)...)
		}
		checkReader(t, data, charsets[random.IntN(len(charsets))])
	}
}

// FuzzReader holds what checkReader checks. The start is repeated, so that the end comes after the sample.
func FuzzReader(f *testing.F) {
	for i, c := range lateCharacters {
		f.Add([]byte(encoded(f, c.label, c.start)), []byte(encoded(f, c.label, c.end)), uint8(i))
	}
	f.Fuzz(func(t *testing.T, start, end []byte, charset uint8) {
		data := append(bytes.Repeat(start, 1+guess.MaxSample/max(len(start), 1)), end...)
		checkReader(t, data, charsets[int(charset)%len(charsets)])
	})
}
