package sizing

import (
	"cmp"
	"maps"
	"slices"

	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// leastCols and mostCols bound the widths that are tried. Real terminals lie well between them.
const leastCols, mostCols = 20, 400

// Question is what a survey knows beside the tape.
type Question struct {
	// Given has the dimensions that are certain.
	Given Size
	// Current is the size that wins unless another makes clearly more sense. Its width may be 0, for no wrapping.
	// If its height is 0, the survey looks for a height too.
	Current Size
	// Screen has the options of the real screen, but with no styles and no OnLimit.
	Screen screen.Options
	// IsStopped is asked after each event. Once it is true, the survey ends at once, with findings of no value.
	IsStopped func() bool
}

// Findings are the result of a survey.
type Findings struct {
	Size Size // the width is 0 if no line should wrap
	// Doubt, unless it is "", says why the text may be wrong at that size.
	Doubt string
	// Spent is about how many bytes the survey has drawn.
	Spent int
}

// search is the state of a survey.
type search struct {
	*trials
	current     Size
	seeksHeight bool
	verdicts    []verdict // the first is that of the current size
	excerpts    []excerpt
}

// Survey returns the size at which a tape makes most sense.
func Survey(tape *Tape, q Question) Findings {
	s := &search{trials: newTrials(tape, q), current: Size{cmp.Or(q.Given.Cols, q.Current.Cols), cmp.Or(q.Given.Rows, q.Current.Rows)}}
	s.seeksHeight = s.current.Rows == 0
	first := s.whole(s.current)
	if s.seeksHeight {
		s.current.Rows = first.height.likely()
		first.size = s.current
		if s.current.Rows != screen.UsualRows {
			first = s.whole(s.current)
		}
	}
	s.verdicts = append(s.verdicts, first)
	if first.score == givenUp {
		return Findings{s.current, "the log is too costly to draw at other sizes", s.spent}
	}
	s.tryHeight()
	if q.Given.Cols == 0 {
		s.tryWidths()
		s.tryHeight()
	}
	best := s.best()
	doubt := s.doubt(best)
	return Findings{best.size, doubt, s.spent}
}

// try draws the whole tape at a size, unless that has been done, or the survey has spent all that it may.
func (s *search) try(size Size) verdict {
	for _, v := range s.verdicts {
		if v.size == size {
			return v
		}
	}
	if s.isSpent() {
		return verdict{size: size, tally: tally{score: givenUp}}
	}
	s.verdicts = append(s.verdicts, s.whole(size))
	return s.verdicts[len(s.verdicts)-1]
}

// tryHeight tries the lowest row that the log addresses as the last row. Once a screen has filled, that is the row
// on which a shell works. If only line feeds have gone past the usual height, it tries that height too.
func (s *search) tryHeight() {
	if best := s.best(); s.seeksHeight && best.height.lowest >= leastRows {
		s.try(Size{best.size.Cols, best.height.lowest})
		if best.height.lowest < screen.UsualRows && best.height.lowestFed() > screen.UsualRows {
			s.try(Size{best.size.Cols, screen.UsualRows})
		}
	}
}

// tryWidths tries the widths that may beat the current one.
func (s *search) tryWidths() {
	const rounds = 3
	latest := s.best()
	rows := latest.size.Rows
	open := s.try(Size{0, rows})
	// A program that fills a row, or forces a wrap, turns back at the margin or one column after it.
	turns := slices.SortedFunc(maps.Keys(open.turns), func(a, b int) int { return cmp.Or(open.turns[b]-open.turns[a], b-a) })
	for _, column := range turns[:min(len(turns), 2)] {
		s.try(Size{column, rows})
		s.try(Size{column - 1, rows})
	}
	// Each round adds the places where the last round's favourite still made little sense.
	for range rounds {
		s.addExcerpts(latest.marks, rows)
		favourites := s.favourites()
		for _, cols := range favourites {
			s.try(Size{cols, rows})
		}
		if len(favourites) == 0 || favourites[0] == latest.size.Cols {
			break
		}
		latest = s.try(Size{favourites[0], rows})
	}
	if cols := s.best().size.Cols; leastCols < cols && cols < mostCols {
		s.try(Size{cols + 1, rows})
		s.try(Size{cols - 1, rows})
	}
}

// favourites returns a few widths at which the excerpts make more sense than with no wrapping, the best first.
// Often a range of widths is equally good. The middle of that range is then the safest, and its ends are tried too.
func (s *search) favourites() []int {
	var widths []int
	var merits [mostCols + 1]int
	for cols := mostCols; cols >= leastCols; cols-- {
		var sum tally
		for i := range s.excerpts {
			gain := s.excerpts[i].gain(cols)
			sum.score, sum.margins = sum.score+gain.score, sum.margins+gain.margins
		}
		if sum.score > 0 {
			widths, merits[cols] = append(widths, cols), s.merit(Size{cols, s.current.Rows}, sum)
		}
	}
	if len(widths) == 0 {
		return nil
	}
	slices.SortStableFunc(widths, func(a, b int) int { return merits[b] - merits[a] })
	tied := 1
	for tied < len(widths) && merits[widths[tied]] == merits[widths[0]] {
		tied++
	}
	first := widths[tied/2]
	if tied > 1 && widths[0]%widths[1] == 0 || tied > 2 && widths[0]%widths[2] == 0 {
		first = widths[0] // A forced wrap fits the true width and its divisors equally well.
	}
	return append([]int{first, widths[0], widths[tied-1]}, widths[tied:min(tied+2, len(widths))]...)
}

// oddness returns how many more points a size needs than the current size.
func (s *search) oddness(size Size) (points int) {
	switch {
	case size.Cols == s.current.Cols:
	case size.Cols == screen.UsualCols:
		points = usualWidthOddness
	case size.Cols == 0 || size.Cols >= 60:
		points = widthOddness
	case size.Cols >= 40:
		points = narrowOddness
	default:
		points = veryNarrowOddness
	}
	if size.Cols != s.current.Cols && size.Cols != 0 && s.tape.lacksTerminal() {
		points += noTerminalOddness
	}
	switch {
	case size.Rows == s.current.Rows:
	case size.Rows < 10:
		points += shortHeightOddness
	default:
		points += heightOddness
	}
	return points
}

// merit ranks the sizes that have beaten the current one.
func (s *search) merit(size Size, t tally) int {
	return t.score + marginMerit*t.margins - s.oddness(size)
}

// lead returns the points by which a verdict clearly beats that of the current size.
func (s *search) lead(v verdict) int {
	lead := v.score - s.oddness(v.size) - s.verdicts[0].score
	if v.size.Cols != s.current.Cols && v.margins == 0 {
		lead -= chancePerMark * len(s.verdicts[0].marks)
	}
	return lead
}

// best returns the verdict of the size that wins so far.
func (s *search) best() verdict {
	best := s.verdicts[0]
	for _, v := range s.verdicts[1:] {
		if s.lead(v) > 0 && (best.size == s.current || s.merit(v.size, v.tally) > s.merit(best.size, best.tally)) {
			best = v
		}
	}
	return best
}
