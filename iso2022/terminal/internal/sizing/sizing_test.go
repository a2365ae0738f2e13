package sizing

import (
	"fmt"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/iso2022/iso2022/terminal/internal/logtest"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// spelt lets the tests write ESC [ as ^.
func spelt(s string) string { return strings.ReplaceAll(s, "^", "\x1b[") }

func survey(t *testing.T, log io.Reader, o Options) Result {
	t.Helper()
	var sample Sample
	logtest.Play(t, log, sample.Add)
	o.Screen.LineFeed, o.IsStopped = screen.Returns, func() bool { return false }
	return Survey(&sample, o)
}

// words returns n columns of words that have no pattern, and that neither start nor end with SPACE.
func words(seed uint64, n int) string {
	random, text := rand.New(rand.NewPCG(seed, 20)), make([]byte, n)
	for i := range text {
		text[i] = byte('a' + random.IntN(26))
		if i%7 == 5 && i < n-1 {
			text[i] = ' '
		}
	}
	return string(text)
}

func blanks(n int) string { return strings.Repeat(" ", n) }

func lines(n int) (log string) {
	for i := range n {
		log += words(uint64(100+i), 12) + "\r\n"
	}
	return log
}

func TestSurvey(t *testing.T) {
	long, other := words(1, 130), words(2, 130)
	spinner := lines(3) + "- " + long + strings.Repeat("^2K^A^2K^G+ "+long, 3)
	for _, c := range []struct {
		name, log      string
		options        Options
		want           Size
		leastCols      int // if not 0, any width from this to want.Cols is right
		expectsWarning bool
	}{
		{name: "no evidence", log: words(1, 300) + "\r\n", want: Size{0, 24}},
		{name: "a wrap forced with SPACE", log: "$ " + long[:71] + " \r^my\r\n", want: Size{73, 24}},
		{name: "a wrap forced with the next character", log: "$ " + long[:38] + "X\rXyz\r\n", want: Size{40, 24}},
		{name: "a wrap forced with BS, twice", log: long[:90] + " \by\r\n" + other[:90] + " \bz\r\n", want: Size{90, 24}},
		{name: "a row that is filled", log: "%" + blanks(96) + "\r \r", want: Size{97, 24}},
		{name: "a row that is filled after text", log: "abc^2m⏎^m" + blanks(49) + "\r⏎ \r^K", want: Size{50, 24}},
		{name: "rows that are filled with no sign", log: blanks(90) + "\r^J$ ls\r\nabc" + blanks(90) + "\r^J$ ", want: Size{90, 24}},
		{name: "a line that is drawn again from a row above", log: lines(2) + "$ " + long + "^A^45D" + long, want: Size{85, 24}},
		{name: "a spinner of two rows", log: spinner, want: Size{131, 24}, leastCols: 66},
		{name: "a status bar", log: "^?1049h^1;30r" + strings.Repeat("^30H"+long[:70]+"^H", 2), want: Size{70, 30}},
		{name: "rows that end in a doubled character", log: "^?1049h^H" + long[:59] + "XX^2H" + other[:59] + "YY^3Hz", want: Size{60, 24}},

		{name: "a progress line that ends in SPACE", log: strings.Repeat(long[:70]+" \r", 9), want: Size{0, 24}},
		{name: "a line that another covers", log: long + "\r" + other + "\r\n", want: Size{0, 24}},
		{name: "a line that is erased", log: long + "\r^Kdone\r\n", want: Size{0, 24}},
		{name: "a line that is overwritten in part", log: long + "\rdone\r\n", want: Size{0, 24}},
		{name: "padding", log: long[:60] + blanks(19) + "\rdone\r\n", want: Size{0, 24}},
		{name: "SPACE and CR, with no terminal", log: long[:70] + " \rdone\n", want: Size{0, 24}},
		{name: "lines that are cleared with blanks", log: strings.Repeat("\r"+blanks(80)+"\rok\r\n", 30) + long + "\r" + long, want: Size{0, 24}},
		{name: "frames with other words", log: lines(2) + long + "\r\n^A^2K" + other + "\r\n^A^2K" + words(3, 130) + "\r\n^A^2K" + words(4, 130), want: Size{0, 24}},
		{name: "a wrap after a tall redraw", log: lines(300) + "^300A^300B$ " + long[:71] + " \rYES\r\n", want: Size{73, 24}},
		{name: "a table that wraps in its blanks", log: strings.Repeat("a"+blanks(90)+"b\r\n", 9) + "%" + blanks(79) + "\r \r", want: Size{80, 24}},
		{name: "text that a margin would cut off", log: "^?7l" + long + strings.Repeat("\r^60Cab^9Ccd\r^60Cxy^9Czw", 9), want: Size{0, 24}},

		{name: "two margins", log: "$ " + long[:78] + " \rYES\r\n$ " + other[:68] + " \rNO\r\n", want: Size{80, 24}, expectsWarning: true},
		{name: "a given width", log: "$ " + long[:71] + " \ry\r\n", options: Options{Given: Size{Cols: 90}}, want: Size{90, 24}},
		{name: "the current width stays with no evidence", log: "a\rb", options: Options{Current: Size{90, 30}}, want: Size{90, 30}},
		{name: "the current width yields to evidence", log: strings.Repeat(long+"\r", 3), options: Options{Current: Size{90, 30}}, want: Size{0, 30}},

		{name: "an address that is drawn at", log: "^40H^1mx", want: Size{0, 40}},
		{name: "an address that only looks for the edge", log: "^40H^6n", want: Size{0, 24}},
		{name: "addresses on a short screen", log: lines(30) + "> a^12;3Hab^12;3Habc^12;3Habcd", want: Size{0, 12}},
		{name: "a short screen with lines that a width could stand in for", log: strings.Repeat(long[:65]+"\r\n", 2) + lines(12) + "> a^12;3Hab^12;3Habc", want: Size{0, 12}},
		{name: "a prompt on the last row", log: lines(50) + "^36Hstatus^37H^?2004h$ ", want: Size{0, 37}},
		{name: "an address after scrolling", log: lines(30) + "^3;1Hstatus", want: Size{0, 24}, expectsWarning: true},
		{name: "a pager that shows no height", log: "^?1049h" + lines(30), want: Size{0, 24}, expectsWarning: true},
	} {
		log := spelt(c.log)
		got, cut := survey(t, strings.NewReader(log), c.options), survey(t, iotest.OneByteReader(strings.NewReader(log)), c.options)
		if c.leastCols > 0 && c.leastCols <= got.Size.Cols && got.Size.Cols <= c.want.Cols {
			c.want.Cols = got.Size.Cols
		}
		if got.Size != c.want || (got.Warning != "") != c.expectsWarning || cut != got {
			t.Errorf("%s: got %+v whole and %+v byte by byte", c.name, got, cut)
		}
	}
}

// TestTypingShowsAnyWidth types a line past the margin as readline would, among lines of other output.
func TestTypingShowsAnyWidth(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 2))
	for range 60 {
		cols := 40 + random.IntN(200)
		typed := words(random.Uint64(), cols+1+random.IntN(cols-1))
		forced := []string{" \r", typed[cols:cols+1] + "\r"}[random.IntN(2)]
		log := words(random.Uint64(), 500) + "\r\n" + typed[:cols] + forced + typed[cols:] + "\r\n" + lines(random.IntN(40))
		if got := survey(t, strings.NewReader(log), Options{}); got.Size.Cols != cols && (got.Size.Cols != screen.UsualCols || cols%screen.UsualCols != 0) {
			t.Errorf("%q, %q and %d more: got %v, want %d columns", typed[cols-3:cols], forced, len(typed)-cols, got.Size, cols)
		}
	}
}

