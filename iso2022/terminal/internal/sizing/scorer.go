package sizing

import (
	"math"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// judge watches a trial, and scores how much sense the drawing makes.
type judge struct {
	screen *screen.Screen
	step   int // the step of the tape that is being drawn
	// stepsForMark is how many steps share a mark, which bounds the number of marks.
	stepsForMark int
	tally
	effort int // how many rows and cells have been looked at, beside those that were printed on

	erased  screen.RowMap[erasedText]
	landing landing
	piece   iso2022.Event // room for the part of a stroke that is being printed

	path
	// ending describes the latest stroke, until the next function shows what the stroke meant.
	ending        ending
	lastTurn      int  // the column of its line at which the cursor last turned back after a stroke
	hasFilled     bool // a fill has ended exactly at the margin
	mayHaveFilled bool // the latest stroke had the blanks of a fill, and wrapped in them
	spilled       rune // the spill of the latest stroke, if the cursor has turned back after it
}

// path says how the cursor has come to where it is, since the last LF.
type path struct {
	returned, movedUp    bool // since the latest stroke, too
	movedDown, addressed bool
	// leftWidth, unless it is 0, says that the cursor has gone up out of an unfinished line with this many columns.
	leftWidth int
}

// tally is what a judge has found.
type tally struct {
	score int
	// margins counts the signs that the margin is in exactly the right column. The score tells a width that is
	// roughly right from no wrapping, and these signs tell neighbouring widths apart.
	margins   int
	bareFills int // the part of the score that fills with no sign have given
	fits      int // the part of the score that is fitGain
	// hasTrespassed says that a line long enough to have wrapped was left for an earlier line, which was overwritten.
	hasTrespassed bool
	marks         []mark
	// turns counts, for each column, the strokes that ended there before the cursor turned back.
	turns map[int]int
}

// mark is a place on the tape where the drawing made little sense.
type mark struct {
	from       int // the first step that the mark stands for
	step, cost int
	longest    int // the columns of the longest line that could have to do with it
	// debrisAfter is 0 unless the place has debris. It is the column at which the cursor had last turned back.
	debrisAfter int
}

// reset makes the judge and its screen ready for another trial, and keeps their memory.
func (j *judge) reset() {
	j.screen.Reset()
	*j = judge{screen: j.screen, stepsForMark: math.MaxInt, erased: j.erased, landing: j.landing}
}

// noteMargin scores a sign that the margin is in the right column.
func (j *judge) noteMargin(gain int) {
	j.score += gain
	j.margins++
}

func (j *judge) noteFill(hasSign bool) {
	gain := fillGain
	if !hasSign {
		gain = min(fillGain, mostBareFillGain-j.bareFills)
		j.bareFills += gain
	}
	j.noteMargin(gain)
}

// charge takes points from the score, and marks the place.
func (j *judge) charge(cost int) {
	const nearby = 8 // rows
	j.score -= cost
	if n := len(j.marks); n == 0 || j.step-j.marks[n-1].from >= j.stepsForMark {
		j.marks = append(j.marks, mark{from: j.step, step: j.step})
	}
	m := &j.marks[len(j.marks)-1]
	if j.screen.OnAlternate() {
		cost /= 4 // Full-screen programs overwrite all the time, and their marks would crowd out the others.
	}
	m.cost += cost
	_, y := j.screen.Cursor()
	rows := j.screen.Rows()
	near := rows[max(y-1, 0):min(y+nearby, len(rows))]
	if j.addressed {
		near = rows[:y+1] // Any line above that had wrapped would have moved the text under the address.
	}
	j.effort += len(near)
	for _, row := range near {
		m.longest = max(m.longest, row.Width(), len(j.erasedFrom(row)))
	}
	if y > 0 && rows[y-1].Wrapped() || rows[y].Wrapped() {
		m.longest = mostCols
	}
}

// erasedText is the text that was last erased from a row.
type erasedText struct {
	chars []rune // one for each cell
	// isCutOff says that the row went on from the row above, which has not been erased since.
	isCutOff bool
}

func (j *judge) erasedFrom(row *screen.Row) []rune {
	if erased := j.erased.Find(row); erased != nil {
		return erased.chars
	}
	return nil
}

// isCutOff reports whether a row was the end of a wrapped line, until it was erased without the row above it.
func (j *judge) isCutOff(row *screen.Row) bool {
	erased := j.erased.Find(row)
	return erased != nil && erased.isCutOff
}

// remember keeps the text of row y, which is about to be erased wholly or in part.
func (j *judge) remember(y int) {
	rows := j.screen.Rows()
	row := rows[y]
	if y+1 < len(rows) && j.isCutOff(rows[y+1]) {
		j.erased.Find(rows[y+1]).isCutOff = false
	}
	j.effort += row.Width()
	if row.Blank() {
		return
	}
	erased := j.erased.Add(row)
	erased.chars = erased.chars[:0]
	for _, c := range row.Cells() {
		erased.chars = append(erased.chars, c.Char)
	}
	erased.isCutOff = y > 0 && rows[y-1].Wrapped()
}

// beforeControl is called before a control, or an escape sequence that stands for one or for none. endsLine says
// that an LF comes next.
func (j *judge) beforeControl(code controls.Code, endsLine bool) {
	switch {
	case code == controls.BS && !endsLine:
		j.endStroke(stepsBack)
	case code == controls.CR && !endsLine:
		j.endStroke(turnsBack)
	default:
		j.endStroke(goesOn)
	}
	switch x, _ := j.screen.Cursor(); {
	case code == controls.BS && x == 0:
		j.charge(overshootCost)
	case code == controls.CR:
		j.returned = true
	case code == 0: // an escape sequence such as RIS
		j.effort += len(j.screen.Rows())
	case code == controls.RI:
		j.beforeMoveUp(1)
	case code == controls.LF || code == controls.NEL:
		j.path = path{}
	}
}

// beforeSequence is called before a control sequence that has no private or intermediate bytes.
func (j *judge) beforeSequence(seq *controls.Sequence) {
	s, selector := j.screen, seq.Params.At(0, 0)
	n := max(selector, 1)
	x, y := s.Cursor()
	overshoots := false
	switch seq.Final {
	case controls.CUU, controls.CPL:
		j.endStroke(goesOn)
		overshoots = n > y
		j.beforeMoveUp(n)
	case controls.CUD: // with which a program moves about in a block that it has laid out
		j.endStroke(goesOn)
		j.movedDown = true
	case controls.CUF:
		j.endStroke(goesOn)
		j.beforeMoveRight(x + n) // This allows one column too many, by which programs often make sure of the edge.
	case controls.CUB:
		j.endStroke(turnsBack)
		overshoots = n > x+1
	case controls.CHA:
		j.endStroke(turnsBack)
		j.beforeMoveRight(n - 1)
		j.returned = true
	case controls.CUP, controls.HVP:
		j.endStroke(turnsBack)
		if !j.addressed && !s.OnAlternate() && y > 0 && s.RowAt(n) == y {
			j.score += ownRowGain
		}
		j.returned, j.addressed = false, true
		j.beforeMoveRight(seq.Params.At(1, 1))
	case controls.EL, controls.ECH, controls.DCH:
		j.endStroke(erasesRest)
		if seq.Final != controls.DCH && (x < s.CursorRow().Width() || selector != 0) {
			j.remember(y)
		}
	case controls.ED:
		j.endStroke(erasesRest)
		j.effort += len(s.Rows())
		if selector == 0 {
			for below := len(s.Rows()) - 1; below >= y; below-- {
				j.remember(below)
			}
		}
	case controls.IL, controls.DL, controls.SU, controls.SD:
		j.endStroke(goesOn)
		j.effort += len(s.Rows())
	default:
		j.endStroke(goesOn)
	}
	if overshoots {
		j.charge(overshootCost)
	}
}

func (j *judge) beforeMoveUp(n int) {
	s := j.screen
	_, y := s.Cursor()
	j.effort += y - s.LineTop()
	j.returned, j.movedUp = false, true
	if j.leftWidth == 0 && y-n < s.LineTop() {
		j.leftWidth = s.CursorRow().Width()
	}
}

// beforeMoveRight is called before a move that needs a screen with this many columns.
func (j *judge) beforeMoveRight(cols int) {
	if j.screen.Cols() < cols && cols < farRight {
		j.charge(beyondCost)
	}
}
