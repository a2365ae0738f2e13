package terminal

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"time"

	"example.com/iso2022/iso2022"
)

func rowsOf(s *Screen) string {
	var out strings.Builder
	s.WriteTo(&out)
	return out.String()
}

func TestAScreenKeepsAllConcealedText(t *testing.T) {
	s := NewScreen(Options{Size: Size{20, 1}})
	io.WriteString(s, spelt("^8mha: secret^m!"))
	if got := rowsOf(s); got != "ha: secret!\n" {
		t.Errorf("got %q", got)
	}
}

func TestAStrictScreenSaysHowMuchItDrew(t *testing.T) {
	p, _ := iso2022.Lookup("auto")
	s := NewScreen(Options{Size: Size{20, 1}, Profile: p.With(iso2022.Options{Strict: true})})
	for _, c := range []struct {
		in    string
		drawn int
	}{{"ab\xffc", 2}, {"c\xe6", 2}, {"\x97\xa5d\xff", 3}, {"\xe6", 1}, {"!", 0}, {"e", 1}} {
		if n, err := io.WriteString(s, c.in); n != c.drawn || (err != nil) != (n < len(c.in)) {
			t.Errorf("%q: got %d, %v", c.in, n, err)
		}
	}
	if got := rowsOf(s); got != "abc日de\n" {
		t.Errorf("got %q", got)
	}
	_, err := io.WriteString(s, strings.Repeat("\u0301", iso2022.MaxMarks+1))
	if _, ok := errors.AsType[*LimitError](err); !ok {
		t.Errorf("past a limit: %v", err)
	}
}

func TestASizeMayGiveOneDimension(t *testing.T) {
	s := NewScreen(Options{Size: Size{Cols: 132}})
	for _, c := range [][2]Size{{{}, {132, 24}}, {{Rows: 5}, {132, 5}}, {{7, -1}, {7, 5}}} {
		s.Resize(c[0])
		if s.Size() != c[1] {
			t.Errorf("after Resize(%v): got %v", c[0], s.Size())
		}
	}
	const cast = `{"version":2,"width":3,"height":2}` + "\n" + `[1,"r","4x3"]` + "\n" + `[2,"o","abcdefg"]`
	for size, want := range map[Size]string{{Cols: 5}: "abcde\nfg\n\n", {Rows: 2}: "abcd\nefg\n"} {
		var out strings.Builder
		r, _ := Open(strings.NewReader(cast), Options{Size: size})
		if err := r.WriteScreen(&out, -1); out.String() != want || err != nil {
			t.Errorf("%v: got %q, %v", size, &out, err)
		}
	}
	for _, c := range []struct {
		size     Size
		in, want string
	}{
		{Size{Cols: 5}, "abcdefg\rX^9CY", "abcdeXg  Y\n"},
		{Size{Cols: 5}, strings.Repeat("a\n", 30) + "^30Ab", "b\n" + strings.Repeat("a\n", 29)},
		{Size{Rows: 2}, "a\nb\nc^2A\rX\n" + wide, "a\nX\n" + wide + "\n"},
	} {
		if got, warnings := transcribe(t, strings.NewReader(spelt(c.in)), Options{Size: c.size}); got != c.want || warnings != nil {
			t.Errorf("%v: got %q, %v", c.size, got, warnings)
		}
	}
}

func TestEachPassReadsFromTheStart(t *testing.T) {
	cast := castOf(1, 2, 3)
	file, _ := Open(strings.NewReader(cast), Options{})
	pipe, _ := Open(io.MultiReader(strings.NewReader(cast)), Options{})
	var out strings.Builder
	err := errors.Join(file.WriteScreen(&out, 2*time.Second), file.WriteScreen(&out, time.Second), file.WriteTranscript(&out), pipe.WriteScreen(&out, time.Second))
	if out.String() != "ab\n\na\n\nabc\na\n\n" || err != nil {
		t.Errorf("got %q, %v", &out, err)
	}
	file.Close()
	for name, pass := range passes {
		if err := pass(t.Context(), io.Discard, pipe); !errors.Is(err, ErrCannotSeek) {
			t.Errorf("%s from a pipe again: %v", name, err)
		}
		if err := pass(t.Context(), io.Discard, file); err != errClosed {
			t.Errorf("%s after Close: %v", name, err)
		}
	}
}

func TestAPassGoesOnAfterNextUnlessNothingIsLeft(t *testing.T) {
	for frames, want := range map[int]string{1: "bc\n", 4: "abc\n"} {
		r, _ := Open(strings.NewReader(castOf(1, 2, 3)), Options{})
		for range frames {
			r.Next()
		}
		var out strings.Builder
		if err := r.WriteTranscript(&out); out.String() != want || err != nil {
			t.Errorf("after %d calls of Next: got %q, %v", frames, &out, err)
		}
	}
}

