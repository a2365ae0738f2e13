package source

import (
	"cmp"
	"context"
	"errors"
	"io"
	"os"
	"slices"
	"time"
)

// Cancel ends the reads of a recording when its context is done.
type Cancel struct {
	// Context may be replaced between two reads. If it is nil, nothing ends the reads.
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

// source is a reader with two more abilities. Detection can look at its first bytes without waiting long for a
// pipe that has gone quiet, and a context can end its reads.
type Source struct {
	r      io.Reader
	watch  *Watch
	cancel *Cancel
	// isCallers says that r is the caller's reader, which may block, and not a decompressor over it.
	isCallers bool
	live      bool // r may pause, so detection waits for it only for a while

	head     []byte       // bytes that have been read, and not yet passed on
	err      error        // the error to return once head is used up
	inFlight chan arrival // the result of a read that runs in another goroutine
	buffer   []byte       // room for such a read, which must not use the caller's buffer after Read returns

	hasAllowance bool          // reads may wait only for the time in allowance
	allowance    time.Duration // how much longer reads may wait in all
}

// errSilent reports that a live input has used up the time that allowSilence gave it. A later read may succeed.
var ErrSilent = errors.New("the input is silent")

// allowSilence makes the reads of a live input fail with errSilent once they have waited this long in all.
func (s *Source) AllowSilence(total time.Duration) { s.hasAllowance, s.allowance = s.live, total }

// endAllowance lets reads wait without limit again, and returns the time that they have not used.
func (s *Source) EndAllowance() time.Duration {
	s.hasAllowance = false
	return s.allowance
}

// arrival is the result of one read.
type arrival struct {
	data []byte
	err  error
	// panicAgain, if set, repeats the reader's panic in the caller's goroutine, where the caller can recover.
	panicAgain func()
}

// over returns a source for the output of a decompressor that reads s. The new source checks the context too,
// because a little input may give much output.
func (s *Source) over(decompressor io.Reader) *Source {
	return &Source{r: decompressor, cancel: s.cancel}
}

func (s *Source) Read(p []byte) (int, error) {
	if err := s.cancel.context().Err(); err != nil {
		return 0, err
	}
	if len(s.head) == 0 && s.err == nil {
		defer s.watch.wait(s.live)()
		if s.inFlight == nil && !s.mayBeCancelled() && !s.hasAllowance {
			return s.r.Read(p)
		}
		if len(s.buffer) < len(p) {
			s.buffer = make([]byte, len(p))
		}
		if !s.awaitWithinAllowance(s.buffer[:len(p)]) && s.err == nil {
			return 0, ErrSilent
		}
	}
	if len(s.head) == 0 {
		return 0, s.err
	}
	n := copy(p, s.head)
	s.head = s.head[n:]
	return n, nil
}

func (s *Source) mayBeCancelled() bool { return s.isCallers && s.cancel.context().Done() != nil }

// accept adds the result of a read to head.
func (s *Source) accept(a arrival) {
	if a.panicAgain != nil {
		s.inFlight = nil
		a.panicAgain()
	}
	if len(s.head) > 0 {
		a.data = append(s.head, a.data...)
	}
	s.head, s.err, s.inFlight = a.data, a.err, nil
}

func (s *Source) readOnce(buffer []byte) arrival {
	n, err := s.r.Read(buffer)
	return arrival{data: buffer[:n], err: err}
}

// await reads into buffer in another goroutine, unless such a read is running already.
// It reports whether the read ended before the timeout and before the context.
func (s *Source) await(buffer []byte, timeout <-chan time.Time) bool {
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

// awaitWithinAllowance is like await, with what is left of the allowance as the timeout.
func (s *Source) awaitWithinAllowance(buffer []byte) bool {
	if !s.hasAllowance {
		return s.await(buffer, nil)
	}
	start := time.Now()
	arrived := s.await(buffer, time.After(s.allowance))
	s.allowance -= time.Since(start)
	return arrived
}

// endsSoon waits a moment for the running read of a file, and reports whether the read ended. If it did, the
// caller may use the file again at once.
func (s *Source) endsSoon() bool {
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

// extend reads more bytes into head, and reports whether the read ended in time. On a live input it waits no
// longer than patience, except that it waits for the first byte as long as that takes.
func (s *Source) extend(patience time.Duration) bool {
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
func (s *Source) headRoom() []byte {
	const size = 4096
	if s.inFlight != nil {
		return nil // The running read is already using the space.
	}
	s.head = slices.Grow(s.head, size)
	return s.head[len(s.head):][:size]
}

// mayPause reports whether r is live: a file that is not regular, or another reader that cannot seek.
func mayPause(r io.Reader) bool {
	file, ok := r.(*os.File)
	if !ok {
		_, seeks := r.(io.Seeker)
		return !seeks
	}
	info, err := file.Stat()
	return err != nil || !info.Mode().IsRegular()
}

// Options say who is told of the reads of a Source, and what ends them.
type Options struct {
	Watch  *Watch
	Cancel *Cancel
}

// New returns a Source that reads r.
func New(r io.Reader, o Options) *Source {
	return &Source{r: r, watch: o.Watch, cancel: o.Cancel, isCallers: true, live: mayPause(r)}
}

// IsLive reports whether the input may pause.
func (s *Source) IsLive() bool { return s.live }
