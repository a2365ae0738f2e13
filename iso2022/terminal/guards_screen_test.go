package terminal_test

import (
	"runtime"
	"strings"
	"testing"

	"example.com/iso2022/iso2022/terminal"
)

// guardedScreen is a screen that keeps its warnings.
type guardedScreen struct {
	*terminal.Screen
	t        *testing.T
	warnings []error
}

func newGuardedScreen(t *testing.T, cols, rows int) *guardedScreen {
	s := &guardedScreen{t: t}
	s.Screen = terminal.NewScreen(terminal.Options{
		Size:      terminal.Size{Cols: cols, Rows: rows},
		OnWarning: func(err error) { s.warnings = append(s.warnings, err) },
	})
	return s
}

func (s *guardedScreen) draw(output string) {
	s.t.Helper()
	if _, err := s.Write([]byte(output)); err != nil {
		s.t.Fatal(err)
	}
}

// rows returns the text of the screen, with a bar between the rows.
func (s *guardedScreen) rows() string {
	s.t.Helper()
	var text strings.Builder
	if _, err := s.WriteTo(&text); err != nil {
		s.t.Fatal(err)
	}
	return strings.ReplaceAll(strings.TrimSuffix(text.String(), "\n"), "\n", "|")
}

func guardBytesAllocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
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
			s := newGuardedScreen(t, 4, 4)
			s.draw(c.output)
			if got := s.rows(); got != c.want {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}
}

func TestAWideCharacterFitsAScreenOfOneColumn(t *testing.T) {
	s := newGuardedScreen(t, 1, 2)
	s.draw("語x")
	if got := s.rows(); got != "語|x" {
		t.Errorf("got %q", got)
	}
}

func TestResizeClampsTheSize(t *testing.T) {
	for asked, want := range map[terminal.Size]terminal.Size{
		{Cols: terminal.MaxCols + 1, Rows: 2}: {Cols: terminal.MaxCols, Rows: 2},
		{Cols: 2, Rows: terminal.MaxRows + 1}: {Cols: 2, Rows: terminal.MaxRows},
		{Cols: -1, Rows: 2}:                   {Cols: 4, Rows: 2},
		{Cols: 2, Rows: -1}:                   {Cols: 2, Rows: 4},
	} {
		s := newGuardedScreen(t, 4, 4)
		s.Resize(asked)
		if got := s.Size(); got != want {
			t.Errorf("%v gives %v, want %v", asked, got, want)
		}
	}
}

func TestTheCursorStaysOnAScreenThatShrinks(t *testing.T) {
	s := newGuardedScreen(t, 9, 9)
	s.draw("\x1b[9;9H\x1b7")
	s.Resize(terminal.Size{Cols: 3, Rows: 2})
	if col, row := s.Cursor(); col != 2 || row != 1 {
		t.Errorf("the cursor is at %d, %d", col, row)
	}
	s.draw("\x1b[H\x1b8")
	if col, row := s.Cursor(); col != 2 || row != 1 {
		t.Errorf("the restored cursor is at %d, %d", col, row)
	}
}

func TestCellsOutsideTheScreenAreBlank(t *testing.T) {
	s := newGuardedScreen(t, 4, 1)
	s.draw("abcd")
	s.Resize(terminal.Size{Cols: 2, Rows: 1}) // The row still holds the text beyond the new edge.
	for _, at := range [][2]int{{-1, 0}, {0, -1}, {2, 0}, {0, 1}} {
		if got := s.Cell(at[0], at[1]); got != (terminal.Cell{Text: " ", Width: 1}) {
			t.Errorf("the cell at %v is %+v", at, got)
		}
	}
}

func TestADirectColourIgnoresParametersAfterBlue(t *testing.T) {
	s := newGuardedScreen(t, 4, 1)
	s.draw("\x1b[38:2::10:20:30:40:50mx")
	if r, g, b, _ := s.Cell(0, 0).Foreground.RGB(); r != 10 || g != 20 || b != 30 {
		t.Errorf("got %d, %d, %d", r, g, b)
	}
}

func TestARowTakesNoMoreRoomThanTheWidestScreen(t *testing.T) {
	const rows, cellBytes = 100, 16
	s, output := newGuardedScreen(t, terminal.MaxCols, rows), strings.Repeat(strings.Repeat("x", terminal.MaxCols)+"\r\n", rows)
	if got, need := guardBytesAllocated(func() { s.draw(output) }), uint64(rows*terminal.MaxCols*cellBytes); got > need*3/2 {
		t.Errorf("cells of %d bytes took %d", need, got)
	}
}

func TestALongControlStringIsNotKept(t *testing.T) {
	s, piece := newGuardedScreen(t, 4, 1), []byte(strings.Repeat("t", 1<<20))
	s.draw("\x1b]0;")
	allocated := guardBytesAllocated(func() {
		if _, err := s.Write(piece); err != nil {
			t.Fatal(err)
		}
	})
	s.draw("\aend")
	if got := s.rows(); got != "end" || allocated > uint64(len(piece)/4) {
		t.Errorf("got %q, and allocated %d bytes", got, allocated)
	}
}
