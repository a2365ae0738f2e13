package terminal

import (
	"errors"
	"io"
	"time"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/internal/access"
	"example.com/iso2022/iso2022/terminal/internal/markup"
	"example.com/iso2022/iso2022/terminal/internal/screen"
	"example.com/iso2022/iso2022/terminal/internal/sizing"
)

// pipeline takes a program's output through the stages that lead to a screen:
//
//	bytes -> splitter -> decoder -> markup -> resizer -> screen
//
// Most events mean nothing to the markup filter or to the resizer. So each of those stages has a small test that
// the compiler inlines, and an event that neither stage wants goes straight to the screen. After the screen,
// package transcript chooses the rows to write, and package render writes them.
type pipeline struct {
	input    io.WriteCloser // takes the bytes, cut anywhere; it is logged or else decoding
	logged   *loggedInput   // nil unless a logger may have added to the lines
	decoding *stream.Joiner
	decoder  *iso2022.Machine
	markup   *markup.Filter
	resizer  *sizing.Resizer // nil if the size is known
	screen   *screen.Screen

	stop *stop
	// sample, if set, takes the events in place of the screen.
	sample *sizing.Sample
	// implied is the size that the markup has implied, or zero.
	implied Size
	// hasFrameTimes says that the recording's frames have times, which outrank the times in the markup.
	hasFrameTimes bool
}

var errSampleIsFull = errors.New("the sample is full")

// newPipeline returns a pipeline that draws on s until stop has a reason. It has no resizer until the caller sets one.
func newPipeline(profile *iso2022.Profile, s *screen.Screen, stop *stop) *pipeline {
	p := &pipeline{decoder: profile.NewMachine(), screen: s, stop: stop}
	p.decoding, p.markup = stream.NewJoiner(p.consume), markup.NewFilter(p)
	p.input = p.decoding
	return p
}

// newSampling returns a pipeline that fills a sample, until the sample is full or stop has a reason. Its screen takes
// only the margins, which nobody reads.
func newSampling(profile *iso2022.Profile, sample *sizing.Sample, stop *stop) *pipeline {
	p := newPipeline(profile, screen.New(1, 1, screen.Options{}), stop)
	p.sample, p.decoding = sample, stream.NewJoiner(func(src []byte, atEOF bool) (int, error) {
		return stream.Events(p.decoder, p.record)(src, atEOF)
	})
	p.input = p.decoding
	return p
}

func (p *pipeline) record(ev *iso2022.Event) error {
	p.markup.Apply(ev)
	if p.sample.IsFull() {
		return errSampleIsFull
	}
	return p.stop.err()
}

// splitLines makes the pipeline look for what a logger has added to the lines.
func (p *pipeline) splitLines(profile *iso2022.Profile, crEndsLine bool) {
	p.logged = newLoggedInput(p, profile, crEndsLine)
	p.input = p.logged
}

// consume is a [stream.Consumer]. It looks for a reason to stop after each event, since one event can be slow: the
// slowest known takes about 0.2 s. It has its own loop in place of [stream.Events], to save an indirect call for each
// event.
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
		case p.resizer != nil && p.resizer.Wants(ev):
			p.resizer.Apply(ev)
		default:
			p.screen.Apply(ev)
			if ev.Kind == iso2022.KindSequence && p.screen.HasTextRows() {
				used += p.drawASCII(src[used:])
			}
		}
		if p.stop.hasReason() {
			return used, p.stop.err()
		}
	}
}

// drawASCII lets the screen read some bytes without the decoder, if the decoder's state allows, and returns their
// number. Those bytes also pass by the markup filter and the resizer. So call drawASCII only after an event that
// neither stage wanted. The screen then stops before the next function that either stage could want.
func (p *pipeline) drawASCII(src []byte) int {
	const most = 4 << 10 // The caller looks for a reason to stop after so many bytes.
	if !access.PassesASCII(p.decoder) {
		return 0
	}
	n := p.screen.DrawASCII(src[:min(len(src), most)], markup.SequenceStart)
	p.decoder.Skip(n)
	return n
}

// finish draws what the stages are holding back, so that the screen can be read.
func (p *pipeline) finish() {
	p.markup.Finish()
}

// breakLine starts a new line, unless the cursor's line is blank.
func (p *pipeline) breakLine() {
	p.finish()
	if p.sample != nil {
		p.sample.BreakLine()
	}
	p.screen.BreakLine()
}

// resize gives the screen a size that the recording states, after which nothing is left to work out.
func (p *pipeline) resize(size Size) {
	p.resizer = nil
	p.screen.Resize(size.Cols, size.Rows)
}

// Draw is part of [markup.EventReceiver]. It takes an event through the stages after the markup filter.
func (p *pipeline) Draw(ev *iso2022.Event) {
	switch {
	case p.sample != nil:
		p.sample.Add(ev)
	case p.resizer != nil && p.resizer.Wants(ev):
		p.resizer.Apply(ev)
	default:
		p.screen.Apply(ev)
	}
}

// Time is part of [markup.EventReceiver].
func (p *pipeline) Time(now time.Duration) {
	if !p.hasFrameTimes {
		p.screen.SetTime(now)
	}
}

// Size is part of [markup.EventReceiver].
func (p *pipeline) Size(cols, rows int) { p.implied = Size{cols, rows} }
