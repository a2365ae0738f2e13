package sizing

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// A real log needs a few cells of effort for each byte, but one sequence can fill a whole screen.
const (
	// mostEffort is the cells that one trial may touch. A trial that needs more is given up, and loses.
	mostEffort = 16 << 20
	// mostSpent is the bytes that one survey may draw. Past it the survey starts no more trials.
	mostSpent = 16 << 20
	// cellsPerByte is how many cells of effort count as one byte.
	cellsPerByte = 8
	// givenUp is the score of a trial that was not finished. It is lower than any real score.
	givenUp = -1 << 28
)

// verdict is the result of drawing a tape at one size.
type verdict struct {
	size Size
	tally
	text   uint64 // a hash of the lines that were drawn
	height height
	// dependsOnHeight says that rows have scrolled off, and that something has counted rows from the top.
	dependsOnHeight bool
}

// trials draws a tape again and again, on one screen that nobody sees.
type trials struct {
	tape      *Tape
	given     Size
	isStopped func() bool
	judge     judge
	spent     int // about how many bytes have been drawn
}

func newTrials(tape *Tape, q Question) *trials {
	j := judge{screen: screen.New(1, 1, q.Screen)}
	return &trials{tape: tape, given: q.Given, isStopped: q.IsStopped, judge: j}
}

func (t *trials) isSpent() bool { return t.spent > mostSpent || t.isStopped() }

// whole draws all of the tape at a size. A width of 0 means that no line wraps.
func (t *trials) whole(size Size) verdict {
	j := &t.judge
	j.reset()
	const mostMarks, leastStepsForMark = 2048, 8
	j.turns, j.stepsForMark = map[int]int{}, max(len(t.tape.steps)/mostMarks, leastStepsForMark)
	text := newTextHash(j.screen)
	follower := t.draw(t.tape.whole(), size)
	dependsOnHeight := j.screen.Activity().Scrolls > 0 && (follower.height.lowest > 0 || j.screen.OnAlternate())
	return verdict{size, j.tally, text.end(), follower.height, dependsOnHeight}
}

// part draws a span of the tape at a size, from a blank screen. The result has no marks.
func (t *trials) part(steps span, size Size) tally {
	j := &t.judge
	j.reset()
	t.draw(steps, size)
	return tally{score: j.score, margins: j.margins}
}

func (t *trials) draw(steps span, size Size) *Follower {
	j := &t.judge
	// A screen of the greatest height would take as much memory again as the real screen.
	f := NewFollower(j.screen, Size{size.Cols, min(t.given.Rows, tallest)}, Size{size.Cols, min(size.Rows, tallest)})
	f.mostRows = tallest
	effort := func() int64 { return j.screen.Effort() + int64(j.effort) }
	var ev iso2022.Event
	for j.step = steps.from; j.step < steps.to; j.step++ {
		if effort() > mostEffort || t.isStopped() {
			break
		}
		j.screen.TrimScrollback(tallest - len(j.screen.Rows()))
		t.tape.read(j.step, &ev)
		switch ev.Kind {
		case iso2022.KindText:
			f.beforeEvent(draws)
			j.stroke(ev.Text)
		case iso2022.KindSequence:
			if seq, ok := controls.ParseSequence(ev.Text); ok {
				f.makeRoom(&seq)
				if isStandard(&seq) {
					j.beforeSequence(&seq)
				}
				f.applySequence(&seq)
			}
		default:
			j.beforeControl(ev.Code, t.tape.endsLine(j.step+1))
			f.Apply(&ev)
		}
	}
	j.endStroke(goesOn)
	if j.step < steps.to {
		j.score = givenUp
	}
	const setUp = 100 // A trial takes about as long to start as this many bytes take to draw.
	t.spent += setUp + t.tape.length(steps) + int(effort()/cellsPerByte)
	return f
}
