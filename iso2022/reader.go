package iso2022

import (
	"io"
	"iter"
)

// Reader pulls events from an io.Reader. It reads only when the bytes that it
// holds do not make an event. Make one with [Profile.NewReader].
type Reader struct {
	machine    Machine
	source     io.Reader
	buffer     []byte
	start, end int   // of the bytes in buffer that are not yet consumed
	err        error // from the source, not yet returned
	atEOF      bool
}

// Next returns the next event, borrowed until the next call, or io.EOF after the
// last. In strict mode a fault is an [*Error]. Any other error is the source's
// and loses nothing: after one that passes, such as a deadline, call Next again.
func (r *Reader) Next() (*Event, error) {
	if !r.isMade() {
		return nil, errNoReader
	}
	for {
		ev, n, err := r.machine.Next(r.buffer[r.start:r.end], r.atEOF)
		r.start += n
		if err == nil || err != ErrNeedMore {
			return ev, err
		}
		if err := r.fill(); err != nil {
			return nil, err
		}
	}
}

// All yields each event. It ends at the end of the stream, or after yielding
// an error; calling it again goes on from there.
func (r *Reader) All() iter.Seq2[*Event, error] {
	return func(yield func(*Event, error) bool) {
		for {
			ev, err := r.Next()
			if err == io.EOF || !yield(ev, err) || err != nil {
				return
			}
		}
	}
}

// Output returns what the latest event adds to the text; see [Machine.Output].
func (r *Reader) Output(ev *Event) []byte { return r.machineOrNil().Output(ev) }

// Read gives undecoded bytes: those after the last event, as they are. Use it for a
// binary field, or to take the whole stream back. For a reader of decoded text, use
// the Reader method of [Profile.NewDecoder].
func (r *Reader) Read(p []byte) (int, error) {
	if !r.isMade() {
		return 0, errNoReader
	}
	for r.start == r.end && len(p) > 0 {
		if r.atEOF {
			return 0, io.EOF
		}
		if err := r.fill(); err != nil {
			return 0, err
		}
	}
	n := copy(p, r.buffer[r.start:r.end])
	r.start += n
	r.machine.Skip(n)
	return n, nil
}

// State returns the state after the last event.
func (r *Reader) State() State { return r.machineOrNil().State() }

// Restore sets the state, its offset too, for the bytes not yet decoded.
// After a zero State, or one of another profile, [Reader.Next] returns an error.
func (r *Reader) Restore(s State) { r.machineOrNil().Restore(s) }

// Reset starts afresh on another stream, and drops any bytes not yet decoded.
func (r *Reader) Reset(source io.Reader) {
	if !r.isMade() {
		return
	}
	r.machine.Reset()
	r.source, r.start, r.end, r.err, r.atEOF = source, 0, 0, nil, false
}

// fill reads once more, or returns the error that came with the last bytes.
func (r *Reader) fill() error {
	if err := r.err; err != nil {
		r.err = nil
		return err
	}
	if r.source == nil {
		return errNoReader
	}
	r.start, r.end = 0, copy(r.buffer, r.buffer[r.start:r.end])
	if r.end == len(r.buffer) {
		r.buffer = append(r.buffer, make([]byte, r.end)...)
	}
	const patience = 100 // empty reads, as in bufio
	for range patience {
		n, err := r.source.Read(r.buffer[r.end:])
		r.end, r.atEOF = r.end+n, err == io.EOF
		if !r.atEOF {
			r.err = err
		}
		if n > 0 || err != nil {
			return nil
		}
	}
	return io.ErrNoProgress
}

// isMade reports whether r comes from NewReader or NewReaderSize.
func (r *Reader) isMade() bool { return r != nil && r.buffer != nil }

func (r *Reader) machineOrNil() *Machine {
	if r == nil {
		return nil
	}
	return &r.machine
}
