package terminal

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"time"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022/terminal/internal/render"
)

// Transcript writes each line of a log or recording as the line finally stood. If r is live, as a pipe is, the
// finished lines are written whenever r pauses. If Transcript returns [ErrCutShort], or any other error of the
// input, it has first written all that came before the error.
//
// Transcript stops at the first write that fails, even while r is silent. To allow this, a reader that cannot seek
// is read in another goroutine. A read that is waiting at the time of the failure goes on until r returns.
//
// For a log from a stranger, use [TranscriptContext] with a deadline, and set Options.MaxOutput.
func Transcript(w io.Writer, r io.Reader, o Options) error {
	return TranscriptContext(context.Background(), w, r, o)
}

// TranscriptContext is [Transcript] with a context. Once ctx is done, it writes nothing more and returns
// ctx.Err(), even in the middle of a frame or while r is silent.
//
// To allow this, r is read in another goroutine. A read that is waiting when TranscriptContext returns goes on
// until r returns, so close r to end that read. A write to w is never interrupted.
func TranscriptContext(ctx context.Context, w io.Writer, r io.Reader, o Options) error {
	rec, err := OpenContext(ctx, r, o)
	if err != nil {
		return err
	}
	defer rec.Close()
	return rec.WriteTranscript(w)
}

// WriteTranscript is [Transcript] for a recording that is already open.
func (r *Recording) WriteTranscript(w io.Writer) error {
	return r.WriteTranscriptContext(r.context(), w)
}

// WriteTranscriptContext is [TranscriptContext] for a recording that is already open.
func (r *Recording) WriteTranscriptContext(ctx context.Context, w io.Writer) error {
	if err := r.beginPass(ctx); err != nil {
		return err
	}
	o := &r.options
	d := r.newDrawing(true)
	rendering := o.rendering()
	rendering.Timestamps, rendering.OnFailure = o.Timestamps, d.stop.because
	if r.frames.Live {
		// A write may fail during a pause, and must then end the read that is waiting.
		reading, endRead := context.WithCancel(ctx)
		defer endRead()
		r.cancel.Context = reading
		rendering.OnFailure = func(err error) {
			d.stop.because(err)
			endRead()
		}
	}
	lines := render.NewWriter(ctx, w, rendering)
	d.lines = lines
	r.watch.OnPause = func(long bool) {
		d.pause(long)
		if d.stop.err() == nil {
			d.transcript.Pause(long)
		}
		if lines.Flush() == nil && o.OnWait != nil {
			o.OnWait()
		}
	}
	defer func() { r.watch.OnPause = nil }()
	err := d.run(ctx, -1)
	if d.screen == nil || lines.Err() != nil || endedBy(ctx, err) {
		return cmp.Or(lines.Err(), err)
	}
	d.pipeline.finish()
	d.transcript.End()
	if n := d.transcript.LeftOut(); n > 0 {
		o.warn(fmt.Errorf("%w, with %d lines that scrolled off it or were cleared", ErrAlternateLeftOut, n))
	}
	if o.Timestamps && !r.Timed() && !d.screen.HasTimes() {
		o.warn(ErrNoTimes)
	}
	return stream.MoreSerious(err, lines.Close())
}

// WriteScreen writes one line for each row of the screen, as the screen stood at the time at. If at is negative,
// it writes the last screen. Any other time needs a recording with times, or the error is [ErrNoTimes].
func (r *Recording) WriteScreen(w io.Writer, at time.Duration) error {
	return r.WriteScreenContext(r.context(), w, at)
}

// WriteScreenContext is [Recording.WriteScreen] with a context, which acts as in [TranscriptContext].
func (r *Recording) WriteScreenContext(ctx context.Context, w io.Writer, at time.Duration) error {
	r.DetectDockerJSON()
	if r.isOpen() && at >= 0 && !r.Timed() {
		return ErrNoTimes
	}
	if err := r.beginPass(ctx); err != nil {
		return err
	}
	d := r.newDrawing(false)
	err := d.run(ctx, at)
	if d.screen == nil || endedBy(ctx, err) {
		return err
	}
	lines := render.NewWriter(ctx, w, r.options.rendering())
	d.pipeline.finish()
	lines.WriteScreen(d.screen)
	return stream.MoreSerious(err, lines.Close())
}

// endedBy reports whether err says that ctx is done. Nothing more may then be written.
func endedBy(ctx context.Context, err error) bool { return err != nil && err == ctx.Err() }
