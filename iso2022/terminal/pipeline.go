package terminal

import (
	"cmp"
	"errors"
	"io"
	"math"
	"time"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/markup"
	"example.com/iso2022/iso2022/terminal/internal/screen"
	"example.com/iso2022/iso2022/terminal/internal/sizing"
)

// pipeline takes a program's output through the stages that lead to a screen:
//
//	bytes -> splitter -> decoder -> markup -> sizer -> screen
//
// Most events mean nothing to the markup filter or to the sizer. So each of those stages has a small test that
// the compiler inlines, and an event that neither stage wants goes straight to the screen. After the screen,
// package transcript chooses the rows to write, and package render writes them.
type pipeline struct {
	input    io.WriteCloser // takes the bytes, cut anywhere; it is logged or else decoding
	logged   *loggedInput   // nil unless a logger may have added to the lines
	decoding *stream.Joiner
	decoder  *iso2022.Machine
	markup   *markup.Filter
	sizer    *sizing.Sizer // nil if the size is known
	screen   *screen.Screen

	stop *stop
	// maxEffort is the screen's effort, in cells, past which the pipeline stops with errTooCostly.
	maxEffort int64
	// hasFrameTimes says that the recording's frames have times, which outrank the times in the markup.
	hasFrameTimes bool
}

var errTooCostly = errors.New("drawing has used up the effort that it was allowed")

// newPipeline returns a pipeline that draws on s until stop has a reason. It has no sizer until the caller sets one.
func newPipeline(profile *iso2022.Profile, s *screen.Screen, stop *stop) *pipeline {
	p := &pipeline{decoder: profile.NewMachine(), screen: s, stop: stop, maxEffort: math.MaxInt64}
	p.decoding, p.markup = stream.NewJoiner(p.consume), markup.NewFilter(p)
	p.input = p.decoding
	return p
}

// splitLines makes the pipeline look for what a logger has added to the lines.
func (p *pipeline) splitLines(profile *iso2022.Profile, crEndsLine bool) {
	p.logged = newLoggedInput(p, profile, crEndsLine)
	p.input = p.logged
}

// consume is a [stream.Consumer]. It looks for a reason to stop after each event, since one event can be slow.
// It has its own loop in place of [stream.Events], to save an indirect call for each event.
func (p *pipeline) consume(src []byte, atEOF bool) (used int, err error) {
	for {
		ev, n, err := p.decoder.Next(src[used:], atEOF)
		if err != nil {
			if err == io.EOF || err == iso2022.ErrNeedMore {
				return used, nil
			}
			return used, err
		}
		used += n
		switch {
		case p.markup.Wants(ev):
			p.markup.Apply(ev)
		case p.sizer != nil && p.sizer.Wants(ev):
			p.sizer.Apply(ev)
		default:
			p.screen.Apply(ev)
		}
		if p.stop.hasReason() || p.screen.Effort() > p.maxEffort {
			return used, cmp.Or(p.stop.err(), errTooCostly)
		}
	}
}

// finish draws what the stages are holding back, so that the screen can be read.
func (p *pipeline) finish() {
	p.markup.Finish()
	if p.sizer != nil {
		p.sizer.Finish()
	}
}

// resize gives the screen a size that the recording states, after which nothing is left to work out.
func (p *pipeline) resize(size Size) {
	if p.sizer != nil {
		p.sizer.Finish()
		p.sizer = nil
	}
	p.screen.Resize(size.Cols, size.Rows)
}

// Draw is part of [markup.EventReceiver]. It takes an event through the stages after the markup filter.
func (p *pipeline) Draw(ev *iso2022.Event) {
	if p.sizer != nil && p.sizer.Wants(ev) {
		p.sizer.Apply(ev)
	} else {
		p.screen.Apply(ev)
	}
}

// Time is part of [markup.EventReceiver].
func (p *pipeline) Time(now time.Duration) {
	if !p.hasFrameTimes {
		p.screen.SetTime(now)
	}
}

// Width is part of [markup.EventReceiver].
func (p *pipeline) Width(columns int) {
	if p.sizer != nil {
		p.sizer.ImplyWidth(columns)
	}
}
