package source

import (
	"context"
	"math"
	"time"
)

// This file makes one read of the input. The read runs on the caller's goroutine, unless a timeout or a context may
// have to end the wait for it.

// forever is the timeout of a read that waits without limit.
const forever time.Duration = math.MaxInt64

// backgroundRead is a read in another goroutine. Its results are valid once done is closed.
type backgroundRead struct {
	done chan struct{}
	// stop ends the work of a decompressor, which may read much input for no output. It is nil for other readers.
	stop context.CancelFunc

	n   int
	err error
	// panicAgain, if set, repeats the reader's panic in the caller's goroutine, where the caller can recover.
	panicAgain func()
}

// extend reads once, and adds what comes to the bytes read ahead. It returns ErrSilent if a live input gives nothing
// within the timeout. An error of this read is returned only by the next call.
func (s *Source) extend(timeout time.Duration) error {
	if err := s.contextError(); err != nil {
		return err
	}
	switch {
	case s.err != nil:
		return s.err
	case !s.isLive:
		timeout = forever
	case timeout != forever && s.options.IsSilent != nil && s.options.IsSilent():
		return ErrSilent
	}
	if s.needsGoroutine(timeout) {
		return s.await(timeout)
	}
	s.accept(s.readHere(s.room()))
	return nil
}

// contextError returns the error of the context. If there is one, it also stops a decompressor that is running.
func (s *Source) contextError() error {
	err := s.options.Cancel.context().Err()
	if err != nil && s.running != nil && s.running.stop != nil {
		s.running.stop()
	}
	return err
}

func (s *Source) needsGoroutine(timeout time.Duration) bool {
	switch {
	case s.running != nil:
		return true
	case s.options.IsSilent != nil:
		return false
	case timeout != forever:
		return true
	}
	// A decompressor waits only for its compressed Source, which heeds the context itself.
	return s.decompressor == nil && s.options.Cancel.context().Done() != nil
}

func (s *Source) accept(n int, err error) {
	s.add(n)
	s.err = err
}

// readHere reads on the caller's goroutine.
func (s *Source) readHere(p []byte) (int, error) {
	if s.decompressor != nil {
		// The compressed Source tells the Watch, so that the work of decompression is not taken for a pause.
		s.decompressor.compressed.options = s.options
	} else {
		defer s.options.Watch.wait(s.isLive)()
	}
	return s.r.Read(p)
}

// await starts a read in another goroutine, unless one is running, and waits for it until the timeout or the end of
// the context.
func (s *Source) await(timeout time.Duration) error {
	defer s.options.Watch.wait(s.isLive)()
	if s.running == nil {
		s.running = s.startRead()
	}
	var expired <-chan time.Time
	if timeout != forever {
		expired = time.After(timeout)
	}
	select {
	case <-s.running.done:
	case <-expired:
		return ErrSilent
	case <-s.options.Cancel.context().Done():
		s.err = s.contextError()
		if !s.isLive && s.running.endsSoon() {
			s.running = nil
		}
		return s.err
	}
	read := s.running
	s.running = nil
	if read.panicAgain != nil {
		read.panicAgain()
	}
	s.accept(read.n, read.err)
	return nil
}

func (in *input) startRead() *backgroundRead {
	read := &backgroundRead{done: make(chan struct{})}
	if in.decompressor != nil {
		// The caller goes on using its Watch and its Cancel, so the other goroutine must touch neither.
		cancel := new(Cancel)
		cancel.Context, read.stop = context.WithCancel(context.Background())
		in.decompressor.compressed.options = Options{Cancel: cancel}
	}
	room := in.room()
	go func() {
		defer close(read.done)
		defer func() {
			if reason := recover(); reason != nil {
				read.panicAgain = func() { panic(reason) }
			}
		}()
		read.n, read.err = in.r.Read(room)
	}()
	return read
}

// endsSoon waits a moment for the read of a file, and reports whether the read ended. If it did, the caller may use
// the file again at once.
func (r *backgroundRead) endsSoon() bool {
	const moment = 100 * time.Millisecond
	select {
	case <-r.done:
		return true
	case <-time.After(moment):
		return false
	}
}
