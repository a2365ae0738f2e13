package terminal

import (
	"bytes"
	"cmp"

	"example.com/iso2022/iso2022/terminal/internal/sizing"
)

// A log of unknown size is drawn block by block, and each block is first surveyed. Nothing of a block is written
// until its survey ends. The first block is large, because the evidence of a size often comes long after the first
// line that needs the size. The later blocks let the width be found late, or change. They are not surveyed for the
// height. One block has one width, so a terminal that was resized within a block is right for only a part of it.
//
// On a live pipe, a pause ends a block too, since the reader should not have to wait. So a pipe gives less evidence
// than the same log in a file.
const (
	firstBlockBytes = 1 << 20
	laterBlockBytes = 64 << 10
	// The later surveys may draw surveyAllowance bytes in all, and one more for every surveyShare bytes of the log.
	// So they add only a small share to the time of a long log. While the allowance is used up, blocks are drawn at
	// the width that was last found.
	surveyAllowance = 4 << 20
	surveyShare     = 8
)

// surveyor holds the block that waits for its survey, and what the surveys have found.
type surveyor struct {
	block
	sample  sizing.Sample
	sampled int    // how many bytes of the block the latest survey has seen
	spent   int64  // how much of the allowance the later surveys have used
	warning string // the first warning that a survey has given
}

// collect adds a frame to the block, and draws each block that fills up.
func (d *drawing) collect(frame Frame) {
	for d.stop.err() == nil {
		limit := laterBlockBytes
		if d.screen == nil {
			limit = firstBlockBytes
		}
		rest, isFull := d.surveyor.add(frame, limit)
		if !isFull {
			return
		}
		end := d.surveyor.wholeLines()
		if 2*end < limit { // To keep so much for the next block would make too little room.
			end = len(d.surveyor.data)
		}
		d.drawBlock(end)
		frame = rest
	}
}

// drawBlock surveys the block, and draws its first n bytes. It makes the screen if there is none yet.
// If the bytes do not all fit in one sample, it takes them one sample at a time.
func (d *drawing) drawBlock(n int) {
	s := &d.surveyor
	for isFirst := d.screen == nil; ; isFirst = false {
		s.sampled = len(s.data)
		switch {
		case isFirst:
			d.start()
			s.spent = 0
		case n == 0 || d.pipeline.resizer == nil || d.size.Cols > 0:
		case s.spent < surveyAllowance+d.offset/surveyShare && sizing.MayShowWidth(s.data):
			d.pipeline.resizer.SetWidth(d.survey(d.pipeline.resizer.Size()).Cols)
		}
		length := min(n, s.sampled)
		s.drain(length, d.draw)
		n -= length
		if d.stop.err() != nil {
			return
		}
		if isFirst && d.pipeline.resizer != nil {
			d.pipeline.resizer.EndSurveyed()
		}
		if n == 0 {
			return
		}
	}
}

// fillSample decodes the block into the sample, and returns the size that the log's markup implies.
func (d *drawing) fillSample() (implied Size) {
	const step = 4 << 10
	s, profile := &d.surveyor, quietly(d.profile)
	s.sample.Reset()
	p := newSampling(profile, &s.sample, &d.stop)
	if d.isLogged {
		p.splitLines(profile, d.options.CREndsLine)
	}
	for at := 0; at < len(s.data); at += step {
		// An error means that the sample is full, or that the drawing is about to stop.
		if _, err := p.input.Write(s.data[at:min(at+step, len(s.data))]); err != nil {
			s.sampled = cmp.Or(bytes.LastIndexByte(s.data[:at], '\n')+1, at, step)
			return p.implied
		}
	}
	_ = p.input.Close() // The sample has all that fits.
	return p.implied
}

// survey returns the size at which the block scores best, given the size that has served so far. It reports
// no fault and no limit, because the real drawing will meet them again.
func (d *drawing) survey(current sizing.Size) sizing.Size {
	s := &d.surveyor
	if !sizing.MayShowSize(s.data) {
		return current
	}
	implied := d.fillSample()
	options := sizing.Options{
		Given:     sizing.Size(d.size.or(Size{Cols: implied.Cols})),
		Current:   sizing.Size{Cols: current.Cols, Rows: cmp.Or(current.Rows, implied.Rows)},
		Screen:    d.settings,
		IsStopped: d.stop.hasReason,
	}
	options.Screen.Styled, options.Screen.OnLimit = false, nil
	found := sizing.Survey(&s.sample, options)
	s.spent += int64(found.Cost)
	s.warning = cmp.Or(s.warning, found.Warning)
	return found.Size
}
