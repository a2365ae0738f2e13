package recording

import (
	"cmp"
	"context"
	"io"
	"os"
	"slices"
	"time"
)

// Cancel ends the reads of a recording when its context is done.
type Cancel struct {
	// Context may be replaced between two reads. Nil means that nothing ends them.
	Context context.Context
	// Abandoned reports that a read was left running in another goroutine.
	Abandoned bool
}

func (c *Cancel) context() context.Context {
	if c == nil || c.Context == nil {
		return context.Background()
	}
	return c.Context
}

// source is a reader whose first bytes can be looked at without waiting long
// for a pipe that has gone quiet, and whose reads can be cancelled.
type source struct {
	r      io.Reader
	watch  *Watch
	cancel *Cancel
	// isCallers says that r is the caller's reader, which may block, and not a decompressor over it.
	isCallers bool
	live      bool // r may pause, so detection gives up on it after a while

	head     []byte       // read, and not yet passed on
	err      error        // comes after head
	inFlight chan arrival // the result of a read that runs in another goroutine
	buffer   []byte       // for such reads, which must not write to the caller's buffer after Read returns
}

type arrival struct {
	data []byte
	err  error
	// panicAgain, if set, repeats the reader's panic in the caller's goroutine, where the caller can recover.
	panicAgain func()
}

// over returns the source of what a decompressor makes of s. That source checks the context
// too, since a little input may give much output.
func (s *source) over(decompressor io.Reader) *source {
	return &source{r: decompressor, cancel: s.cancel}
}

func (s *source) Read(p []byte) (int, error) {
	if err := s.cancel.context().Err(); err != nil {
		return 0, err
	}
	if len(s.head) == 0 && s.err == nil {
		defer s.watch.wait(s.live)()
		if s.inFlight == nil && !s.mayBeCancelled() {
			return s.r.Read(p)
		}
		if len(s.buffer) < len(p) {
			s.buffer = make([]byte, len(p))
		}
		s.await(s.buffer[:len(p)], nil)
	}
	if len(s.head) == 0 {
		return 0, s.err
	}
	n := copy(p, s.head)
	s.head = s.head[n:]
	return n, nil
}

func (s *source) mayBeCancelled() bool { return s.isCallers && s.cancel.context().Done() != nil }

func (s *source) accept(a arrival) {
	if a.panicAgain != nil {
		s.inFlight = nil
		a.panicAgain()
	}
	if len(s.head) > 0 {
		a.data = append(s.head, a.data...)
	}
	s.head, s.err, s.inFlight = a.data, a.err, nil
}

func (s *source) readOnce(buffer []byte) arrival {
	n, err := s.r.Read(buffer)
	return arrival{data: buffer[:n], err: err}
}

// await reads into buffer in another goroutine, unless such a read is running already.
// It reports whether the read ended before the timeout and before the context.
func (s *source) await(buffer []byte, timeout <-chan time.Time) bool {
	if s.inFlight == nil {
		done := make(chan arrival, 1)
		go func() {
			defer func() {
				if reason := recover(); reason != nil {
					done <- arrival{panicAgain: func() { panic(reason) }}
				}
			}()
			done <- s.readOnce(buffer)
		}()
		s.inFlight = done
	}
	ctx := s.cancel.context()
	select {
	case a := <-s.inFlight:
		s.accept(a)
		return true
	case <-timeout:
	case <-ctx.Done():
		s.err, s.cancel.Abandoned = ctx.Err(), s.cancel.Abandoned || !s.endsSoon()
	}
	return false
}

// endsSoon waits a moment for the running read of a file, so that the caller may use the file again at once.
func (s *source) endsSoon() bool {
	const moment = 100 * time.Millisecond
	if mayPause(s.r) {
		return false
	}
	select {
	case <-s.inFlight:
		return true
	case <-time.After(moment):
		return false
	}
}

// extend reads more into head, and reports whether it could within patience.
// It waits as long as it takes for the first byte.
func (s *source) extend(patience time.Duration) bool {
	s.err = cmp.Or(s.err, s.cancel.context().Err())
	if s.err != nil {
		return false
	}
	buffer := s.headRoom()
	if s.live && len(s.head) > 0 {
		return s.await(buffer, time.After(patience))
	}
	defer s.watch.wait(false)()
	if s.mayBeCancelled() {
		return s.await(buffer, nil)
	}
	s.accept(s.readOnce(buffer))
	return true
}

// headRoom returns the free space after head, for a read that extends head.
func (s *source) headRoom() []byte {
	const size = 4096
	if s.inFlight != nil {
		return nil // The running read has the space.
	}
	s.head = slices.Grow(s.head, size)
	return s.head[len(s.head):][:size]
}

func mayPause(r io.Reader) bool {
	file, ok := r.(*os.File)
	if !ok {
		_, seeks := r.(io.Seeker)
		return !seeks
	}
	info, err := file.Stat()
	return err != nil || !info.Mode().IsRegular()
}
