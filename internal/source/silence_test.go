package source

import (
	"context"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"testing/synctest"
	"time"
)

// slowPipe returns a pipe that gives each piece and then is silent for the gap.
func slowPipe(gap time.Duration, pieces ...string) io.Reader {
	r, w := io.Pipe()
	go func() {
		for _, piece := range pieces {
			io.WriteString(w, piece)
			time.Sleep(gap)
		}
		w.Close()
	}()
	return r
}

// packings write a piece of a pipe as it is, or compressed.
var packings = []func(string) string{func(s string) string { return s }, gzipped}

func TestLookAheadGivesUpAndLosesNothing(t *testing.T) {
	for _, c := range []struct {
		gap, waited time.Duration
		want        string
	}{
		{time.Minute, shortPause, "a"},
		{150 * time.Millisecond, longestLookAhead, "abcdefg"},
		{time.Millisecond, 8 * time.Millisecond, "abcdefghi"},
	} {
		for _, pack := range packings {
			synctest.Test(t, func(t *testing.T) {
				var pieces []string
				for _, letter := range "abcdefghij" {
					pieces = append(pieces, pack(string(letter)))
				}
				s, start := mustDecompress(t, New(slowPipe(c.gap, pieces...), Options{})), time.Now()
				if got, err := s.LookAhead(9); string(got) != c.want || err != nil || time.Since(start) != c.waited {
					t.Errorf("with gaps of %v: got %q, %v after %v", c.gap, got, err, time.Since(start))
				}
				if got, err := io.ReadAll(s); string(got) != "abcdefghij" || err != nil {
					t.Errorf("with gaps of %v: read %q, %v", c.gap, got, err)
				}
			})
		}
	}
}

func TestLookAheadWaitsForTheFirstByte(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		s := New(slowPipe(time.Minute, "", "a"), Options{})
		if got, err := s.LookAhead(2); string(got) != "a" || err != nil {
			t.Errorf("got %q, %v", got, err)
		}
		io.ReadAll(s)
	})
}

// The counter has no lock, so the race detector finds a call of the Watch by a read that was left running.
func TestOnlyAPauseIsSilence(t *testing.T) {
	for _, pack := range packings {
		synctest.Test(t, func(t *testing.T) {
			reads := 0
			o := Options{Watch: &Watch{BeforeRead: func() { reads++ }}}
			s := mustDecompress(t, New(slowPipe(time.Minute, pack("a"), pack("b")), o))
			if s.IsSilent() || !s.IsLive() {
				t.Error("silent, or not live, with a byte to read")
			}
			s.Discard(1)
			if !s.IsSilent() {
				t.Error("not silent in a pause")
			}
			reads = 0
			time.Sleep(time.Hour)
			if reads != 0 {
				t.Error("the Watch was called while the caller was not reading")
			}
			if got, _ := io.ReadAll(s); string(got) != "b" || s.IsSilent() {
				t.Errorf("got %q, or silence at the end", got)
			}
		})
	}
}

func TestTheCallerMaySayWhenTheInputIsSilent(t *testing.T) {
	r := strings.NewReader("abcdef")
	s := New(iotest.OneByteReader(r), Options{IsSilent: func() bool { return r.Len() <= 4 }})
	if got, err := s.LookAhead(6); string(got) != "ab" || err != nil || r.Len() != 4 {
		t.Errorf("LookAhead gave %q, %v", got, err)
	}
	s.Discard(2)
	if !s.IsSilent() {
		t.Error("not silent")
	}
	if got, err := s.Peek(4); string(got) != "cdef" || err != nil {
		t.Errorf("Peek gave %q, %v", got, err)
	}
}

// slowZeros never ends.
type slowZeros struct{}

func (slowZeros) Read(p []byte) (int, error) {
	time.Sleep(time.Millisecond)
	clear(p)
	return len(p), nil
}

// The test would hang if the decompressor went on skipping the padding.
func TestAContextEndsADecompressorThatWasLeftRunning(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Second)
		defer cancel()
		r := io.MultiReader(strings.NewReader(gzipped("a")), slowZeros{})
		s := mustDecompress(t, New(r, Options{Cancel: &Cancel{ctx}}))
		s.LookAhead(2)
		if got, err := s.Peek(2); string(got) != "a" || err != context.DeadlineExceeded {
			t.Errorf("got %q, %v", got, err)
		}
		time.Sleep(time.Second)
	})
}
