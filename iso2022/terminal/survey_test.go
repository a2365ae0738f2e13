package terminal

import (
	"strings"
	"testing"
)

func TestTheSurveyHoldsBackOnlyTheStart(t *testing.T) {
	// Each frame of this ttyrec has the time zero and one line feed.
	const frame = "\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x00\x00\n"
	for _, c := range []struct {
		name, log string
		format    Format
		most      int
	}{
		{"of many frames", strings.Repeat(frame, 1<<16+100), Ttyrec, 1 << 16},
		{"of many bytes", strings.Repeat(strings.Repeat("x", 511)+"\n", 3<<10), Raw, 1<<20 + 128<<10},
	} {
		read, held := 0, 0
		out := onWrite(func([]byte) {
			if held == 0 {
				held = read
			}
		})
		o := Options{Format: c.format, OnFrame: func(f Frame) { read += len(f.Data) }}
		if err := Transcript(out, strings.NewReader(c.log), o); err != nil || held == 0 || held > c.most {
			t.Errorf("%s: %d bytes were read before the first write, %v", c.name, held, err)
		}
	}
}

func TestTheSurveyStopsInsideALongFrame(t *testing.T) {
	// A survey that saw the region would make the screen 10 rows tall.
	cast := `{"version":2,"width":9,"height":9}` + "\n" + `[0,"o","` + strings.Repeat("x", 1<<20) + `\u001b[H\u001b[1;10r"]` + "\n"
	if got := len(lastScreenRows(t, cast, Options{InferSize: true})); got != 24 {
		t.Errorf("got %d rows", got)
	}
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
		{"a move up from a short command line is only a move", numberLines(0, 30) + editing + "$ ls\x1b[28Ax", numberLines(0, 2) + "0002x\n" + numberLines(3, 30) + "$ ls\n"},
		{"a move up implies no tiny width", "a\nb\nc\n" + editing + repeat("x", 30) + "\x1b[3Ay", "a" + repeat(" ", 29) + "y\nb\nc\n" + repeat("x", 30) + "\n"},
		{"more lines than the tallest screen stay in order", numberLines(0, 1200), numberLines(0, 1200)},
	} {
		t.Run(c.name, func(t *testing.T) {
			if got, warnings := transcriptAndWarnings(t, c.log, Options{}); got != c.want || warnings != nil {
				t.Errorf("got %q, %v\nwant %q", got, warnings, c.want)
			}
		})
	}
}
