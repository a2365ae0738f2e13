package terminal

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"example.com/iso2022/internal/source"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/recording"
)

// Frame is a piece of a program's output, or a change of the terminal's size, at one moment.
type Frame struct {
	// Time counts from the start of the recording. It goes back only in a [DockerJSON] log, for output that had to
	// wait until the other stream ended its line.
	Time time.Duration
	// Data is the output, not yet decoded. It is borrowed: reading the next frame overwrites it.
	Data []byte
	// Resize is the terminal's new size, or zero if the size does not change.
	Resize Size
}

// Recording is an open recording. Get one from [Open].
//
// Each call of a Write method, or of [Player.Play], is one pass over the frames. The first pass reads the frames
// that [Recording.Next] has not taken. A later pass reads from the start again, and so does a pass after Next has
// reached the end. The input must then be able to seek back, or the error wraps [ErrCannotSeek].
type Recording struct {
	options Options
	ctx     context.Context // the context that OpenContext was given
	cancel  source.Cancel
	// wasRead says that a pass has begun, or that Next has reached the end.
	wasRead, closed bool
	frames          *recording.Recording
	watch           source.Watch
	input           *source.Source
	timing          *source.Source // the timing log, or nil
}

// Open reads enough of r to know its compression, format and size.
//
// A reader that is not a regular file and cannot seek is taken to be live. If a live reader falls silent before
// its first bytes have shown the format, Open returns, and one read of r goes on in another goroutine.
func Open(r io.Reader, o Options) (*Recording, error) { return OpenContext(context.Background(), r, o) }

// OpenContext is [Open] with a context, which also applies to each later call on the recording
// that is not given a context of its own. [TranscriptContext] says what happens when ctx is done.
func OpenContext(ctx context.Context, r io.Reader, o Options) (*Recording, error) {
	if r == nil {
		return nil, errors.New("terminal: the reader is nil")
	}
	switch o.Format {
	case "", Raw, Typescript, BSDScript, Ttyrec, Asciicast, Docker, DockerJSON:
	default:
		return nil, fmt.Errorf("unknown format %q", o.Format)
	}
	rec := &Recording{options: o, ctx: ctx, cancel: source.Cancel{Context: ctx}}
	rec.watch.BeforeRead = o.OnWait
	// If r is a Source already, the recording shares its bytes read ahead, and leaves its own options as they are.
	rec.input = source.New(r, source.Options{Watch: &rec.watch, Cancel: &rec.cancel})
	if o.Timing != nil {
		rec.timing = source.New(o.Timing, source.Options{Cancel: &rec.cancel})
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
	r.cancel.Context, r.watch = ctx, source.Watch{BeforeRead: r.options.OnWait}
	if r.wasRead {
		if err := r.rewind(); err != nil {
			return err
		}
	}
	r.wasRead = true
	r.DetectDockerJSON()
	return nil
}

// DetectDockerJSON changes the format from [Raw] to [DockerJSON], if the input is such a log. [Open] does not do so,
// because the file is also ordinary text, which a caller of [Recording.Next] may want unchanged.
//
// The Write methods and [Player.Play] call DetectDockerJSON themselves. Call it to get the log's frames from Next,
// or to ask for the log's format and timing before a pass. It does nothing if Options.Format was given, or if Next
// has been called.
func (r *Recording) DetectDockerJSON() { r.header().DetectDockerJSON() }

// context returns the context of the calls that are not given one.
func (r *Recording) context() context.Context {
	if !r.isOpen() {
		return context.Background()
	}
	return r.ctx
}

func (r *Recording) open() error {
	o := recording.Options{Format: recording.Format(r.options.Format), Timing: r.timing, Cancel: &r.cancel}
	frames, err := recording.Open(r.input, o)
	// Detection takes a cancelled read for the end of the input, so the context's error outranks its result.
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
	return r.input.CanRewind() && (r.timing == nil || r.timing.CanRewind())
}

// rewind goes back to the first frame. The caller has checked canRewind.
func (r *Recording) rewind() error {
	if err := r.input.Rewind(); err != nil {
		return err
	}
	if r.timing != nil {
		if err := r.timing.Rewind(); err != nil {
			return err
		}
	}
	r.frames.Close()
	return r.open()
}

// header returns what the start of the recording says. If r is not open, all its fields are zero.
func (r *Recording) header() *recording.Recording {
	if !r.isOpen() {
		return new(recording.Recording)
	}
	return r.frames
}

// Format returns the format, as given or as detected.
func (r *Recording) Format() Format { return Format(r.header().Format) }

// Size returns the terminal's size at the start, or zero if the recording does not state it.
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

// Next returns the next frame that no call has read yet. After the last frame it returns io.EOF, or [ErrCutShort]
// if the recording is truncated.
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

// Close frees what the recording holds, such as a temporary file. It does not close the reader that was given to
// [Open].
func (r *Recording) Close() {
	if r.isOpen() {
		r.closed = true
		r.frames.Close()
	}
}
