package terminal

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"time"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/markup"
	"example.com/iso2022/iso2022/terminal/internal/recording"
	"example.com/iso2022/iso2022/terminal/internal/render"
	"example.com/iso2022/iso2022/terminal/internal/screen"
	"example.com/iso2022/iso2022/terminal/internal/sizing"
	"example.com/iso2022/iso2022/terminal/internal/transcript"
)

// drawing is one pass that draws a recording's frames on a screen. If the size is unknown, the first frames
// wait for a survey, and the screen is made only after the survey.
type drawing struct {
	*Recording
	profile  *iso2022.Profile
	settings screen.Options
	size     Size           // has 0 for a dimension that is to be worked out
	lines    *render.Writer // where the transcript goes, or nil if only the screen is wanted
	surveyor surveyor       // is used while the size is unknown
	offset   int64          // how many bytes of output have been drawn
	stop     stop
	isLogged bool // a logger may have added prefixes and markers to the lines
	crWatch  markup.CRWatch

	// These are nil until start has made them.
	screen     *screen.Screen
	pipeline   *pipeline
	transcript *transcript.Transcript
}

// newDrawing chooses the size and the meaning of LF for a pass. For a transcript, the caller then sets the field
// lines.
func (r *Recording) newDrawing(forTranscript bool) *drawing {
	o := &r.options
	d := &drawing{Recording: r, profile: onTerminal(r.Profile())}
	d.settings = screen.Options{Styled: o.form() != render.Plain, OnLimit: d.overScreenLimit, CREndsLine: o.CREndsLine}
	switch {
	case r.Format() == Raw && forTranscript, r.frames.BareLineFeeds:
		// In a recording with times, a time at the start of a line is the program's own.
		d.settings.LineFeed, d.isLogged = screen.Returns, forTranscript && !r.Timed()
	case r.Format() == Typescript:
		d.settings.LineFeed = screen.ReturnsIfFirstIsBare
	}
	switch {
	case o.InferSize:
		d.size = o.Size.or(Size{})
	case forTranscript:
		d.size = o.Size.or(r.Size())
	default:
		d.size = o.Size.or(r.Size()).or(usualSize)
	}
	if r.frames.SizeIsOutOfReach && !o.Size.known() {
		const format = "%w: the recording gives it only after more than %d MiB of frames"
		o.warn(fmt.Errorf(format, ErrSizeUnsure, recording.DefaultMaxSpool>>20))
	}
	return d
}

func (d *drawing) overLimit(offset int64, reason string) {
	d.stop.because(d.options.overLimit(offset, reason))
}

// overScreenLimit is overLimit for an offset that counts the bytes which the decoder was given.
func (d *drawing) overScreenLimit(offset int64, reason string) {
	if d.isLogged {
		offset = d.pipeline.logged.offsetInLog(offset)
	}
	d.overLimit(offset, reason)
}

// checkSize reports a size that is over the limit. The screen clamps the size by itself.
func (d *drawing) checkSize(size Size) {
	if size.Cols > MaxCols || size.Rows > MaxRows {
		size = size.or(usualSize)
		reason := fmt.Sprintf("the size %dx%d is outside 1x1 to %dx%d", size.Cols, size.Rows, MaxCols, MaxRows)
		d.overLimit(d.offset, reason)
	}
}

// run draws the frames up to the time until, or all the frames if until is negative.
func (d *drawing) run(ctx context.Context, until time.Duration) error {
	defer d.stop.follow(ctx)()
	if d.size.known() {
		d.start()
	}
	for d.stop.err() == nil {
		frame, err := d.next()
		if err == nil && (until < 0 || frame.Time <= until) {
			d.take(frame)
			continue
		}
		d.stop.because(ctx.Err())
		d.drawBlock(len(d.surveyor.data))
		// Only the real end of the input closes the decoder. At a time that the caller chose, half of
		// a character is no fault.
		if err != nil && d.stop.err() == nil {
			d.stop.because(d.pipeline.input.Close())
		}
		d.warnIfSizeIsUnsure()
		if !d.options.CREndsLine && d.crWatch.Suspects() {
			d.options.warn(ErrCRLineEnds)
		}
		switch err {
		case io.EOF:
			err = nil
		case nil:
			err = d.frames.Damage()
		}
		return stream.MoreSerious(err, d.stop.err())
	}
	return d.stop.err()
}

func (d *drawing) warnIfSizeIsUnsure() {
	if d.pipeline == nil || d.pipeline.resizer == nil {
		return
	}
	if reason := cmp.Or(d.pipeline.resizer.Warning(), d.surveyor.warning); reason != "" {
		d.options.warn(fmt.Errorf("%w: %s", ErrSizeUnsure, reason))
	}
}

// take draws a frame, or keeps the frame for a survey.
func (d *drawing) take(frame Frame) {
	if d.size.known() {
		d.draw(frame)
	} else {
		d.collect(frame)
	}
}

// pause is called when a live log falls silent. It draws the whole lines that the stages are holding back.
func (d *drawing) pause(long bool) {
	d.surveyor.spent = 0 // The pauses themselves keep these surveys far apart.
	d.drawBlock(d.surveyor.wholeLines())
	if d.stop.err() == nil && d.isLogged {
		d.stop.because(d.pipeline.logged.pause(long))
	}
}

// start makes the screen, unless there is a reason to stop. If the size is unknown, it surveys the first block.
func (d *drawing) start() {
	d.checkSize(d.size)
	if d.stop.err() != nil {
		return
	}
	d.screen = screen.New(d.size.Cols, d.size.Rows, d.settings)
	if d.lines != nil {
		options := transcript.Options{KeepAlternate: d.options.KeepAlternate, Live: d.frames.Live}
		d.transcript = transcript.New(d.screen, d.lines, options)
	}
	d.pipeline = newPipeline(d.profile, d.screen, &d.stop)
	if d.isLogged {
		d.pipeline.splitLines(d.profile, d.options.CREndsLine)
	}
	d.pipeline.hasFrameTimes = d.Timed()
	if !d.size.known() {
		d.pipeline.resizer = sizing.NewResizer(d.screen, sizing.Size(d.size), d.survey(sizing.Size{}))
	}
}

func (d *drawing) draw(frame Frame) {
	if d.stop.err() != nil {
		return
	}
	if frame.Resize.known() && !d.options.Size.known() && !d.options.InferSize {
		size := d.options.Size.or(frame.Resize)
		d.pipeline.resize(size)
		d.checkSize(size)
	}
	if d.Timed() {
		d.screen.SetTime(frame.Time)
	}
	d.crWatch.Write(frame.Data)
	_, err := d.pipeline.input.Write(frame.Data)
	d.stop.because(err)
	d.offset += int64(len(frame.Data))
	if d.lines != nil {
		d.stop.because(d.lines.Flush())
	}
}
