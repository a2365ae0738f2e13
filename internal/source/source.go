// Package source reads bytes from a file or a pipe. It decompresses them, looks ahead in them, and gives up on a pipe
// that has fallen silent. It knows nothing of what the bytes mean.
package source

import (
	"context"
	"errors"
	"io"
	"os"
)

// Options say who is told of the reads of a Source, and what ends them. The zero value is ready for use.
type Options struct {
	// Watch, if set, is told of each read that might wait.
	Watch *Watch
	// Cancel, if set, ends every read when its context is done.
	Cancel *Cancel
	// IsSilent, if set, reports whether the input has paused. The Source then asks it before each read that it could
	// do without, and starts no goroutine. Set it for a reader that must stay on the caller's goroutine, such as one
	// that reads a part of another Source.
	IsSilent func() bool
}

// Cancel ends the reads of a Source when its context is done.
type Cancel struct {
	// Context may be replaced between two reads. If it is nil, nothing ends the reads.
	Context context.Context
}

func (c *Cancel) context() context.Context {
	if c == nil || c.Context == nil {
		return context.Background()
	}
	return c.Context
}

// Source is a reader that can look ahead. The bytes that a method returns are borrowed: they are valid until the next
// call of a method that may read. A Source is for one goroutine at a time.
//
// When a method gives up on a silent input, or a context ends it, a read of the input goes on in another goroutine.
// Later calls get the bytes of that read.
type Source struct {
	*input
	options   Options
	allowance allowance
}

// input is a reader with the bytes that were read ahead from it. Sources with different options may share an input.
type input struct {
	r      io.Reader
	isLive bool
	start  int64 // the position at which r started, or cannotSeek

	readAhead
	err     error           // the error that ended r, which is returned once the bytes read ahead are consumed
	running *backgroundRead // the read that goes on in another goroutine, or nil

	// decompressed is what Decompress has made of this input, which may be the input itself. It is nil before that.
	decompressed *input
	// decompressor is r, if r decompresses another input, and otherwise nil.
	decompressor *decompressor
}

const cannotSeek = -1

// New returns a Source that reads r. It reads nothing yet, and allocates no buffer.
//
// If r is a Source and o is zero, New returns r. If r is a Source and o is not zero, the result has the same
// position and the same bytes read ahead as r, now and later, but its reads use the Watch and the Cancel of o.
func New(r io.Reader, o Options) *Source {
	s, isSource := r.(*Source)
	if !isSource {
		return &Source{input: newInput(r), options: o}
	}
	if o.Watch == nil && o.Cancel == nil && o.IsSilent == nil {
		return s
	}
	if o.IsSilent == nil {
		o.IsSilent = s.options.IsSilent
	}
	return &Source{input: s.input, options: o}
}

func newInput(r io.Reader) *input {
	in := &input{r: r, isLive: mayPause(r), start: cannotSeek}
	if seeker, ok := r.(io.Seeker); ok && !in.isLive {
		if start, err := seeker.Seek(0, io.SeekCurrent); err == nil {
			in.start = start
		} else {
			in.isLive = true // A type that wraps a file has the method Seek, even if the file is a pipe.
		}
	}
	return in
}

func mayPause(r io.Reader) bool {
	file, isFile := r.(*os.File)
	if !isFile {
		_, seeks := r.(io.Seeker)
		return !seeks
	}
	info, err := file.Stat()
	return err != nil || !info.Mode().IsRegular()
}

// IsLive reports whether the input may pause: it is a file that is not regular, or another reader that cannot seek.
func (s *Source) IsLive() bool { return s.isLive }

// Read implements io.Reader.
func (s *Source) Read(p []byte) (int, error) {
	if s.mayBypassBuffer() {
		var n int
		n, s.err = s.readHere(p)
		return n, s.err
	}
	ahead, err := s.Fill()
	n := copy(p, ahead)
	s.Discard(n)
	return n, err
}

// mayBypassBuffer reports whether the next read of the input may go straight into the caller's memory.
func (s *Source) mayBypassBuffer() bool {
	if len(s.ahead) > 0 || s.err != nil || s.allowance.isSet {
		return false
	}
	return !s.needsGoroutine(forever) && s.contextError() == nil
}

// Fill returns the bytes that are read ahead and not consumed. If there are none, it waits for one read of up to
// 64 KiB, into a buffer that it reuses. The error is not nil only if there are no bytes.
func (s *Source) Fill() ([]byte, error) {
	if err := s.contextError(); err != nil {
		return nil, err
	}
	for len(s.ahead) == 0 {
		if err := s.extendWithinAllowance(); err != nil {
			return nil, err
		}
	}
	return s.ahead, nil
}

// Peek waits until n bytes are read ahead or the input ends. It returns all the bytes that are read ahead, which may
// be more than n. The error is the one that ended the input, if the input has ended.
func (s *Source) Peek(n int) ([]byte, error) {
	for len(s.ahead) < n {
		if err := s.extend(forever); err != nil {
			return s.ahead, err
		}
	}
	return s.ahead, s.err
}

// Discard consumes n of the bytes that are read ahead. It panics if there are fewer.
func (s *Source) Discard(n int) { s.ahead = s.ahead[n:] }

var errCannotRewind = errors.New("the input cannot go back to its start")

// CanRewind reports whether the input can seek back, and no read of it is still running.
func (s *Source) CanRewind() bool {
	switch {
	case s.isLive:
		return false
	case s.decompressor != nil:
		return s.decompressor.compressed.CanRewind()
	}
	return s.start != cannotSeek && s.running == nil
}

// Rewind goes back to the position that the reader had when it was given to New. A compressed input and the result
// of Decompress go back together.
func (s *Source) Rewind() error {
	if !s.CanRewind() {
		return errCannotRewind
	}
	if s.decompressor != nil {
		return s.decompressor.compressed.Rewind()
	}
	s.ahead = nil
	_, s.err = s.r.(io.Seeker).Seek(s.start, io.SeekStart)
	if out := s.decompressed; out != nil && out != s.input {
		out.ahead, out.err = nil, nil
		out.decompressor.output = nil
	}
	return s.err
}
