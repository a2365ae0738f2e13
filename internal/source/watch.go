package source

import (
	"sync"
	"time"
)

// longPause is how long a live input must be silent before its writer is taken to have stopped for now.
const longPause = 2 * time.Second

// Watch is told of the reads that might wait. Its functions may be nil.
type Watch struct {
	// BeforeRead is called before each such read, on the goroutine that called the Source.
	BeforeRead func()
	// OnPause is called from another goroutine while a read is waiting. The read does not return until OnPause has
	// returned.
	OnPause func(long bool)

	waited time.Duration // the total time of the reads that were noticeable, but each too short to be a pause
}

// wait is called before a read. The function that it returns is called after the read.
func (w *Watch) wait(live bool) (done func()) {
	if w != nil && w.BeforeRead != nil {
		w.BeforeRead()
	}
	if w == nil || w.OnPause == nil || !live {
		return func() {}
	}
	// Short waits add up, because otherwise a steady trickle would never count as pausing.
	const noticeable = 20 * time.Millisecond
	var mutex sync.Mutex
	start, over := time.Now(), false
	after := func(delay time.Duration, long bool) *time.Timer {
		return time.AfterFunc(delay, func() {
			mutex.Lock()
			defer mutex.Unlock()
			if !over {
				start, w.waited = time.Now(), 0
				w.OnPause(long)
			}
		})
	}
	short, long := after(max(shortPause-w.waited, noticeable), false), after(longPause, true)
	return func() {
		short.Stop()
		long.Stop()
		mutex.Lock()
		defer mutex.Unlock()
		over = true
		if took := time.Since(start); took >= noticeable {
			w.waited += took
		}
	}
}
