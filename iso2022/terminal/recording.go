package terminal

import (
	"fmt"
	"io"
	"slices"
	"time"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/recording"
)

// Frame is output, or a change of size, at one moment.
type Frame struct {
	// Time counts from the start.
	Time time.Duration
	// Data is not yet decoded, and is borrowed until the next frame.
	Data []byte
	// Resize is the new size, or zero.
	Resize Size
}

// Recording is an open recording. Read it once: by [Recording.Next], by one of
// its Write methods, or by a [Player].
type Recording struct {
	options Options
	frames  *recording.Recording
	watch   recording.Watch
	inputs  []input
}

// input is a reader, and the place to which it can go back, or -1.
type input struct {
	io.Reader
	start int64
}

// Open reads enough of r to know its compression, format and size. An input that
// is no file and cannot seek is taken to be live: if it falls silent while its
// first bytes are in doubt, one read goes on in another goroutine.
func Open(r io.Reader, o Options) (*Recording, error) {
	switch o.Format {
	case "", Raw, Typescript, BSDScript, Ttyrec, Asciicast:
	default:
		return nil, fmt.Errorf("unknown format %q", o.Format)
	}
	rec := &Recording{options: o, watch: recording.Watch{BeforeRead: o.OnWait}}
	for _, reader := range []io.Reader{r, o.Timing} {
		in := input{reader, -1}
		if seeker, ok := reader.(io.Seeker); ok {
			if start, err := seeker.Seek(0, io.SeekCurrent); err == nil {
				in.start = start
			}
		}
		rec.inputs = append(rec.inputs, in)
	}
	if err := rec.open(); err != nil {
		return nil, err
	}
	return rec, nil
}

func (r *Recording) open() error {
	frames, err := recording.Open(r.inputs[0].Reader, recording.Options{Format: recording.Format(r.options.Format), Timing: r.options.Timing, Watch: &r.watch})
	if err == nil {
		r.frames = frames
	}
	return err
}

func (r *Recording) canRewind() bool {
	return !r.frames.Live && !slices.ContainsFunc(r.inputs, func(in input) bool { return in.Reader != nil && in.start < 0 })
}

func (r *Recording) rewind() error {
	for _, in := range r.inputs {
		if seeker, ok := in.Reader.(io.Seeker); ok {
			if _, err := seeker.Seek(in.start, io.SeekStart); err != nil {
				return err
			}
		}
	}
	r.Close()
	return r.open()
}

// Format returns the format, as given or as detected.
func (r *Recording) Format() Format { return Format(r.frames.Format) }

// Size returns the size at the start, or zero if the recording does not say.
func (r *Recording) Size() Size { return Size(r.frames.Size) }

// Timed reports whether the frames have times.
func (r *Recording) Timed() bool { return r.frames.Timed }

// Profile returns the profile that decodes the frames.
func (r *Recording) Profile() *iso2022.Profile { return r.options.profileFor(r.Format()) }

// Next returns the next frame. After the last it returns io.EOF or [ErrCutShort].
func (r *Recording) Next() (Frame, error) {
	f, err := r.frames.Next()
	frame := Frame{f.Time, f.Data, Size(f.Resize)}
	if err == nil && r.options.OnFrame != nil {
		r.options.OnFrame(frame)
	}
	return frame, err
}

// Close frees what the recording holds. It does not close the reader.
func (r *Recording) Close() { r.frames.Close() }
