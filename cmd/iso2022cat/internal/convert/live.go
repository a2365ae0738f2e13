package convert

import (
	"io"
	"sync/atomic"
	"time"
)

// Live is a reader that reads ahead from a pipe, so that a caller can ask whether a read would have to wait.
type Live struct {
	chunks chan []byte
	rest   []byte       // the part of the latest chunk that Read has not yet returned
	err    error        // the error that ended the pipe, which is set before chunks is closed
	unread atomic.Int64 // the number of bytes that are ready, plus one once the pipe has ended
}

// NewLive returns a Live that reads from r. It starts a goroutine, which ends when r has ended and all its bytes
// have been read.
func NewLive(r io.Reader) *Live {
	l := &Live{chunks: make(chan []byte)}
	go func() {
		// The two buffers take turns. Read takes a chunk only when it has finished the chunk before, so the other
		// buffer is free again as soon as a send completes.
		buffers := [2][]byte{make([]byte, 64<<10), make([]byte, 64<<10)}
		for i := 0; l.err == nil; {
			var n int
			n, l.err = r.Read(buffers[i])
			if n > 0 {
				l.unread.Add(int64(n))
				l.chunks <- buffers[i][:n]
				i ^= 1
			}
		}
		l.unread.Add(1)
		close(l.chunks)
	}()
	return l
}

// Read implements io.Reader. It waits if no bytes are ready.
func (l *Live) Read(p []byte) (int, error) {
	if len(l.rest) == 0 {
		var open bool
		l.rest, open = <-l.chunks
		if !open {
			return 0, l.err
		}
	}
	n := copy(p, l.rest)
	l.rest = l.rest[n:]
	l.unread.Add(int64(-n))
	return n, nil
}

// Patience returns a function that waits briefly for input, and reports whether a read can now go ahead without
// waiting. The function returns false after 0.2 s of silence, and always once a second has passed since its first
// call.
func (l *Live) Patience() (more func() bool) {
	const silence, total, poll = 200 * time.Millisecond, time.Second, time.Millisecond
	var first time.Time
	return func() bool {
		start := time.Now()
		if first.IsZero() {
			first = start
		}
		for l.unread.Load() == 0 && time.Since(start) < silence {
			time.Sleep(poll)
		}
		return l.unread.Load() > 0 && time.Since(first) < total
	}
}
