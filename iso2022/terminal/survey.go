package terminal

import (
	"cmp"

	"example.com/iso2022/iso2022/terminal/internal/sizing"
)

// A log of unknown size is drawn block by block, and each block is first surveyed. Nothing of a block is written
// until its survey ends. The first block is large, because the evidence of a size often comes long after the first
// line that needs the size. The later blocks let the width be found late, or change.
const (
	firstBlockBytes = 1 << 20
	laterBlockBytes = 64 << 10
	// The later surveys may draw surveyAllowance bytes in all, and one more for every surveyShare bytes of the log.
	// While that is used up, blocks are drawn at the width that was last found.
	surveyAllowance = 4 << 20
	surveyShare     = 8
)

// surveyor holds the block that waits for its survey, and what the surveys have found.
type surveyor struct {
	block
	tape  sizing.Tape
	spent int64  // how much of the allowance the later surveys have used
	doubt string // the first doubt that a survey has had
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
func (d *drawing) drawBlock(n int) {
	s := &d.surveyor
	switch {
	case d.screen == nil:
		d.start()
		s.spent = 0
	case n == 0 || d.pipeline.follower == nil || d.size.Cols > 0:
	case s.spent < surveyAllowance+d.offset/surveyShare && sizing.MayShowWidth(s.data):
		d.pipeline.follower.SetWidth(d.survey(d.pipeline.follower.Size()).Cols)
	}
	s.drain(n, d.draw)
}

// survey returns the size at which the block makes most sense, given the size that has served so far. It reports
// no fault and no limit, because the real drawing will meet them again.
func (d *drawing) survey(current sizing.Size) sizing.Size {
	s, profile := &d.surveyor, quietly(d.profile)
	if !sizing.MayShowSize(s.data) {
		return current
	}
	s.tape.Reset()
	p := newTaping(profile, &s.tape, &d.stop)
	if d.isLogged {
		p.splitLines(profile, d.options.CREndsLine)
	}
	// An error means that the tape is full, or that the drawing is about to stop.
	if _, err := p.input.Write(s.data); err == nil {
		_ = p.input.Close()
	}
	question := sizing.Question{Given: sizing.Size(d.size.or(Size{Cols: p.implied.Cols})), Current: current, Screen: d.settings, IsStopped: d.stop.hasReason}
	question.Current.Rows = cmp.Or(current.Rows, p.implied.Rows)
	question.Screen.Styled, question.Screen.OnLimit = false, nil
	found := sizing.Survey(&s.tape, question)
	s.spent, s.doubt = s.spent+int64(found.Spent), cmp.Or(s.doubt, found.Doubt)
	return found.Size
}