// TestProgressShowsNoWidth redraws lines of any length in the ways of a program that does not expect them to wrap.
func TestProgressShowsNoWidth(t *testing.T) {
	random := rand.New(rand.NewPCG(20, 3))
	for range 60 {
		length, fixed := 30+random.IntN(150), words(random.Uint64(), 20)
		format := spelt([]string{"%s\r", "\r%s^K", "^2K^G%s", "%-200s\r", "^A^2K%s\r\n", "%s \r"}[random.IntN(6)])
		log := lines(3)
		for i := range 2 + random.IntN(20) {
			log += fmt.Sprintf(format, fmt.Sprintf("%s %3d%% %s", fixed, i, words(random.Uint64(), length)))
		}
		if got := survey(t, strings.NewReader(log), Options{}); got.Size.Cols != 0 || got.Warning != "" {
			t.Errorf("%q at %d columns: got %+v", format, length+26, got)
		}
	}
}

func TestASurveyOfACostlyLogEnds(t *testing.T) {
	for _, unit := range []string{"\x1b#8", "x^65535b", "^44m^2J", "^ A", "^?2J", "^4hx^999b", "^H^J", "^500S", words(1, 399) + "\rX\n"} {
		log := spelt("^200;499Hx" + strings.Repeat(unit, 40000/len(unit)))
		const lastTrials = 4 * mostEffort / cellsPerByte
		if got := survey(t, strings.NewReader(log), Options{}); got.Cost > mostCost+lastTrials || got.Size.Rows != mostLikelyRows {
			t.Errorf("%.9q: got %+v", unit, got)
		}
	}
}

func TestMayShowWidth(t *testing.T) {
	for output, want := range map[string]bool{
		"A Fine Game\r\n^31mb^K\r\r\n": false, "a\r": false, "a\rb": true, "a\b": true, "^A": true, "^12F": true, "^1G": true,
	} {
		if got := MayShowWidth([]byte(spelt(output))); got != want {
			t.Errorf("%q: got %v", output, got)
		}
	}
}
