package screen_test

import (
	"bytes"
	"io"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/internal/cellwidth"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/logtest"
	"example.com/iso2022/iso2022/terminal/internal/render"
	"example.com/iso2022/iso2022/terminal/internal/screen"
	"example.com/iso2022/iso2022/terminal/internal/transcript"
)

func play(tb testing.TB, s *screen.Screen, in []byte) {
	tb.Helper()
	logtest.Play(tb, bytes.NewReader(in), s.Apply)
}

// draw plays each part at its own size, and returns the last screen and the transcript as text.
func draw(tb testing.TB, o screen.Options, sizes [][2]int, parts ...string) (shown, transcribed string) {
	tb.Helper()
	var lines, last strings.Builder
	form := render.Plain
	if o.Styled {
		form = render.ANSI
	}
	s, lineWriter := screen.New(sizes[0][0], sizes[0][1], o), render.NewWriter(tb.Context(), &lines, render.Options{Form: form})
	observer := transcript.New(s, lineWriter, transcript.Options{})
	for i, part := range parts {
		s.Resize(sizes[i][0], sizes[i][1])
		play(tb, s, []byte(part))
	}
	w := render.NewWriter(tb.Context(), &last, render.Options{Form: form})
	w.WriteScreen(s)
	observer.End()
	if w.Close() != nil || lineWriter.Close() != nil {
		tb.Fatal("a write failed")
	}
	return last.String(), lines.String()
}

// csi lets the tables write ESC [ as ^ and a line end as |.
var csi = strings.NewReplacer("^", "\x1b[", "|", "\n")

const filled = "abcde\r\nfghij\r\nklmno"

// screenCases run on a screen of 5 columns by 3 rows.
var screenCases = []struct{ name, in, want string }{
	{"LF keeps the column", "a\nb", "a| b||"},
	{"deferred wrap", "abcde\rx\r\nabcdef", "xbcde|abcde|f|"},
	{"no wrap", "^?7labcdefg日", "abcdg|||"},
	{"BS from the last column", "abcde\bx", "abcxe|||"},
	{"moves clamp", "^99;99Hx^99A^99Dy^0;0H^65535Bz", "y||z   x|"},
	{"line moves", "^2Ea^Fb^4Gc^1dd^2`^ae^ef", "  e d|b  f|a|"},
	{"tabs", "^3g^3G\x1bH\ra\tb\tc^5G^Z^gd\r\n\te", "a d c|    e||"},
	{"erase in line", filled + "^1;3H^K^2;3H^1K^3H^2K", "ab|   ij||"},
	{"EL spares the last column", "abcde^Kf", "abcde|f||"},
	{"erase below", filled + "^2;3H^J", "abcde|fg||"},
	{"erase above", filled + "^2;3H^1J", "|   ij|klmno|"},
	{"erase characters", filled + "^1;2H^2X^2;4H^99X", "a  de|fgh|klmno|"},
	{"selective erase", "A^1\"qB^m^2\"qC^?2J\r\nA^1\"qB^0\"qC^?2K\r\n^1\"qD^2K", " B| B||"},
	{"insert and delete", filled + "^1;2H^2@^2;2H^2P^3;2H^4hxy^4lz", "a  bc|fij|kxyzm|"},
	{"insert line", filled + "^2;3H^Lx", "abcde|x|fghij|"},
	{"delete line", filled + "^H^2M", "klmno|||"},
	{"scroll", filled + "^S^2T", "||fghij|"},
	{"region", filled + "^1;2r\n\nx", "fghij|x|klmno|"},
	{"reverse index", filled + "^2;3r^2H\x1bMx", "abcde|x|fghij|"},
	{"tall region", "a^1;50r^2H^99L^3;2r\n\n\nb", "||b|"},
	{"origin", "^2;3r^?6h^Ha^9;2Hb^?6lc", "c|a| b|"},
	{"repeat", "\x1b(0q^2b\x1b(B\r\n日^65535b", "日日|日日|日日|"},
	{"DECALN", "\x1b#8x", "xEEEE|EEEEE|EEEEE|"},
	{"save and restore", "a\x1b7^3;3Hb\x1b8c^s\n^ud", "acd||  b|"},
	{"alternate screen", "a^?1049h^Hxyz^?1049lb^?47h^?47l", "ab|||"},
	{"on the alternate screen", "a^?1047hb", " b|||"},
	{"RIS", "a^?7l^4h\x1bcabcdef", "abcde|f||"},
	{"wide wraps whole", "abcd日", "abcd|日||"},
	{"half a wide one", "日本^2Gx\r\n日本^3Gx^1G^P\r\n日本\r^2@", " x本| x|  日|"},
	{"combining", "e\u0301日\u3099ab\u0301\r\n\u0301", "e\u0301日\u3099ab\u0301| \u0301||"},
	{"a control inside a sequence", "ab^1\rCx", "ax|||"},
	{"faults", "a\xffb^1\x18c", "a\ufffdbc|||"},
	{"REP after a control", "a\r\n^3bz^m^b", "a|z||"},
	{"VPR passes the margin", "^1;2r^2ex", "||x|"},
	{"CBT keeps a deferred wrap", "abcde^Zf", "abcde|f||"},
	{"reverse wrap", "^?45habcdef\b\bX^H^2DY", "abcdX|f|   Y|"},
	{"scroll left and right", filled + "^1;2r^2 @^ A", " cde| hij|klmno|"},
	{"insert and delete columns", filled + "^2;2H^2'}^3G^'~", "a bc|f gh|k lm|"},
	{"the vowels of ISO 9036 take a cell", "\x1b(kHnd\b\b1", "ب1ل|||"},
	{"DEC's blank is an empty cell", "\x1b(0_q_", " ─|||"},
	{"strings draw nothing", "\x1b]0;caf\xe9\aa", "a|||"},
}

