package terminal

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"time"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// surveySize bounds what is held back for a first look at a log of unknown size.
const surveySize = 1 << 20

// drawing takes a recording's frames to a screen.
type drawing struct {
	*Recording
	profile  *iso2022.Profile
	settings screen.Options
	size     Size // zero if it is to be worked out

	held     []Frame // for the survey
	heldSize int

	screen  *screen.Screen // nil until start
	input   *stream.Joiner
	offset  int64
	stopped error
}

// newDrawing takes the transcript's writer, or nil for a screen alone.
func (r *Recording) newDrawing(transcript *screen.Writer) *drawing {
	o := &r.options
	d := &drawing{Recording: r, profile: r.Profile(), size: o.Size}
	d.settings = screen.Options{Styled: o.form() != screen.Plain, Transcript: transcript, KeepAlternate: o.KeepAlternate, OnLimit: d.overLimit}
	switch {
	case r.Format() == Raw && transcript != nil:
		d.settings.LineFeed = screen.Returns
	case r.Format() == Typescript:
		d.settings.LineFeed = screen.ReturnsIfFirstIsBare
	}
	switch recorded := r.Size(); {
	case d.size.known():
	case o.InferSize || transcript != nil && !recorded.known():
		d.size = Size{}
	default:
		d.size = Size{cmp.Or(max(recorded.Cols, 0), screen.UsualCols), cmp.Or(max(recorded.Rows, 0), screen.UsualRows)}
	}
	return d
}

func (d *drawing) overLimit(offset int64, reason string) {
	if fault := (&LimitError{offset, reason}); d.profile.Options().Strict {
		d.stopped = cmp.Or[error](d.stopped, fault)
	} else {
		d.options.warn(fault)
	}
}

// checkSize only reports, since the screen clamps a size by itself.
func (d *drawing) checkSize(size Size) {
	if size.Cols > MaxCols || size.Rows > MaxRows {
		d.overLimit(d.offset, fmt.Sprintf("the size %dx%d is outside 1x1 to %dx%d", size.Cols, size.Rows, MaxCols, MaxRows))
	}
}

// run draws the frames up to a time, or all if it is negative.
func (d *drawing) run(until time.Duration) error {
	if d.size.known() {
		d.start()
	}
	for d.stopped == nil {
		frame, err := d.Next()
		if err == nil && (until < 0 || frame.Time <= until) {
			d.take(frame)
			continue
		}
		// At the time asked for, a character that is half there has no fault.
		if d.start(); err != nil && d.stopped == nil {
			d.stopped = d.input.Close()
		}
		if why := d.screen.Unsure(); why != "" {
			d.options.warn(fmt.Errorf("%w: %s", ErrSizeUnsure, why))
		}
		if err == io.EOF {
			err = nil
		}
		return worse(err, d.stopped)
	}
	return d.stopped
}

func (d *drawing) take(frame Frame) {
	if d.screen != nil {
		d.draw(frame)
		return
	}
	const mostFrames = 1 << 16 // each costs memory, however little it holds
	frame.Data = bytes.Clone(frame.Data)
	if d.held, d.heldSize = append(d.held, frame), d.heldSize+len(frame.Data); len(d.held) == mostFrames || d.heldSize >= surveySize {
		d.start()
	}
}

// start makes the screen, after a survey of the held frames if its size is unknown.
func (d *drawing) start() {
	switch {
	case d.screen != nil || d.stopped != nil:
		return
	case d.size.known():
		if d.checkSize(d.size); d.stopped != nil {
			return
		}
		d.screen = screen.New(d.size.Cols, d.size.Rows, d.settings)
	default:
		cols, rows := d.survey()
		d.screen = screen.NewUnsized(cols, rows, d.settings)
	}
	d.input = feed(d.screen, d.profile, &d.stopped)
	for _, frame := range d.held {
		d.draw(frame)
	}
	d.held = nil
}

func (d *drawing) survey() (cols, rows int) {
	quiet := d.profile.Options()
	quiet.OnFault, quiet.Strict = nil, false
	s, left := screen.NewSurvey(d.settings.LineFeed), surveySize
	input := feed(s, d.profile.With(quiet), new(error))
	for _, frame := range d.held {
		n, _ := input.Write(frame.Data[:min(len(frame.Data), left)]) // a lenient profile gives no error
		left -= n
	}
	return s.Findings()
}

func (d *drawing) draw(frame Frame) {
	if d.stopped != nil {
		return
	}
	if frame.Resize.known() && !d.options.Size.known() && !d.options.InferSize {
		d.screen.Resize(frame.Resize.Cols, frame.Resize.Rows)
		d.checkSize(frame.Resize)
	}
	if d.Timed() {
		d.screen.SetTime(frame.Time)
	}
	if _, err := d.input.Write(frame.Data); err != nil {
		d.stopped = err
	}
	if d.offset += int64(len(frame.Data)); d.settings.Transcript != nil {
		d.stopped = cmp.Or(d.stopped, d.settings.Transcript.Flush())
	}
}

// feed returns the way from coded bytes to a screen. It stops once *stopped is set.
func feed(s *screen.Screen, p *iso2022.Profile, stopped *error) *stream.Joiner {
	return stream.NewJoiner(stream.Events(p.NewMachine(), func(ev *iso2022.Event) error {
		s.Apply(ev)
		return *stopped
	}))
}
