package terminal_test

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"example.com/iso2022/iso2022/terminal"
)

type guardWriter func(p []byte)

func (w guardWriter) Write(p []byte) (int, error) {
	w(p)
	return len(p), nil
}

func TestTheSurveyHoldsBackOnlyTheStart(t *testing.T) {
	// Each frame of this ttyrec has the time zero and one line feed.
	const frame = "\x00\x00\x00\x00\x00\x00\x00\x00\x01\x00\x00\x00\n"
	for _, c := range []struct {
		name, log string
		format    terminal.Format
		most      int
	}{
		{"of many frames", strings.Repeat(frame, 1<<16+100), terminal.Ttyrec, 1 << 16},
		{"of many bytes", strings.Repeat(strings.Repeat("x", 511)+"\n", 3<<10), terminal.Raw, 1<<20 + 128<<10},
	} {
		read, held := 0, 0
		out := guardWriter(func([]byte) {
			if held == 0 {
				held = read
			}
		})
		o := terminal.Options{Format: c.format, OnFrame: func(f terminal.Frame) { read += len(f.Data) }}
		if err := terminal.Transcript(out, strings.NewReader(c.log), o); err != nil || held == 0 || held > c.most {
			t.Errorf("%s: %d bytes were read before the first write, %v", c.name, held, err)
		}
	}
}

func TestOutputThatOneFrameMultipliesIsWrittenInPieces(t *testing.T) {
	log := strings.Repeat("x\x1b[999b", 300)
	for name, write := range map[string]func(io.Writer, *terminal.Recording) error{
		"a transcript": func(w io.Writer, r *terminal.Recording) error { return r.WriteTranscript(w) },
		"a replay":     func(w io.Writer, r *terminal.Recording) error { return terminal.Player{}.Play(t.Context(), w, r) },
	} {
		letters, longest := 0, 0
		out := guardWriter(func(p []byte) { letters, longest = letters+strings.Count(string(p), "x"), max(longest, len(p)) })
		err := write(out, guardOpen(t, log, terminal.Options{Size: terminal.Size{Cols: 80, Rows: 24}}))
		if err != nil || letters != 300*1000 || longest > 66<<10 {
			t.Errorf("%s: %d letters, %d bytes in one write, %v", name, letters, longest, err)
		}
	}
}

func TestAShortPauseWritesLinesUnlessTheCursorHasLatelyMovedUp(t *testing.T) {
	for lines, want := range map[int]string{99: "", 100: guardLines(0, 100), 150: guardLines(0, 150)} {
		synctest.Test(t, func(t *testing.T) {
			in, program := io.Pipe()
			written, done := make(chan string, 10), make(chan error)
			go func() {
				done <- terminal.Transcript(guardWriter(func(p []byte) { written <- string(p) }), in, terminal.Options{})
			}()
			if _, err := io.WriteString(program, "\x1b[A"+guardLines(0, lines)); err != nil {
				t.Fatal(err)
			}
			time.Sleep(time.Second)
			got := ""
			for len(written) > 0 {
				got += <-written
			}
			if err := errors.Join(program.Close(), <-done); err != nil || got != want {
				t.Errorf("%d lines after the move: got %q, %v", lines, got, err)
			}
		})
	}
}

func TestALittleScrollingOnTheAlternateScreenIsNotReported(t *testing.T) {
	for scrolled, want := range map[int]bool{4: false, 5: true} {
		log := "\x1b[?1049h" + guardLines(0, 9+scrolled) + "\x1b[?1049l"
		_, warnings := guardTranscript(t, log, terminal.Options{Size: terminal.Size{Cols: 80, Rows: 10}})
		if errors.Is(errors.Join(warnings...), terminal.ErrAlternateLeftOut) != want {
			t.Errorf("%d of 10 rows: got %v", scrolled, warnings)
		}
	}
}

func TestStampsNeitherGoBackNorOverflow(t *testing.T) {
	stamp := func(milliseconds string) string { return "\x1b_bk;t=" + milliseconds + "\a" }
	log := stamp("1000") + "a\n" + stamp("3000") + "b\n" + stamp("2000") + "c\n" + stamp("20000000000000") + "d\n"
	const want = "00:00:00.000 a\n00:00:02.000 b\n00:00:02.000 c\n00:00:02.000 d\n"
	if got, _ := guardTranscript(t, log, terminal.Options{Timestamps: true}); got != want {
		t.Errorf("got %q", got)
	}
}