func TestScreen(t *testing.T) {
	for _, c := range screenCases {
		if got, _ := draw(t, screen.Options{}, [][2]int{{5, 3}}, csi.Replace(c.in)); got != csi.Replace(c.want) {
			t.Errorf("%s: got %q, want %q", c.name, strings.ReplaceAll(got, "\n", "|"), c.want)
		}
	}
}

func TestResize(t *testing.T) {
	shown, lines := draw(t, screen.Options{}, [][2]int{{6, 4}, {3, 2}, {4, 3}}, "one\r\nab日本\r\nc", "d", "ef")
	if shown != "ab日\ncdef\n\n" || lines != "one\nab日本\ncdef\n" {
		t.Errorf("got %q and %q", shown, lines)
	}
}

func TestMarksAreBounded(t *testing.T) {
	faults := 0
	o := screen.Options{OnLimit: func(int64, string) { faults++ }}
	shown, _ := draw(t, o, [][2]int{{5, 1}}, "e"+strings.Repeat("\u0301", iso2022.MaxMarks+2)+"x")
	if shown != "e"+strings.Repeat("\u0301", iso2022.MaxMarks)+"x\n" || faults != 2 {
		t.Errorf("got %q and %d faults", shown, faults)
	}
}

var sgr = regexp.MustCompile(`\x1b\[[0-9;]+m`)

// FuzzScreen checks that the output has the screen's shape and no control, and that colour changes no text.
func FuzzScreen(f *testing.F) {
	for _, c := range screenCases {
		f.Add(csi.Replace(c.in), csi.Replace(c.in), uint8(4), uint8(2), uint8(2), uint8(1))
	}
	f.Fuzz(func(t *testing.T, before, after string, cols1, rows1, cols2, rows2 uint8) {
		sizes := [][2]int{{1 + int(cols1%20), 1 + int(rows1%8)}, {1 + int(cols2%20), 1 + int(rows2%8)}}
		shown, lines := draw(t, screen.Options{}, sizes, before, after)
		for _, text := range []string{shown, lines} {
			if !utf8.ValidString(text) || strings.Contains(text, " \n") ||
				strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && r != '\n' }) {
				t.Fatalf("got %q", text)
			}
		}
		if strings.Count(shown, "\n") != sizes[1][1] {
			t.Fatalf("%q does not have %d rows", shown, sizes[1][1])
		}
		for line := range strings.SplitSeq(shown, "\n") {
			columns := 0
			for _, r := range line {
				columns += cellwidth.Of(r)
			}
			// On a screen of one column, a wide character takes only that one column.
			if columns > sizes[1][0] && min(sizes[0][0], sizes[1][0]) > 1 {
				t.Fatalf("%q is wider than %d", line, sizes[1][0])
			}
		}
		colored, coloredLines := draw(t, screen.Options{Styled: true}, sizes, before, after)
		if sgr.ReplaceAllString(colored, "") != shown || sgr.ReplaceAllString(coloredLines, "") != lines {
			t.Fatalf("colour changed the text: %q and %q", colored, coloredLines)
		}
	})
}

// TestTextRowsChangeNothing compares a screen with one whose rows are turned into cells after every event.
func TestTextRowsChangeNothing(t *testing.T) {
	words := strings.Split(csi.Replace("ab,a long word ,\r\n,\r\n,\n,\r,\t,^m,^41m,^1;32m,^7m,^K,日本,e\u0301,\b,^A,^2;3r,^r,^L,^S,^2J,^4h,^4l,^?7l,^?7h,\x1bM"), ",")
	random := rand.New(rand.NewPCG(23, 4))
	for i := range 3000 {
		var log string
		for range 50 {
			log += words[random.IntN(1+random.IntN(len(words)))]
		}
		var results [2]strings.Builder
		for k := range results {
			s := screen.New(16, 3, screen.Options{Styled: true})
			w := render.NewWriter(t.Context(), &results[k], render.Options{Form: []render.Form{render.ANSI, render.HTML}[i%2]})
			observer := transcript.New(s, w, transcript.Options{})
			logtest.Play(t, strings.NewReader(log), func(ev *iso2022.Event) {
				s.Apply(ev)
				if k == 1 {
					for _, row := range s.Rows() {
						row.Cells()
					}
				}
			})
			observer.End()
			if err := w.Close(); err != nil {
				t.Fatal(err)
			}
		}
		if results[0].String() != results[1].String() {
			t.Fatalf("%q gives\n%q, and with cells alone\n%q", log, &results[0], &results[1])
		}
	}
}

func TestScrollingDoesNotAllocate(t *testing.T) {
	s := screen.New(20, 5, screen.Options{Styled: true})
	transcript.New(s, render.NewWriter(t.Context(), io.Discard, render.Options{Form: render.ANSI}), transcript.Options{})
	line := &iso2022.Event{Kind: iso2022.KindText, Text: []byte("a line that wraps, 日本語 and all")}
	color := &iso2022.Event{Kind: iso2022.KindSequence, Text: []byte("\x1b[1;38;5;9m")}
	scroll := func() {
		for range 10 {
			s.Apply(color)
			s.Apply(line)
		}
	}
	for range 200 { // This lets the writer's buffer reach its full size.
		scroll()
	}
	if allocs := testing.AllocsPerRun(5, scroll); allocs != 0 {
		t.Errorf("%v allocations", allocs)
	}
}
