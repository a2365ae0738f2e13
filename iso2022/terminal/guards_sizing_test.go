package terminal_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"example.com/iso2022/iso2022/terminal"
)

func guardTranscript(t *testing.T, log string, o terminal.Options) (text string, warnings []error) {
	t.Helper()
	var out strings.Builder
	o.OnWarning = func(err error) { warnings = append(warnings, err) }
	if err := terminal.Transcript(&out, strings.NewReader(log), o); err != nil {
		t.Fatal(err)
	}
	return out.String(), warnings
}

func guardOpen(t *testing.T, log string, o terminal.Options) *terminal.Recording {
	t.Helper()
	recording, err := terminal.Open(strings.NewReader(log), o)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(recording.Close)
	return recording
}

func guardLastScreen(t *testing.T, log string, o terminal.Options) (rows []string) {
	t.Helper()
	var out strings.Builder
	if err := guardOpen(t, log, o).WriteScreen(&out, -1); err != nil {
		t.Fatal(err)
	}
	return strings.Split(strings.TrimSuffix(out.String(), "\n"), "\n")
}

// guardLines returns one line for each number from from to to-1.
func guardLines(from, to int) string {
	var lines strings.Builder
	for i := from; i < to; i++ {
		fmt.Fprintf(&lines, "%04d\n", i)
	}
	return lines.String()
}

func TestWeakEvidenceDoesNotSizeATranscript(t *testing.T) {
	const editing = "\x1b[?2004h"
	repeat := strings.Repeat
	for _, c := range []struct{ name, log, want string }{
		{"a far move right means the edge", "\x1b[999Cx", repeat(" ", 79) + "x\n"},
		{"a far address means the edge", "\x1b[1;999H\bx", repeat(" ", 78) + "x\n"},
		{"no text is lost to an unknown margin", "\x1b[?7l" + repeat("x", 1500), repeat("x", 1500) + "\n"},
		{"a short line shows no wrap", "$ ls \rother", "other\n"},
		{"a few spaces are not zsh's filler", repeat("x", 25) + "%   \r \rab", "ab" + repeat("x", 23) + "%\n"},
		{"a move up from a short command line is only a move", guardLines(0, 30) + editing + "$ ls\x1b[28Ax", guardLines(0, 2) + "0002x\n" + guardLines(3, 30) + "$ ls\n"},
		{"a move up implies no tiny width", "a\nb\nc\n" + editing + repeat("x", 30) + "\x1b[3Ay", "a" + repeat(" ", 29) + "y\nb\nc\n" + repeat("x", 30) + "\n"},
		{"more lines than the tallest screen stay in order", guardLines(0, 1200), guardLines(0, 1200)},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, warnings := guardTranscript(t, c.log, terminal.Options{}); got != c.want || warnings != nil {
				t.Errorf("got %q, %v\nwant %q", got, warnings, c.want)
			}
		})
	}
}

func TestWeakEvidenceDoesNotSetTheHeight(t *testing.T) {
	for _, c := range []struct {
		name, log string
		rows      int
	}{
		{"a region of some size does", "\x1b[1;5r", 5},
		{"a tiny region", "\x1b[1;4r", 24},
		{"a region past the tallest screen", "\x1b[1;501r", 24},
		{"the last row of the tallest screen does", "\x1b[500Hx", 500},
		{"an address past the tallest screen", "\x1b[501Hx", 24},
		{"a move home after the rows were cleared", "\x1b[H" + strings.Repeat("a\r\n", 50) + "\x1b[2J\x1b[Hx", 24},
	} {
		if got := len(guardLastScreen(t, c.log, terminal.Options{InferSize: true})); got != c.rows {
			t.Errorf("%s: got %d rows, want %d", c.name, got, c.rows)
		}
	}
}

func TestASavedCursorStaysOnAScreenThatTurnsOutShorter(t *testing.T) {
	log := "\x1b7" + strings.Repeat("\r\n", 30) + "\x1b[1;10r\x1b8x"
	if got := guardLastScreen(t, log, terminal.Options{InferSize: true})[0]; got != "x" {
		t.Errorf("the first row is %q", got)
	}
}

func TestAMoveUpPastTheKeptRowsIsReported(t *testing.T) {
	unsurveyed := strings.Repeat(strings.Repeat("x", 900)+"\n", 1200)
	for _, c := range []struct {
		name, moves string
		unsure      bool
	}{
		{"within them", "\x1b[499A", false},
		{"past them", "\x1b[500A", true},
		{"so far that it means the top", "\x1b[999A", false},
		{"past those that a taller screen leaves room for", "\x1b[2;30r\x1b[400;1Hx\x1b[r\x1b[300A", true},
	} {
		// The survey sees only the start of a log, so the screen has yet to grow when the moves come.
		_, warnings := guardTranscript(t, unsurveyed+c.moves, terminal.Options{})
		if got := errors.Is(errors.Join(warnings...), terminal.ErrSizeUnsure); got != c.unsure {
			t.Errorf("%s: got %v", c.name, warnings)
		}
	}
}

func TestASizeOverTheLimitIsReported(t *testing.T) {
	for cast, want := range map[string]string{
		`{"version":2,"width":1000,"height":500}`:                       "",
		`{"version":2,"width":1001,"height":500}`:                       "1001x500",
		`{"version":2,"width":1000,"height":501}`:                       "1000x501",
		`{"version":2,"width":9,"height":9}` + "\n" + `[0,"r","9x501"]`: "9x501",
	} {
		_, warnings := guardTranscript(t, cast+"\n", terminal.Options{})
		limit, found := errors.AsType[*terminal.LimitError](errors.Join(warnings...))
		if found != (want != "") || found && !strings.Contains(limit.Reason, want) {
			t.Errorf("%s: got %v", cast, warnings)
		}
	}
}

func TestANegativeRecordedSizeMeansTheUsualOne(t *testing.T) {
	for _, header := range []string{"H 0 COLUMNS -1\nH 0 LINES 24\n", "H 0 COLUMNS 80\nH 0 LINES -1\n"} {
		rows := guardLastScreen(t, strings.Repeat("x", 90), terminal.Options{Timing: strings.NewReader(header + "O 0 90\n")})
		if len(rows) != 24 || len(rows[0]) != 80 {
			t.Errorf("%q gives %dx%d", header, len(rows[0]), len(rows))
		}
	}
}

func TestTheSurveyStopsInsideALongFrame(t *testing.T) {
	// A survey that saw the region would make the screen 10 rows tall.
	cast := `{"version":2,"width":9,"height":9}` + "\n" + `[0,"o","` + strings.Repeat("x", 1<<20) + `\u001b[H\u001b[1;10r"]` + "\n"
	if got := len(guardLastScreen(t, cast, terminal.Options{InferSize: true})); got != 24 {
		t.Errorf("got %d rows", got)
	}
}
