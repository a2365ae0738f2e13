package sizing

import (
	"math"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// scorer watches a trial, and awards the bonuses and penalties of points.go. This file scores the control functions,
// and scorer_text.go scores the text.
type scorer struct {
	screen *screen.Screen
	event  int // the index in the sample of the event that is being drawn
	// eventsPerFlaw is how many events in a row share one flaw, which bounds the number of flaws.
	eventsPerFlaw int
	evidence
	effort int // how many rows and cells have been read, beside those that were printed on

	erased  screen.RowMap[erasedText]
	overlap overlap
	piece   iso2022.Event // room for the part of a run that is being printed

	moves
	// runEnd describes the latest run, until the next function shows what the run meant.
	runEnd runEnd
	// lastMoveBack is the column from which the cursor last moved back after a run, counted from the line's start.
	lastMoveBack  int
	hasFilledRow  bool // a row fill has ended exactly at the margin
	mayHaveFilled bool // the latest run had the blanks of a row fill, and wrapped in them
	overflow      rune // the latest run's runEnd.overflow, if the cursor has moved back since
}

// moves says how the cursor has moved since the last LF.
type moves struct {
	returned, movedUp    bool // each run resets these two as well
	movedDown, addressed bool
	// unfinishedCols, unless it is 0, is the width of an unfinished line out of which the cursor has gone up.
	unfinishedCols int
}

// evidence is what a scorer has found for and against a size.
type evidence struct {
	score int
	// marginSigns counts the forced wraps and row fills, which show that the margin is in exactly the right column.
	// The score tells a width that is roughly right from no wrapping, and these signs tell neighbouring widths apart.
	marginSigns      int
	bareFillPoints   int // the part of the score that row fills with no symbol have given
	lastColumnPoints int // the part of the score that lastColumnBonus has given
	// mayHaveMissedWrap says that the cursor went up from a line long enough to have wrapped, and that an earlier
	// line was then overwritten.
	mayHaveMissedWrap bool
	flaws             []flaw
	// movesBack counts, for each column, the runs that ended there before the cursor moved back.
	movesBack map[int]int
}

// flaw is a place in the sample where the drawing got penalties.
type flaw struct {
	firstEvent int // the first event that the flaw stands for
	event      int // the event that shows the flaw best
	penalty    int
	longest    int // the columns of the longest line that could have caused the flaw by wrapping
	// moveBackBeforeLeftover is 0 unless the flaw got leftoverPenalty. It is scorer.lastMoveBack at that time.
	moveBackBeforeLeftover int
}

// reset makes the scorer and its screen ready for another trial, and keeps their memory.
func (sc *scorer) reset() {
	sc.screen.Reset() // This clears every row, and so empties sc.erased.
	*sc = scorer{screen: sc.screen, eventsPerFlaw: math.MaxInt, erased: sc.erased, overlap: sc.overlap}
}

// addMarginSign scores a sign that the margin is in the right column.
func (sc *scorer) addMarginSign(bonus int) {
	sc.score += bonus
	sc.marginSigns++
}

func (sc *scorer) addRowFill(hasSymbol bool) {
	bonus := rowFillBonus
	if !hasSymbol {
		bonus = min(rowFillBonus, mostBareFillBonus-sc.bareFillPoints)
		sc.bareFillPoints += bonus
	}
	sc.addMarginSign(bonus)
}

// penalize takes points from the score, and records the place as a flaw.
func (sc *scorer) penalize(penalty int) {
	const nearbyRows = 8
	sc.score -= penalty
	if n := len(sc.flaws); n == 0 || sc.event-sc.flaws[n-1].firstEvent >= sc.eventsPerFlaw {
		sc.flaws = append(sc.flaws, flaw{firstEvent: sc.event, event: sc.event})
	}
	f := &sc.flaws[len(sc.flaws)-1]
	if sc.screen.OnAlternate() {
		penalty /= 4 // Full-screen programs overwrite all the time, and their flaws would crowd out the others.
	}
	f.penalty += penalty
	_, y := sc.screen.Cursor()
	rows := sc.screen.Rows()
	near := rows[max(y-1, 0):min(y+nearbyRows, len(rows))]
	if sc.addressed {
		near = rows[:y+1] // Any line above that had wrapped would have moved the text under the address.
	}
	sc.effort += len(near)
	for _, row := range near {
		f.longest = max(f.longest, row.Width(), len(sc.erasedFrom(row)))
	}
	if isContinuationRow(rows, y) || rows[y].Wrapped() {
		f.longest = mostCols
	}
}

func isContinuationRow(rows []*screen.Row, y int) bool { return y > 0 && rows[y-1].Wrapped() }

// erasedText is the text that was last erased from a row.
type erasedText struct {
	chars []rune // one for each cell
	// wasLineEnd says that the row was a continuation row, and that the row above has not been erased since.
	wasLineEnd bool
}

func (sc *scorer) erasedFrom(row *screen.Row) []rune {
	if erased := sc.erased.Find(row); erased != nil {
		return erased.chars
	}
	return nil
}

// isErasedLineEnd reports whether a row was the end of a wrapped line, until it was erased without the row above it.
func (sc *scorer) isErasedLineEnd(row *screen.Row) bool {
	erased := sc.erased.Find(row)
	return erased != nil && erased.wasLineEnd
}

// beforeErase keeps the text of row y, which is about to be erased wholly or in part.
func (sc *scorer) beforeErase(y int) {
	rows := sc.screen.Rows()
	row := rows[y]
	if y+1 < len(rows) {
		if below := sc.erased.Find(rows[y+1]); below != nil {
			below.wasLineEnd = false
		}
	}
	sc.effort += row.Width()
	if row.Blank() {
		return
	}
	erased := sc.erased.Add(row)
	chars := erased.chars[:0]
	for _, c := range row.Cells() {
		chars = append(chars, c.Char)
	}
	*erased = erasedText{chars, isContinuationRow(rows, y)}
}

// beforeControl is called before a control or an escape sequence. code is 0 for an escape sequence that stands for
// no control. endsLine says that an LF comes next.
func (sc *scorer) beforeControl(code controls.Code, endsLine bool) {
	switch {
	case code == controls.BS && !endsLine:
		sc.endRun(backspace)
	case code == controls.CR && !endsLine:
		sc.endRun(moveBack)
	default:
		sc.endRun(otherFunction)
	}
	switch x, _ := sc.screen.Cursor(); {
	case code == controls.BS && x == 0:
		sc.penalize(clampedMovePenalty)
	case code == controls.CR:
		sc.returned = true
	case code == 0: // This may be RIS, which touches every row.
		sc.effort += len(sc.screen.Rows())
	case code == controls.RI:
		sc.beforeMoveUp(1)
	case code == controls.LF || code == controls.NEL:
		sc.moves = moves{}
	}
}

// beforeSequence is called before a control sequence that has no private or intermediate bytes.
func (sc *scorer) beforeSequence(seq *controls.Sequence) {
	s, selector := sc.screen, seq.Params.At(0, 0)
	n := max(selector, 1)
	x, y := s.Cursor()
	isClamped := false
	switch seq.Final {
	case controls.CUU, controls.CPL:
		sc.endRun(otherFunction)
		isClamped = n > y
		sc.beforeMoveUp(n)
	case controls.CUD: // With this, a program moves about in a block that it has laid out.
		sc.endRun(otherFunction)
		sc.movedDown = true
	case controls.CUF:
		sc.endRun(otherFunction)
		sc.beforeMoveRight(x + n) // This allows one column too many, by which programs often make sure of the edge.
	case controls.CUB:
		sc.endRun(moveBack)
		isClamped = n > x+1
	case controls.CHA:
		sc.endRun(moveBack)
		sc.beforeMoveRight(n - 1)
		sc.returned = true
	case controls.CUP, controls.HVP:
		sc.endRun(moveBack)
		if !sc.addressed && !s.OnAlternate() && y > 0 && s.RowAt(n) == y {
			sc.score += sameRowBonus
		}
		sc.returned, sc.addressed = false, true
		sc.beforeMoveRight(seq.Params.At(1, 1))
	case controls.EL, controls.ECH, controls.DCH:
		sc.endRun(erasure)
		if seq.Final != controls.DCH && (x < s.CursorRow().Width() || selector != 0) {
			sc.beforeErase(y)
		}
	case controls.ED:
		sc.endRun(erasure)
		sc.effort += len(s.Rows())
		if selector == 0 {
			for below := len(s.Rows()) - 1; below >= y; below-- {
				sc.beforeErase(below)
			}
		}
	case controls.IL, controls.DL, controls.SU, controls.SD:
		sc.endRun(otherFunction)
		sc.effort += len(s.Rows())
	default:
		sc.endRun(otherFunction)
	}
	if isClamped {
		sc.penalize(clampedMovePenalty)
	}
}

func (sc *scorer) beforeMoveUp(n int) {
	s := sc.screen
	_, y := s.Cursor()
	sc.effort += y - s.LineTop()
	sc.returned, sc.movedUp = false, true
	if sc.unfinishedCols == 0 && y-n < s.LineTop() {
		sc.unfinishedCols = s.CursorRow().Width()
	}
}

// beforeMoveRight is called before a move that needs a screen with this many columns.
func (sc *scorer) beforeMoveRight(cols int) {
	if sc.screen.Cols() < cols && cols < farRight {
		sc.penalize(pastMarginPenalty)
	}
}
