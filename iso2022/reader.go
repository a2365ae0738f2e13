package iso2022

import (
	"io"
	"iter"
)

// Reader decodes events from an io.Reader, which is called its source. A Reader reads from the source only when the
// bytes in its buffer do not make a whole event. Make a Reader with [Profile.NewReader]. A nil or zero Reader returns
// an error that names that constructor.
type Reader struct {
	machine    Machine
	source     io.Reader
	buffer     []byte
	start, end int   // buffer[start:end] has the bytes that are not yet consumed
	err        error // an error from the source, which waits until the bytes before it are used
	atEOF      bool  // the source has returned io.EOF
}

// Next returns the next event, or io.EOF after the last event. The event is borrowed: the next call overwrites it.
//
// In strict mode, Next returns a fault as an [*Error]. Any other error comes from the source, and no input is lost
// by it. So after a temporary error, such as a deadline, the caller may call Next again.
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

// All returns an iterator over the events. The iteration ends at the end of the stream, or after it has yielded an
// error. A later call of All goes on from where the iteration ended.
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

// Output returns the bytes that ev, which must be the latest event, adds to the decoded text. See [Machine.Output].
func (r *Reader) Output(ev *Event) []byte { return r.machineOrNil().Output(ev) }

// Read copies the bytes that follow the last event into p, without decoding them. Use Read for a binary field, or
// to take the rest of the stream back from the Reader. To read decoded text, use the Reader method of
// [Profile.NewDecoder] instead.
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
	r.machine.forgetUnread() // The bytes that were copied start with any that the machine had left unread.
	r.machine.Skip(n)
	return n, nil
}

// State returns the decoder's state after the last event.
func (r *Reader) State() State { return r.machineOrNil().State() }

// Restore makes r decode its remaining bytes from the state s, and count their offsets from s.Offset(). If s is the
// zero State or belongs to another profile, [Reader.Next] then returns an error.
func (r *Reader) Restore(s State) { r.machineOrNil().Restore(s) }

// Restart makes r decode its remaining bytes from the start state, and keeps the offset. See [Machine.Restart].
func (r *Reader) Restart() { r.machineOrNil().Restart() }

// Reset makes r read another source from the start state. It drops any bytes that r has not yet decoded.
func (r *Reader) Reset(source io.Reader) {
	if !r.isMade() {
		return
	}
	r.machine.Reset()
	r.source = source
	r.start = 0
	r.end = 0
	r.err = nil
	r.atEOF = false
}

// fill reads more bytes from the source. If the source returned an error together with its last bytes, fill returns
// that error now and reads nothing.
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
	const patience = 100 // This many empty reads in a row are an error, as in package bufio.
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

// machineOrNil returns r's machine, or nil if r is nil. The methods of Machine accept a nil receiver.
func (r *Reader) machineOrNil() *Machine {
	if r == nil {
		return nil
	}
	return &r.machine
}
