package guess_test

import (
	"io"
	"strings"
	"testing"

	"example.com/iso2022/iso2022/guess"
)

func TestRankWeighsOnlyItsSample(t *testing.T) {
	fill := func(unit string) string { return strings.Repeat(unit, guess.MaxSample/len(unit)) }
	const leader, field100 = "00042nam  2200037   4500001000400000\x1e", "\x1e  \x1fa20310506d2031    m  y0frey0103"
	for _, c := range []struct{ name, data, want string }{
		{"bytes that are no UTF-8 come after the sample", fill("é") + fill("\xff"), "UTF-8"},
		{"the sample starts near the first byte beyond ASCII", fill("word") + "déjà", "UTF-8"},
		{"zeros come after a sample of UTF-16", fill("a\x00") + fill("\x00"), "UTF-16LE"},
		{"UNIMARC's field is in the sample", leader + field100, "unimarc"},
		{"UNIMARC's field comes after the sample", leader + fill("word") + field100, "MARC-8"},
	} {
		if got, err := guess.Rank([]byte(c.data)); err != nil || got[0].Label != c.want {
			t.Errorf("%s: got %v, %v; want %s", c.name, got, err, c.want)
		}
	}
}

// countingFile counts the bytes that are read from it.
type countingFile struct {
	io.ReadSeeker
	read int
}

func (f *countingFile) Read(p []byte) (int, error) {
	n, err := f.ReadSeeker.Read(p)
	f.read += n
	return n, err
}

func TestAGuessReadsLittleMoreThanItsSample(t *testing.T) {
	const most, window = 256 << 10, 1 << 20
	text := strings.Repeat("déjà vu ", 400_000)
	file := &countingFile{ReadSeeker: strings.NewReader(text)}
	if c, err := guess.NewReader(file, guess.Options{}).Choice(); err != nil || c.Label != "UTF-8" || file.read > most {
		t.Errorf("of a file, it read %d bytes for %s: %v", file.read, c.Label, err)
	}
	file = &countingFile{ReadSeeker: strings.NewReader(text)}
	if _, err := guess.NewReader(pipe{file}, guess.Options{}).Choice(); err != nil || file.read > window+most {
		t.Errorf("of a pipe, it holds %d bytes: %v", file.read, err)
	}
}

func TestAGuessWaitsIfItsWindowEndsJustAfterThePlainText(t *testing.T) {
	text := strings.Repeat("s", 1<<20-1) + "é" + strings.Repeat(" żółć łódź", 100)
	got, choices := readAll(t, pipe{strings.NewReader(encoded(t, "ISO-8859-2", text))}, guess.Options{})
	if got != text || len(choices) != 1 {
		t.Errorf("the label was settled on one character: %+v", choices)
	}
}

func TestAFileInDoubtIsSearchedForOtherWords(t *testing.T) {
	text := strings.Repeat("12;100円;5\n", 50_000) + "今日は天気がとても良いので、散歩に行きました。\n"
	if got, choices := readAll(t, strings.NewReader(encoded(t, "EUC-JP", text)), guess.Options{}); got != text {
		t.Errorf("got %+v", choices)
	}
}
