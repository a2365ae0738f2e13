package convert

import (
	"io"
	"sync/atomic"
	"time"
)

// Live reads ahead from a pipe, so that a caller can ask whether a read would wait.
type Live struct {
	chunks chan []byte
	rest   []byte
	err    error        // set before chunks is closed
	unread atomic.Int64 // bytes, and one more once the pipe has ended
}

// NewLive starts a goroutine, which ends when r does.
func NewLive(r io.Reader) *Live {
	l := &Live{chunks: make(chan []byte)}
	go func() {
		// A buffer is free again once the one after it has been taken.
		buffers := [2][]byte{make([]byte, 64<<10), make([]byte, 64<<10)}
		for i := 0; l.err == nil; {
			var n int
			if n, l.err = r.Read(buffers[i]); n > 0 {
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

func (l *Live) Read(p []byte) (int, error) {
	if len(l.rest) == 0 {
		var open bool
		if l.rest, open = <-l.chunks; !open {
			return 0, l.err
		}
	}
	n := copy(p, l.rest)
	l.rest = l.rest[n:]
	l.unread.Add(int64(-n))
	return n, nil
}

// Patience returns a function that reports whether more input has come, or comes soon. It
// turns false after a short silence, and in any case a second after its first call.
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
