package terminal

import (
	"cmp"
	"context"
	"errors"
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

// Recording is an open recording. Get one from [Open].
//
// Each call of a Write method, or of [Player.Play], is one pass. The first pass reads the frames that
// [Recording.Next] has not taken. A later pass, or one after Next has reached the end, reads from the start
// again. The input must then be able to seek back, or the error wraps [ErrCannotSeek].
type Recording struct {
	options Options
	ctx     context.Context // from OpenContext
	cancel  recording.Cancel
	// wasRead says that a pass has begun, or that Next has reached the end.
	wasRead, closed bool
	frames          *recording.Recording
	watch           recording.Watch
	inputs          []input
}

// input is a reader, and the place to which it can go back, or -1.
type input struct {
	io.Reader
	start int64
}

// Open reads enough of r to know its compression, format and size. An input that
// is no file and cannot seek is taken to be live: if it falls silent while its
// first bytes are in doubt, one read goes on in another goroutine.
func Open(r io.Reader, o Options) (*Recording, error) { return OpenContext(context.Background(), r, o) }

// OpenContext is [Open] with a context, which also applies to each later call on the recording
// that is not given a context of its own. [TranscriptContext] says what happens when ctx is done.
func OpenContext(ctx context.Context, r io.Reader, o Options) (*Recording, error) {
	if r == nil {
		return nil, errors.New("terminal: the reader is nil")
	}
	switch o.Format {
	case "", Raw, Typescript, BSDScript, Ttyrec, Asciicast:
	default:
		return nil, fmt.Errorf("unknown format %q", o.Format)
	}
	rec := &Recording{options: o, ctx: ctx, cancel: recording.Cancel{Context: ctx}, watch: recording.Watch{BeforeRead: o.OnWait}}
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

var (
	errNotOpen = errors.New("terminal: the Recording is nil or zero; get one from Open")
	errClosed  = errors.New("terminal: the Recording is closed")
)

func (r *Recording) isOpen() bool { return r != nil && r.frames != nil }

// beginPass makes the recording ready for a pass under ctx.
func (r *Recording) beginPass(ctx context.Context) error {
	switch {
	case !r.isOpen():
		return errNotOpen
	case ctx.Err() != nil:
		return ctx.Err()
	case r.wasRead && r.closed:
		return errClosed
	case r.wasRead && !r.canRewind():
		return fmt.Errorf("the recording has been read already, and %w", ErrCannotSeek)
	}
	r.cancel.Context, r.watch = ctx, recording.Watch{BeforeRead: r.options.OnWait}
	if r.wasRead {
		return r.rewind()
	}
	r.wasRead = true
	return nil
}

// context returns the context of the calls that are not given one.
func (r *Recording) context() context.Context {
	if !r.isOpen() {
		return context.Background()
	}
	return r.ctx
}

func (r *Recording) open() error {
	frames, err := recording.Open(r.inputs[0].Reader, recording.Options{Format: recording.Format(r.options.Format), Timing: r.options.Timing, Watch: &r.watch, Cancel: &r.cancel})
	// Detection takes a cancelled read for the end of the input, so the context has the last word.
	if cancelled := r.cancel.Context.Err(); cancelled != nil {
		if err == nil {
			frames.Close()
		}
		return cancelled
	}
	if err == nil {
		r.frames = frames
	}
	return err
}

func (r *Recording) canRewind() bool {
	return !r.frames.Live && !r.cancel.Abandoned && !slices.ContainsFunc(r.inputs, func(in input) bool { return in.Reader != nil && in.start < 0 })
}

func (r *Recording) rewind() error {
	for _, in := range r.inputs {
		if seeker, ok := in.Reader.(io.Seeker); ok {
			if _, err := seeker.Seek(in.start, io.SeekStart); err != nil {
				return err
			}
		}
	}
	r.frames.Close()
	return r.open()
}

// header returns what the start of the recording says, which is nothing if r is not open.
func (r *Recording) header() *recording.Recording {
	if !r.isOpen() {
		return new(recording.Recording)
	}
	return r.frames
}

// Format returns the format, as given or as detected.
func (r *Recording) Format() Format { return Format(r.header().Format) }

// Size returns the size at the start, or zero if the recording does not say.
func (r *Recording) Size() Size { return Size(r.header().Size) }

// Timed reports whether the frames have times.
func (r *Recording) Timed() bool { return r.header().Timed }

// Profile returns the profile that decodes the frames.
func (r *Recording) Profile() *iso2022.Profile {
	if !r.isOpen() {
		return new(Options).profileFor(Raw)
	}
	return r.options.profileFor(r.Format())
}

// Next returns the frame after the last one that any call has read. After the
// last frame it returns io.EOF or [ErrCutShort].
func (r *Recording) Next() (Frame, error) {
	if !r.isOpen() {
		return Frame{}, errNotOpen
	}
	r.cancel.Context = r.ctx
	return r.next()
}

// next is Next under the context of the current pass.
func (r *Recording) next() (Frame, error) {
	ctx := r.cancel.Context
	if err := ctx.Err(); err != nil {
		return Frame{}, err
	}
	f, err := r.frames.Next()
	frame := Frame{f.Time, f.Data, Size(f.Resize)}
	if err != nil {
		r.wasRead = true
		return frame, cmp.Or(ctx.Err(), err)
	}
	if r.options.OnFrame != nil {
		r.options.OnFrame(frame)
	}
	return frame, nil
}

// Close frees what the recording holds. It does not close the reader.
func (r *Recording) Close() {
	if r.isOpen() {
		r.closed = true
		r.frames.Close()
	}
}