func TestNilAndZeroValuesWorkOrNameTheirConstructor(t *testing.T) {
	var zero Screen
	if _, err := io.WriteString(&zero, "a"); err != nil || rowsOf(&zero) != "a"+strings.Repeat("\n", 24) {
		t.Errorf("a zero Screen shows %q, %v", rowsOf(&zero), err)
	}
	names := func(constructor string, errs ...error) {
		for _, err := range errs {
			if !strings.Contains(fmt.Sprint(err), constructor) {
				t.Errorf("got %v, want a message with %s", err, constructor)
			}
		}
	}
	var none *Screen
	none.Resize(Size{1, 1})
	_, writeErr := none.Write([]byte("a"))
	_, writeToErr := none.WriteTo(io.Discard)
	names("NewScreen", writeErr, writeToErr)
	if none.Cell(none.Cursor()).Text != " " {
		t.Error("a nil Screen is not blank")
	}
	for _, r := range []*Recording{nil, {}} {
		_, nextErr := r.Next()
		names("Open", nextErr, r.WriteTranscript(io.Discard), r.WriteScreen(io.Discard, 0), Player{Start: 1}.Play(t.Context(), io.Discard, r))
		r.Close()
		if r.Format() != "" || r.Size() != (Size{}) || r.Timed() || r.Profile().Name() != "auto" {
			t.Errorf("%#v describes a recording", r)
		}
	}
	o := Options{Profile: new(iso2022.Profile)}
	_, writeErr = NewScreen(o).Write([]byte("a"))
	names("Lookup", writeErr, Transcript(io.Discard, strings.NewReader("a"), o))
}

func TestALinkThatIsCutIsNoLink(t *testing.T) {
	var warning error
	s := NewScreen(Options{OnWarning: func(err error) { warning = err }})
	io.WriteString(s, "\x1b]8;id="+strings.Repeat("1", 4141)+";https://example.com.au/page\aa")
	if _, ok := errors.AsType[*LimitError](warning); !ok || s.Cell(0, 0).Link != "" {
		t.Errorf("got the link %q, and %v", s.Cell(0, 0).Link, warning)
	}
}

func TestTheScreenOfARecordingLeavesOutJenkinsNotes(t *testing.T) {
	var out strings.Builder
	r, _ := Open(strings.NewReader(spelt("^8mha:////QQ==^0ma^8mhi^m")), Options{Size: Size{5, 3}})
	if err := r.WriteScreen(&out, -1); out.String() != "ahi\n\n\n" || err != nil {
		t.Errorf("got %q, %v", &out, err)
	}
}

// testScreen is a screen that keeps its warnings.
type testScreen struct {
	*Screen
	t        *testing.T
	warnings []error
}

func newTestScreen(t *testing.T, cols, rows int) *testScreen {
	s := &testScreen{t: t}
	s.Screen = NewScreen(Options{
		Size:      Size{Cols: cols, Rows: rows},
		OnWarning: func(err error) { s.warnings = append(s.warnings, err) },
	})
	return s
}

func (s *testScreen) draw(output string) {
	s.t.Helper()
	if _, err := s.Write([]byte(output)); err != nil {
		s.t.Fatal(err)
	}
}

// rows returns the text of the screen, with a bar between the rows.
func (s *testScreen) rows() string {
	s.t.Helper()
	var text strings.Builder
	if _, err := s.WriteTo(&text); err != nil {
		s.t.Fatal(err)
	}
	return strings.ReplaceAll(strings.TrimSuffix(text.String(), "\n"), "\n", "|")
}

func TestCountsAreClampedToTheScreen(t *testing.T) {
	const full = "abcd\r\nefgh\r\nijkl\r\nmnop\x1b[2;2H"
	for _, c := range []struct{ name, output, want string }{
		{"REP repeats one screenful at most", "x\x1b[65535b", "xxxx|xxxx|xxxx|x"},
		{"ICH", full + "\x1b[99@", "abcd|e|ijkl|mnop"},
		{"DCH", full + "\x1b[99P", "abcd|e|ijkl|mnop"},
		{"DECIC", full + "\x1b[99'}", "a|e|i|m"},
		{"DECDC", full + "\x1b[99'~", "a|e|i|m"},
		{"SL takes zero for one", full + "\x1b[0 @", "bcd|fgh|jkl|nop"},
		{"DECDC does nothing above the region", full + "\x1b[2;3r\x1b['~", "abcd|efgh|ijkl|mnop"},
		{"DECDC does nothing below the region", full + "\x1b[2;3r\x1b[4H\x1b['~", "abcd|efgh|ijkl|mnop"},
		{"SU", full + "\x1b[2;3r\x1b[99S", "abcd|||mnop"},
		{"DL", full + "\x1b[99M", "abcd|||"},
		{"CUU stops at the top margin", "\x1b[2;3r\x1b[3H\x1b[99Ax", "|x||"},
		{"CUD stops at the bottom margin", "\x1b[2;3r\x1b[2H\x1b[99Bx", "||x|"},
		{"CUB with reverse wrap goes round the screen", "\x1b[?45h\x1b[103Dx", "|| x|"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := newTestScreen(t, 4, 4)
			s.draw(c.output)
			if got := s.rows(); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestAWideCharacterFitsAScreenOfOneColumn(t *testing.T) {
	s := newTestScreen(t, 1, 2)
	s.draw("語x")
	if got := s.rows(); got != "語|x" {
		t.Errorf("got %q", got)
	}
}

func TestCellsOutsideTheScreenAreBlank(t *testing.T) {
	s := newTestScreen(t, 4, 1)
	s.draw("abcd")
	s.Resize(Size{Cols: 2, Rows: 1}) // The row still holds the text beyond the new edge.
	for _, at := range [][2]int{{-1, 0}, {0, -1}, {2, 0}, {0, 1}} {
		if got := s.Cell(at[0], at[1]); got != (Cell{Text: " ", Width: 1}) {
			t.Errorf("the cell at %v is %+v", at, got)
		}
	}
}

func TestADirectColourIgnoresParametersAfterBlue(t *testing.T) {
	s := newTestScreen(t, 4, 1)
	s.draw("\x1b[38:2::10:20:30:40:50mx")
	if r, g, b, _ := s.Cell(0, 0).Foreground.RGB(); r != 10 || g != 20 || b != 30 {
		t.Errorf("got %d, %d, %d", r, g, b)
	}
}
