// Package recording reads terminal recordings as frames of output. It detects the compression and the format
// from the first bytes, and the memory that it uses does not grow with the input.
package recording

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"time"

	"example.com/iso2022/internal/source"
	"example.com/iso2022/internal/stream"
)

// MaxFrame bounds the bytes of a frame, and of one JSON value in an asciicast.
// Recorders write a frame for each read of 64 KiB or less, so a longer claim means damage. The recording ends there,
// because the next frame cannot be found.
const MaxFrame = 4 << 20

// DefaultMaxSpool is the most bytes of frames that wait in a temporary file, when an asciicast gives its size only
// after its frames. Without a bound, a small compressed file could fill the disk.
const DefaultMaxSpool = 256 << 20

// readSize is how many bytes are read at a time.
const readSize = 128 << 10

// ErrCutShort reports a truncated recording. All complete frames are returned first.
var ErrCutShort = stream.ErrCutShort

// Format is a kind of recording.
type Format string

// These are the formats. Detect asks Open to tell the format from the content.
const (
	Detect     Format = ""
	Raw        Format = "raw"
	Typescript Format = "typescript"
	Ttyrec     Format = "ttyrec"
	Asciicast  Format = "asciicast"
	BSDScript  Format = "bsd-script"
	Docker     Format = "docker"
	DockerJSON Format = "docker-json"
)

// Size is the size of a terminal. The zero value means unknown.
type Size struct{ Cols, Rows int }

// Frame is a piece of a program's output, or a change of the terminal's size, at one moment.
type Frame struct {
	Time   time.Duration // counted from the start of the recording
	Data   []byte        // borrowed: reading the next frame overwrites it
	Resize Size          // the new size, or zero
}

// Options say how to open a recording.
type Options struct {
	Format Format
	// Timing is the timing log of a typescript, or nil.
	Timing *source.Source
	// Cancel, if set, ends the reads of the temporary file of an asciicast.
	Cancel *source.Cancel
	// MaxSpool bounds the temporary file of an asciicast. Zero means DefaultMaxSpool.
	MaxSpool int64
}

// Recording is an open recording.
type Recording struct {
	Format Format
	Size   Size
	Timed  bool
	// BareLineFeeds reports that the output may have passed through no terminal driver, so LF must also return the
	// carriage.
	BareLineFeeds bool
	// Live reports that the input may pause, because it is not a regular file and cannot seek.
	Live bool
	// IdleLimit is the longest pause that the recording asks a player to make, or 0.
	IdleLimit time.Duration

	// SizeIsOutOfReach reports that the size comes after more frames than MaxSpool allows to be read ahead.
	SizeIsOutOfReach bool

	cancel   *source.Cancel
	maxSpool int64
	next     func() (Frame, error)
	cleanUp  func()
	damage   damage
	// openAsLog, if not nil, opens a raw recording again in the format that DetectDockerJSON is to give it.
	openAsLog func()
}

// Open reads enough of in to know its compression, format and size. If in is not compressed and the format is Raw,
// Open consumes nothing.
func Open(in *source.Source, o Options) (*Recording, error) {
	in, err := source.Decompress(in)
	if err != nil {
		return nil, err
	}
	rec := &Recording{
		Format:   o.Format,
		Live:     in.IsLive(),
		cancel:   o.Cancel,
		maxSpool: cmp.Or(o.MaxSpool, DefaultMaxSpool),
	}
	if o.Timing != nil {
		rec.Format = Typescript
	}
	if rec.Format == Detect {
		rec.Format = detect(in)
		switch {
		case rec.Format != Raw:
		case in.Matches(isDockerJSON):
			rec.openAsLog = func() { rec.openDockerJSON(in) }
		case hasEnded(in) && in.Matches(func(head []byte) source.Match { return isAsciicast(head, true, true) }):
			rec.openAsLog = func() {
				rec.Format = Asciicast
				_ = rec.openAsciicast(in) // The test has read the whole header.
			}
		}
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
	case Docker:
		rec.openDocker(in)
	case DockerJSON:
		rec.openDockerJSON(in)
	default:
		rec.openRaw(in)
	}
	if err != nil {
		rec.Close()
		return nil, ownError(err)
	}
	return rec, nil
}

// Next returns the next frame. After the last frame it returns io.EOF, or [ErrCutShort] if the recording is
// truncated, or the error of [Recording.Damage].
func (r *Recording) Next() (Frame, error) {
	r.openAsLog = nil
	frame, err := r.next()
	return frame, r.withDamage(ownError(err))
}

// Close frees what the recording holds. It does not close the reader.
func (r *Recording) Close() {
	if r.cleanUp != nil {
		r.cleanUp()
	}
}

// ownError replaces io.ErrUnexpectedEOF with ErrCutShort.
func ownError(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return ErrCutShort
	}
	return err
}

func (r *Recording) openRaw(in *source.Source) {
	r.next = func() (Frame, error) {
		data, err := in.Fill()
		in.Discard(len(data))
		return Frame{Data: data}, err
	}
}

// take returns up to n of the bytes that in has buffered. It reads only if the buffer is empty, and then only
// once.
func take(in *bufio.Reader, n int) ([]byte, error) {
	if _, err := in.Peek(1); err != nil {
		return nil, err
	}
	data, _ := in.Peek(min(n, in.Buffered()))
	_, err := in.Discard(len(data))
	return data, err
}

// unexpected turns io.EOF into io.ErrUnexpectedEOF, for a place where the input must not end.
func unexpected(err error) error {
	if err == io.EOF {
		return io.ErrUnexpectedEOF
	}
	return err
}

func frameTooLong(length uint64) error {
	return fmt.Errorf("a frame claims %d bytes; the limit is %d", length, MaxFrame)
}

// after returns t plus some seconds. The result is never earlier than t, and never overflows.
func after(t time.Duration, seconds float64) time.Duration {
	const longest = math.MaxInt64 / 4
	if !(seconds > 0) { // This test is also true for NaN.
		return t
	}
	return min(t+time.Duration(min(math.Round(seconds*1e9), longest)), longest)
}
