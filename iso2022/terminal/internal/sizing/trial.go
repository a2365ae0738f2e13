package sizing

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// These budgets bound the time of a survey. A real log touches a few cells for each byte, but one sequence can fill
// a whole screen. So the cells that a trial touches are counted, as its effort. With these budgets, a survey of a
// shell session takes about 5 ms, and the slowest known about 1 s.
const (
	// mostEffort is how many cells one trial may touch. A trial that needs more is not finished, and loses.
	mostEffort = 16 << 20
	// mostCost is how many bytes one survey may draw, in all its trials. Past it the survey starts no more trials,
	// and the best size so far wins.
	mostCost = 16 << 20
	// cellsPerByte is how many cells of effort cost as much as one byte.
	cellsPerByte = 8
	// startCost is the cost of starting a trial, which takes about as long as drawing this many bytes.
	startCost = 100
)

// unfinishedScore is the score of a trial that was not finished. It is lower than any real score.
const unfinishedScore = -1 << 28

// trial is the result of drawing a sample at one size.
type trial struct {
	size Size
	evidence
	textHash uint64 // a hash of the lines that were drawn
	height   height
	// dependsOnHeight says that rows have scrolled off, and that something has counted rows from the top.
	dependsOnHeight bool
}

// trialRunner draws a sample again and again, on one screen that nobody sees.
type trialRunner struct {
	sample    *Sample
	given     Size
	isStopped func() bool
	scorer    scorer
	cost      int // about how many bytes have been drawn
}

func newTrialRunner(sample *Sample, o Options) *trialRunner {
	return &trialRunner{
		sample: sample, given: o.Given, isStopped: o.IsStopped,
		scorer: scorer{screen: screen.New(1, 1, o.Screen)},
	}
}

// mustEnd reports whether the survey has used up its budget, or has been stopped.
func (t *trialRunner) mustEnd() bool { return t.cost > mostCost || t.isStopped() }

// runWhole draws all of the sample at a size. A width of 0 means that no line wraps.
func (t *trialRunner) runWhole(size Size) trial {
	const mostFlaws, leastEventsPerFlaw = 2048, 8
	sc := &t.scorer
	sc.reset()
	sc.movesBack = map[int]int{}
	sc.eventsPerFlaw = max(len(t.sample.events)/mostFlaws, leastEventsPerFlaw)
	text := newTextHash(sc.screen)
	height := t.draw(t.sample.whole(), size)
	countsFromTop := height.lowestAddress > 0 || sc.screen.OnAlternate()
	dependsOnHeight := countsFromTop && sc.screen.Activity().Scrolls > 0
	return trial{size, sc.evidence, text.end(), height, dependsOnHeight}
}

// runPart draws a span of the sample at a size, from a blank screen. The result has only the score and marginSigns.
func (t *trialRunner) runPart(events span, size Size) evidence {
	sc := &t.scorer
	sc.reset()
	t.draw(events, size)
	return evidence{score: sc.score, marginSigns: sc.marginSigns}
}

// draw draws and scores some events, and returns what they have shown of the height.
func (t *trialRunner) draw(events span, size Size) height {
	sc := &t.scorer
	// A screen of the greatest height would take as much memory again as the real screen.
	given := Size{size.Cols, min(t.given.Rows, mostLikelyRows)}
	r := NewResizer(sc.screen, given, Size{size.Cols, min(size.Rows, mostLikelyRows)})
	r.mostRows = mostLikelyRows
	effort := func() int64 { return sc.screen.Effort() + int64(sc.effort) }
	var ev iso2022.Event
	for sc.event = events.from; sc.event < events.to; sc.event++ {
		if effort() > mostEffort || t.isStopped() {
			break
		}
		sc.screen.TrimScrollback(mostLikelyRows - len(sc.screen.Rows()))
		t.sample.read(sc.event, &ev)
		switch ev.Kind {
		case iso2022.KindText:
			r.beforeEvent(draws)
			sc.drawRun(ev.Text)
		case iso2022.KindSequence:
			if seq, ok := controls.ParseSequence(ev.Text); ok {
				r.makeRoom(&seq)
				if isStandard(&seq) {
					sc.beforeSequence(&seq)
				}
				r.applySequence(&seq)
			}
		default:
			sc.beforeControl(ev.Code, t.sample.endsLine(sc.event+1))
			r.Apply(&ev)
		}
	}
	sc.endRun(otherFunction)
	if sc.event < events.to {
		sc.score = unfinishedScore
	}
	t.cost += startCost + t.sample.length(events) + int(effort()/cellsPerByte)
	return r.height
}
