package terminal

import (
	"errors"
	"strings"
	"testing"
)

func TestResizeClampsTheSize(t *testing.T) {
	for asked, want := range map[Size]Size{
		{Cols: MaxCols + 1, Rows: 2}: {Cols: MaxCols, Rows: 2},
		{Cols: 2, Rows: MaxRows + 1}: {Cols: 2, Rows: MaxRows},
		{Cols: -1, Rows: 2}:          {Cols: 4, Rows: 2},
		{Cols: 2, Rows: -1}:          {Cols: 2, Rows: 4},
	} {
		s := newTestScreen(t, 4, 4)
		s.Resize(asked)
		if got := s.Size(); got != want {
			t.Errorf("%v gives %v, want %v", asked, got, want)
		}
	}
}

func TestTheCursorStaysOnAScreenThatShrinks(t *testing.T) {
	s := newTestScreen(t, 9, 9)
	s.draw("\x1b[9;9H\x1b7")
	s.Resize(Size{Cols: 3, Rows: 2})
	if col, row := s.Cursor(); col != 2 || row != 1 {
		t.Errorf("the cursor is at %d, %d", col, row)
	}
	s.draw("\x1b[H\x1b8")
	if col, row := s.Cursor(); col != 2 || row != 1 {
		t.Errorf("the restored cursor is at %d, %d", col, row)
	}
}

func TestASizeOverTheLimitIsReported(t *testing.T) {
	for cast, want := range map[string]string{
		`{"version":2,"width":1000,"height":500}`:                       "",
		`{"version":2,"width":1001,"height":500}`:                       "1001x500",
		`{"version":2,"width":1000,"height":501}`:                       "1000x501",
		`{"version":2,"width":9,"height":9}` + "\n" + `[0,"r","9x501"]`: "9x501",
	} {
		_, warnings := transcriptAndWarnings(t, cast+"\n", Options{})
		limit, found := errors.AsType[*LimitError](errors.Join(warnings...))
		if found != (want != "") || found && !strings.Contains(limit.Reason, want) {
			t.Errorf("%s: got %v", cast, warnings)
		}
	}
}

func TestANegativeRecordedSizeMeansTheUsualOne(t *testing.T) {
	for _, header := range []string{"H 0 COLUMNS -1\nH 0 LINES 24\n", "H 0 COLUMNS 80\nH 0 LINES -1\n"} {
		rows := lastScreenRows(t, strings.Repeat("x", 90), Options{Timing: strings.NewReader(header + "O 0 90\n")})
		if len(rows) != 24 || len(rows[0]) != 80 {
			t.Errorf("%q gives %dx%d", header, len(rows[0]), len(rows))
		}
	}
}
