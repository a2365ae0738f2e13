package terminal

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

// numbered returns n lines that all differ, each followed by end.
func numbered(word string, n int, end string) string {
	var lines strings.Builder
	for i := range n {
		fmt.Fprintf(&lines, "%s %x%s", word, uint32(i+1)*2654435761, end)
	}
	return lines.String()
}

func TestAnUnknownHeightGivesTheTextOfTheTrueHeight(t *testing.T) {
	const alternate = "^?1049h"
	frame := "^Htop^30Hlowest address\r\nunder it\r\n^2Cand again"
	pager := alternate + numbered("line", 39, "\r\n") + ":\r^K^H\x1bMback^40H\r^K:"
	for _, c := range []struct {
		name, log string
		rows      int
	}{
		{"CUD", alternate + numbered("item", 44, "\r^B") + "end^44A\rITEM", 45},
		{"CNL", numbered("item", 30, "^E") + "end", 31},
		{"VPR", "a^35e\rb^Hc", 36},
		{"CUD with nothing drawn between", "a^20B^20B^3Cb^5Ac", 41},
		{"CUD after lines have scrolled", numbered("line", 30, "\r\n") + "a^3B\rb^33A\rLINE", 34},
		{"CUD on the alternate screen", numbered("line", 300, "\r\n") + alternate + "^Ha^30Bb", 31},
		{"CUD to the bottom", "a^999Bb", 24},
		{"CUD on a screen that has long been full", numbered("line", 300, "\r\n") + "a^Bb", 24},
		{"CUD in a scroll region", "^2;20ra^50Bb", 20},

		{"LF", alternate + frame, 32},
		{"LF, in several frames", strings.Repeat(frame, 3), 32},
		{"LF from the usual last row", alternate + "top^24Ha\r\nb\r\nc", 26},
		{"LF from above the usual last row", alternate + "top^22Ha\r\nb\r\nc\r\nd", 25},
		{"LF from an address with no text", alternate + "top^30H\na", 31},
		{"IND and NEL", alternate + "top^30Ha\x1bDb\x1bEc", 32},
		{"LF and a move back up", "top^30Ha\r\nb\r\nc\r^2AA", 32},
		{"LF from under a display", "^H" + numbered("task", 29, "\r\n") + "last^31H\r\n$ ", 30},
		{"LF in ordinary output", "^H^2J^7H" + numbered("line", 80, "\r\n"), 24},
		{"LF in a little output", "top^24H" + numbered("line", 5, "\r\n"), 24},
		{"LF in ordinary output on the alternate screen", alternate + "^24H" + numbered("line", 30, "\r\n"), 24},
		{"LF and a redraw of the last line", "top^30H" + numbered("line", 9, "\r\n") + "^Aline", 30},
		{"LF before a title", "top^30H" + numbered("line", 9, "\r\n") + "^1;70Htitle", 30},
		{"LF that scrolls a pager", pager + numbered("\r^Kmore", 3, "\r\n:"), 40},
		{"LF that scrolls a region", alternate + "^1;30rtop^30Ha\r\nb", 30},
		{"LF before a shell's prompt", "top^30Ha\r\nb\r\n^?2004h$ ", 30},
		{"LF in a long output", "top^30H" + numbered("line", 300, "\r\n"), 30},
		{"LF from a prompt on the last row", numbered("line", 50, "\r\n") + "^30H> a\r\nb\r\n^30H> c", 30},
	} {
		log := spelt(c.log)
		want, _ := transcribe(t, strings.NewReader(log), Options{Size: Size{80, c.rows}})
		if got, warnings := transcribe(t, strings.NewReader(log), Options{}); got != want || warnings != nil {
			t.Errorf("%s: got %q and %v, want %q", c.name, got, warnings, want)
		}
		var screen strings.Builder
		recording, err := Open(strings.NewReader(log), Options{InferSize: true})
		if err == nil {
			err = recording.WriteScreen(&screen, -1)
		}
		if rows := strings.Count(screen.String(), "\n"); err != nil || rows != c.rows {
			t.Errorf("%s: the screen has %d rows, want %d; %v", c.name, rows, c.rows, err)
		}
	}
}

func TestTheHeightGrowsAfterTheFirstBlock(t *testing.T) {
	filler := strings.Repeat(wide+"\r\n", 2*firstBlockBytes/len(wide))
	for _, end := range []string{"^29Ba^Bb", "^30Ha\r\n^Cb"} {
		got, _ := transcribe(t, strings.NewReader(filler+spelt("^?1049h^Htop\r"+end)), Options{})
		if want := "top" + strings.Repeat("\n", 29) + "a\n b\n"; !strings.HasSuffix(got, want) {
			t.Errorf("%q: the transcript ends with %q", end, got[len(got)-50:])
		}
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
		if got := len(lastScreenRows(t, c.log, Options{InferSize: true})); got != c.rows {
			t.Errorf("%s: got %d rows, want %d", c.name, got, c.rows)
		}
	}
}

func TestASavedCursorStaysOnAScreenThatTurnsOutShorter(t *testing.T) {
	log := "\x1b7" + strings.Repeat("\r\n", 30) + "\x1b[1;10r\x1b8x"
	if got := lastScreenRows(t, log, Options{InferSize: true})[0]; got != "x" {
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
		_, warnings := transcriptAndWarnings(t, unsurveyed+c.moves, Options{})
		if got := errors.Is(errors.Join(warnings...), ErrSizeUnsure); got != c.unsure {
			t.Errorf("%s: got %v", c.name, warnings)
		}
	}
}
