package terminal

import (
	"context"
	"sync/atomic"
)

// stop holds the first reason to stop drawing. Any goroutine may give a reason. Asking for the reason is cheap
// enough to be done after every event.
type stop struct{ reason atomic.Pointer[error] }

// because records err, unless err is nil or there is a reason already.
func (s *stop) because(err error) {
	if err != nil {
		s.reason.CompareAndSwap(nil, new(err))
	}
}

func (s *stop) hasReason() bool { return s.reason.Load() != nil }

// err returns the reason to stop, or nil.
func (s *stop) err() error {
	if reason := s.reason.Load(); reason != nil {
		return *reason
	}
	return nil
}

// follow makes the end of ctx a reason to stop, until release is called.
func (s *stop) follow(ctx context.Context) (release func() bool) {
	return context.AfterFunc(ctx, func() { s.because(ctx.Err()) })
}
