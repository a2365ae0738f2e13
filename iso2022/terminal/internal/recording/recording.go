// Package recording reads terminal recordings as frames of output, in flat memory.
package recording

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"example.com/iso2022/iso2022/terminal/internal/xz"

	"example.com/iso2022/internal/stream"
)

// MaxFrame bounds the bytes of a ttyrec or typescript frame, and of one JSON
// value in an asciicast. Recorders write a frame for each read of 64 KiB or less.
const MaxFrame = 4 << 20

// DefaultMaxSpool bounds the frames that wait in a temporary file while the size after
// them is read. Without a bound, a small compressed file could fill the disk.
const DefaultMaxSpool = 256 << 20

// readSize is how much is read at a time.
const readSize = 128 << 10

// ErrCutShort reports a truncated recording. All complete frames are returned first.
var ErrCutShort = stream.ErrCutShort

// Format is a kind of recording.
type Format string

// The formats.
const (
	Detect     Format = ""
	Raw        Format = "raw"
	Typescript Format = "typescript"
	Ttyrec     Format = "ttyrec"
	Asciicast  Format = "asciicast"
	BSDScript  Format = "bsd-script"
)

// Size is the size of a terminal. The zero value means unknown.
type Size struct{ Cols, Rows int }

// Frame is output, or a change of size, at one moment.
type Frame struct {
	Time   time.Duration // since the start
	Data   []byte        // borrowed until the next frame
	Resize Size
}

// Options say how to open a recording.
type Options struct {
	Format Format
	// Timing is the timing log of a typescript, or nil.
	Timing io.Reader
	// Watch, if set, hears of the reads that might wait.
	Watch *Watch
	// Cancel, if set, ends every read when its context is done.
	Cancel *Cancel
	// MaxSpool bounds the temporary file of an asciicast. Zero means DefaultMaxSpool.
	MaxSpool int64
}

// Recording is an open recording.
type Recording struct {
	Format Format
	Size   Size
	Timed  bool
	// Live reports that the input may pause: it is no file and cannot seek.
	Live bool
	// IdleLimit is the longest pause that the recording asks a player to make, or 0.
	IdleLimit time.Duration

	// SizeIsOutOfReach reports that the size comes after more frames than MaxSpool allows to be read ahead.
	SizeIsOutOfReach bool

	cancel   *Cancel
	maxSpool int64
	next     func() (Frame, error)
	cleanUp  func()
}

// Open reads enough of r to know its compression, format and size.
func Open(r io.Reader, o Options) (*Recording, error) {
	live := mayPause(r)
	in, err := decompress(&source{r: r, watch: o.Watch, cancel: o.Cancel, isCallers: true, live: live})
	if err != nil {
		return nil, err
	}
	rec := &Recording{Format: o.Format, Live: live, cancel: o.Cancel, maxSpool: cmp.Or(o.MaxSpool, DefaultMaxSpool)}
	if o.Timing != nil {
		rec.Format = Typescript
	}
	if rec.Format == Detect {
		rec.Format = detect(in)
	}
	switch rec.Format {
	case Typescript:
		err = rec.openTypescript(bufio.NewReaderSize(in, readSize), o.Timing)
	case Ttyrec:
		rec.openTtyrec(bufio.NewReaderSize(in, readSize))
	case BSDScript:
		err = rec.openBSDScript(bufio.NewReaderSize(in, readSize))
	case Asciicast:
		err = rec.openAsciicast(in)
	default:
		rec.openRaw(in)
	}
	if err != nil {
		rec.Close()
		return nil, ownError(err)
	}
	return rec, nil
}

// Next returns the next frame. After the last it returns io.EOF or [ErrCutShort].
func (r *Recording) Next() (Frame, error) {
	frame, err := r.next()
	return frame, ownError(err)
}

// Close frees what the recording holds. It does not close the reader.
func (r *Recording) Close() {
	if r.cleanUp != nil {
		r.cleanUp()
	}
}

// ownError replaces the errors of other packages that have an equivalent here.
func ownError(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return ErrCutShort
	}
	if errors.Is(err, xz.ErrWindow) {
		return errWindow
	}
	return err
}

func (r *Recording) openRaw(in io.Reader) {
	buffer := make([]byte, readSize)
	var err error
	r.next = func() (Frame, error) {
		if err != nil {
			return Frame{}, err
		}
		var n int
		n, err = in.Read(buffer)
		return Frame{Data: buffer[:n]}, nil
	}
}

// take returns up to n bytes that in has, or can get with one read.
func take(in *bufio.Reader, n int) ([]byte, error) {
	if _, err := in.Peek(1); err != nil {
		return nil, err
	}
	data, _ := in.Peek(min(n, in.Buffered()))
	_, err := in.Discard(len(data))
	return data, err
}

// unexpected is for a place where the input may not end.
func unexpected(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

func frameTooLong(length uint64) error {
	return fmt.Errorf("a frame claims %d bytes; the limit is %d", length, MaxFrame)
}

// after returns the time some seconds on. It never goes back and never overflows.
func after(t time.Duration, seconds float64) time.Duration {
	const longest = math.MaxInt64 / 4
	if !(seconds > 0) { // NaN too
		return t
	}
	return min(t+time.Duration(min(math.Round(seconds*1e9), longest)), longest)
}
