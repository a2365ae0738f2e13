package terminal

import (
	"io"
	"runtime"
	"strings"
	"testing"
)

func bytesAllocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestARowTakesNoMoreRoomThanTheWidestScreen(t *testing.T) {
	const rows, cellBytes = 100, 16
	s, output := newTestScreen(t, MaxCols, rows), strings.Repeat(strings.Repeat("x", MaxCols)+"\r\n", rows)
	if got, need := bytesAllocated(func() { s.draw(output) }), uint64(rows*MaxCols*cellBytes); got > need*3/2 {
		t.Errorf("cells of %d bytes took %d", need, got)
	}
}

func TestALongControlStringIsNotKept(t *testing.T) {
	s, piece := newTestScreen(t, 4, 1), []byte(strings.Repeat("t", 1<<20))
	s.draw("\x1b]0;")
	allocated := bytesAllocated(func() {
		if _, err := s.Write(piece); err != nil {
			t.Fatal(err)
		}
	})
	s.draw("\aend")
	if got := s.rows(); got != "end" || allocated > uint64(len(piece)/4) {
		t.Errorf("got %q, and allocated %d bytes", got, allocated)
	}
}

func TestOutputThatOneFrameMultipliesIsWrittenInPieces(t *testing.T) {
	log := strings.Repeat("x\x1b[999b", 300)
	for name, write := range map[string]func(io.Writer, *Recording) error{
		"a transcript": func(w io.Writer, r *Recording) error { return r.WriteTranscript(w) },
		"a replay":     func(w io.Writer, r *Recording) error { return Player{}.Play(t.Context(), w, r) },
	} {
		letters, longest := 0, 0
		out := onWrite(func(p []byte) { letters, longest = letters+strings.Count(string(p), "x"), max(longest, len(p)) })
		err := write(out, openString(t, log, Options{Size: Size{Cols: 80, Rows: 24}}))
		if err != nil || letters != 300*1000 || longest > 66<<10 {
			t.Errorf("%s: %d letters, %d bytes in one write, %v", name, letters, longest, err)
		}
	}
}
