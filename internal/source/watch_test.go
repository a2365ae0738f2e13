package source

import (
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

// A timer that fires as the read ends cannot be stopped, and its call would race with the reader's caller.
func TestNoPauseIsReportedOnceTheReadHasReturned(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		// The scheduler chooses whether the timer or the read goes first, so the test gives it many chances.
		for range 500 {
			var returned, late atomic.Bool
			watch := Watch{OnPause: func(bool) { late.Store(returned.Load()) }}
			done := watch.wait(true)
			time.Sleep(shortPause)
			done()
			returned.Store(true)
			synctest.Wait()
			if late.Load() {
				t.Fatal("OnPause was called after the read returned")
			}
		}
	})
}

func TestOnlyNoticeableWaitsAddUpToAPause(t *testing.T) {
	for _, c := range []struct {
		name         string
		milliseconds []time.Duration
		pauses       int32
	}{
		{"a steady trickle pauses", []time.Duration{60, 60, 60, 60}, 1},
		{"brief waits do not add up", append(slices.Repeat([]time.Duration{10}, 50), 60), 0},
		{"a brief wait does not complete a pause", []time.Duration{195, 10}, 0},
	} {
		synctest.Test(t, func(t *testing.T) {
			var pauses atomic.Int32
			watch := Watch{OnPause: func(bool) { pauses.Add(1) }}
			for _, wait := range c.milliseconds {
				done := watch.wait(true)
				time.Sleep(wait * time.Millisecond)
				done()
			}
			if got := pauses.Load(); got != c.pauses {
				t.Errorf("%s: got %d pauses", c.name, got)
			}
		})
	}
}
