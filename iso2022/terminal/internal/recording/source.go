package recording

import (
	"io"
	"os"
	"time"
)

// source is a reader whose first bytes can be looked at without waiting long
// for a pipe that has gone quiet.
type source struct {
	r     io.Reader
	watch *Watch
	live  bool // r may pause, and may be read from another goroutine so as to give up on it

	head     []byte       // read, and not yet passed on
	err      error        // comes after head
	inFlight chan arrival // a read that was given up on
}

type arrival struct {
	data []byte
	err  error
}

func (s *source) Read(p []byte) (int, error) {
	if len(s.head) == 0 && s.err == nil {
		defer s.watch.wait(s.live)()
		if s.inFlight == nil {
			return s.r.Read(p)
		}
		s.accept(<-s.inFlight)
	}
	if len(s.head) == 0 {
		return 0, s.err
	}
	n := copy(p, s.head)
	s.head = s.head[n:]
	return n, nil
}

func (s *source) accept(a arrival) {
	s.head, s.err, s.inFlight = append(s.head, a.data...), a.err, nil
}

func (s *source) readOnce() arrival {
	data := make([]byte, 4096)
	n, err := s.r.Read(data)
	return arrival{data[:n], err}
}

// extend reads more into head, and reports whether it could within patience.
// It waits as long as it takes for the first byte.
func (s *source) extend(patience time.Duration) bool {
	switch {
	case s.err != nil:
		return false
	case !s.live || len(s.head) == 0:
		defer s.watch.wait(false)()
		s.accept(s.readOnce())
		return true
	case s.inFlight == nil:
		done := make(chan arrival, 1)
		go func() { done <- s.readOnce() }()
		s.inFlight = done
	}
	select {
	case a := <-s.inFlight:
		s.accept(a)
		return true
	case <-time.After(patience):
		return false
	}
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
