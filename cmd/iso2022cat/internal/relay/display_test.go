package relay

import (
	"strings"
	"testing"

	"example.com/iso2022/iso2022"
)

func profileOf(t *testing.T, label string) *iso2022.Profile {
	t.Helper()
	p, err := iso2022.Lookup(label)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestDisplayGivesWhatATerminalTakesAtEveryCut(t *testing.T) {
	const drawing = "\x1b[?1049h\x1b[2;3H\x1b[31m\x1b=\x1b7\x1b#8\x1b]52;c;QQ==\a\x1bP$qm\x1b\\"
	for _, c := range []struct{ label, output, want string }{
		{"EUC-JP", drawing, drawing},
		{"ISO-2022-JP", drawing, drawing},
		{"EUC-JP", "\x1b)0\x0eq\x0f\xa4\xa2\x1b(0l\x1b(Bl", "─あ┌l"},
		{"Shift_JIS", "\x1b(0q\x1b(B\x82\xa0", "─あ"},
		{"KOI8-R", "\x1b)0\x0eq\x0f\xd1", "─я"},
		{"UTF-8", "\x1b(0q\x1b(B«é", "─«é"},
		{"ISO-2022-JP", "\x1b$B$\"\x1b(B\x1b[m\x0f$ ", "あ\x1b[m$ "},
		{"HZ", "\x1b(0\x1bn\x1bN\x0ea\x0f", "a"},
		{"latin1", "\x9b1m\xab\x84\x9d0;\xe9\x9c", "\x1b[1m«\x1bD\x1b]0;é\x1b\\"},
		{"EUC-JP", "\x1b]0;\xa4\xa2\a\x1bk\xa4\xa2\x1b\\", "\x1b]0;あ\a\x1bkあ\x1b\\"},
		{"ISO-2022-JP", "\x1b]0;\x1b$B$\"\x1b(B!\aa", "\x1b]0;あ!\aa"},
		{"ISO-2022-KR", "\x1b$)C\x1b]2;\x0e0!\x0f\x1b\\a", "\x1b]2;가\x1b\\a"},
		{"ISO-2022-JP", "\x1b$B\x1bcab", "\x1bcab"},
		{"EUC-JP", "\x1b]0;\x8f\xb0\xa1\x8e\xb1\a", "\x1b]0;丂ｱ\a"},
		{"ISO-2022-JP", "\x1b$B$\"\r\nab", "あ\r\nab"},
		{"ISO-2022-JP", "a\x1b\x18c", "ac"},
		{"CP50221", "\x1b(I1\r\nab", "ｱ\r\nab"},
		{"JIS", "\x1b$B$\"\r\nab", "あ\r\nab"},
		{"ISO-2022-JP", "\x1b(J\r\n\\", "\r\n¥"},
		{"ISO-2022-KR", "\x1b$)C\x0e0!\r\nab\x0e0!", "가\r\nab가"},
		{"ISO-2022-7", "\x1b$B$\"\r\n$\"", "あ\r\nあ"},
	} {
		for cut := range len(c.output) {
			var screen strings.Builder
			d := newDisplay(&screen, profileOf(t, c.label))
			d.Write([]byte(c.output[:cut]))
			d.Write([]byte(c.output[cut:]))
			if screen.String() != c.want {
				t.Errorf("%s, %q cut at %d: got %q, want %q", c.label, c.output, cut, &screen, c.want)
				break
			}
		}
	}
}

func TestEveryLocaleIsReadAsATerminal(t *testing.T) {
	for p := range iso2022.Profiles() {
		var screen strings.Builder
		newDisplay(&screen, p).Write([]byte("\x1b(0q"))
		if !hasShiftedText(p) && p.ExtendsASCII() && p.CanEncode() && screen.String() != "─" {
			t.Errorf("%v: got %q", p, &screen)
		}
	}
}

func TestTheBellWaitsForTheEndOfATitle(t *testing.T) {
	for _, label := range []string{"EUC-JP", "ISO-2022-JP"} {
		var screen strings.Builder
		d := newDisplay(&screen, profileOf(t, label))
		d.Write([]byte("\x1b]0;one"))
		d.ring()
		d.Write([]byte(" two\x1b\\"))
		if want := "\x1b]0;one two\x1b\\\a"; screen.String() != want {
			t.Errorf("%s: got %q, want %q", label, &screen, want)
		}
	}
}

func TestSpareErasuresAreLeftOutUntilTheLineEnds(t *testing.T) {
	const output, want = "a\b \b\bb\b \b\n\b \b", "a\bb\n\b \b"
	for cut := range len(output) {
		var screen strings.Builder
		d := newDisplay(&screen, profileOf(t, "ISO-2022-JP"))
		d.skipErasures(3)
		d.Write([]byte(output[:cut]))
		d.Write([]byte(output[cut:]))
		if screen.String() != want {
			t.Errorf("cut at %d: got %q, want %q", cut, &screen, want)
		}
	}
}

func TestOnlyTheModesLeftChangedAreUndone(t *testing.T) {
	for output, want := range map[string]string{
		"text":                                   "",
		"\x1b[?1049;1000h\x1b[?25l\x1b=\x1b[31m": "\x1b[?1049l\x1b[?25h\x1b[?1000l\x1b>\x1b[m",
		"\x1b[?1049h\x1b[2;5r\x1b[?1049l":        "\x1b7\x1b[r\x1b8",
		"\x1b[?25l\x1bc":                         "",
	} {
		var screen strings.Builder
		d := newDisplay(&screen, profileOf(t, "EUC-JP"))
		d.Write([]byte(output))
		d.undoModes()
		if got := strings.TrimPrefix(screen.String(), output); got != want {
			t.Errorf("%q: got %q, want %q", output, got, want)
		}
	}
}
