package terminal

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"time"

	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// Transcript writes each line of a log or recording as it finally stood. If r is
// live, finished lines are written whenever it pauses. After [ErrCutShort], or
// any other error of the input, all that came before has been written.
func Transcript(w io.Writer, r io.Reader, o Options) error {
	rec, err := Open(r, o)
	if err != nil {
		return err
	}
	defer rec.Close()
	return rec.WriteTranscript(w)
}

// WriteTranscript is [Transcript] for a recording that is already open.
func (r *Recording) WriteTranscript(w io.Writer) error {
	o := &r.options
	lines := screen.NewWriter(w, o.form(), o.Timestamps, o.Title)
	d := r.newDrawing(lines)
	r.watch.OnPause = func(long bool) {
		if d.start(); d.stopped == nil {
			d.screen.Pause(long)
		}
		if lines.Flush() == nil && o.OnWait != nil {
			o.OnWait()
		}
	}
	err := d.run(-1)
	if d.screen == nil {
		return err
	}
	d.screen.EndTranscript()
	if n := d.screen.LeftOut(); n > 0 {
		o.warn(fmt.Errorf("%w, with %d lines that scrolled on it", ErrAlternateLeftOut, n))
	}
	if o.Timestamps && !r.Timed() && !d.screen.HasTimes() {
		o.warn(ErrNoTimes)
	}
	return worse(err, lines.Close())
}

// WriteScreen writes one line for each row of the screen as it stood at a time,
// or at the end if that is negative.
func (r *Recording) WriteScreen(w io.Writer, at time.Duration) error {
	if at >= 0 && !r.Timed() {
		return ErrNoTimes
	}
	d := r.newDrawing(nil)
	err := d.run(at)
	if d.screen == nil {
		return err
	}
	lines := screen.NewWriter(w, r.options.form(), false, r.options.Title)
	d.screen.WriteScreen(lines)
	return worse(err, lines.Close())
}

// worse returns the first error, unless it is only ErrCutShort and there is a second.
func worse(first, second error) error {
	if errors.Is(first, ErrCutShort) {
		return cmp.Or(second, first)
	}
	return cmp.Or(first, second)
}
