package sizing

import (
	"cmp"
	"maps"
	"slices"

	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// leastCols and mostCols bound the widths that are tried. Real terminals lie well between them.
const leastCols, mostCols = 20, 400

// Options are what a survey knows beside the sample.
type Options struct {
	// Given has the dimensions that are certain.
	Given Size
	// Current is the size that wins unless another has a clearly better score. Its width may be 0, for no wrapping.
	// If its height is 0, the survey looks for a height too.
	Current Size
	// Screen has the options of the real screen, but with no styles and no OnLimit.
	Screen screen.Options
	// IsStopped is asked after each event. Once it is true, the survey ends at once, and its result has no value.
	IsStopped func() bool
}

// Result is what a survey has found.
type Result struct {
	Size Size // the width is 0 if no line should wrap
	// Warning, unless it is "", says why the text may be wrong at that size.
	Warning string
	// Cost is about how many bytes the survey has drawn.
	Cost int
}

// search is the state of a survey.
type search struct {
	*trialRunner
	current     Size
	seeksHeight bool
	trials      []trial // the first is at the current size
	excerpts    []excerpt
}

// Survey returns the size at which a sample gets the best score.
func Survey(sample *Sample, o Options) Result {
	s := &search{trialRunner: newTrialRunner(sample, o)}
	s.current = Size{cmp.Or(o.Given.Cols, o.Current.Cols), cmp.Or(o.Given.Rows, o.Current.Rows)}
	s.seeksHeight = s.current.Rows == 0
	first := s.runWhole(s.current)
	if s.seeksHeight {
		s.current.Rows = first.height.likely()
		first.size = s.current
		if s.current.Rows != screen.UsualRows {
			first = s.runWhole(s.current)
		}
	}
	s.trials = append(s.trials, first)
	if first.score == unfinishedScore {
		return Result{s.current, "the log is too costly to draw at other sizes", s.cost}
	}
	s.tryHeight()
	if o.Given.Cols == 0 {
		s.tryWidths()
		s.tryHeight()
	}
	best := s.best()
	warning := s.warning(best)
	return Result{best.size, warning, s.cost}
}

// try draws the whole sample at a size, unless that has been done, or the survey must end.
func (s *search) try(size Size) trial {
	for _, t := range s.trials {
		if t.size == size {
			return t
		}
	}
	if s.mustEnd() {
		return trial{size: size, evidence: evidence{score: unfinishedScore}}
	}
	s.trials = append(s.trials, s.runWhole(size))
	return s.trials[len(s.trials)-1]
}

// tryHeight tries the lowest row that the log addresses as the last row. Once a screen has filled, that is the row
// on which a shell works. If only line feeds have gone past the usual height, it tries that height too.
func (s *search) tryHeight() {
	best := s.best()
	if !s.seeksHeight || best.height.lowestAddress < leastRows {
		return
	}
	s.try(Size{best.size.Cols, best.height.lowestAddress})
	if best.height.lowestAddress < screen.UsualRows && best.height.lowestByLF() > screen.UsualRows {
		s.try(Size{best.size.Cols, screen.UsualRows})
	}
}

// tryWidths tries the widths that may beat the current one.
func (s *search) tryWidths() {
	const rounds = 3
	latest := s.best()
	rows := latest.size.Rows
	// A program that fills a row, or forces a wrap, moves back at the margin or one column after it. So the two
	// columns from which the cursor most often moves back are tried first.
	counts := s.try(Size{0, rows}).movesBack
	columns := slices.SortedFunc(maps.Keys(counts), func(a, b int) int { return cmp.Or(counts[b]-counts[a], b-a) })
	for _, column := range columns[:min(len(columns), 2)] {
		s.try(Size{column, rows})
		s.try(Size{column - 1, rows})
	}
	// Each round adds excerpts for the flaws that the last round's first candidate still had.
	for range rounds {
		s.addExcerpts(latest.flaws, rows)
		candidates := s.candidateWidths()
		for _, cols := range candidates {
			s.try(Size{cols, rows})
		}
		if len(candidates) == 0 || candidates[0] == latest.size.Cols {
			break
		}
		latest = s.try(Size{candidates[0], rows})
	}
	if cols := s.best().size.Cols; leastCols < cols && cols < mostCols {
		s.try(Size{cols + 1, rows})
		s.try(Size{cols - 1, rows})
	}
}

// candidateWidths returns a few widths at which the excerpts score better than with no wrapping, the best first.
// Often a range of widths is equally good. The middle of that range is then the safest, and its ends are tried too.
func (s *search) candidateWidths() []int {
	var widths []int
	var ranks [mostCols + 1]int
	for cols := mostCols; cols >= leastCols; cols-- {
		var sum evidence
		for i := range s.excerpts {
			gain := s.excerpts[i].gain(cols)
			sum.score += gain.score
			sum.marginSigns += gain.marginSigns
		}
		if sum.score > 0 {
			widths = append(widths, cols)
			ranks[cols] = s.rankingScore(Size{cols, s.current.Rows}, sum)
		}
	}
	if len(widths) == 0 {
		return nil
	}
	slices.SortStableFunc(widths, func(a, b int) int { return ranks[b] - ranks[a] })
	tied := 1
	for tied < len(widths) && ranks[widths[tied]] == ranks[widths[0]] {
		tied++
	}
	first, widest := widths[tied/2], widths[0]
	dividesWidest := func(cols int) bool { return widest%cols == 0 }
	if slices.ContainsFunc(widths[1:min(tied, 3)], dividesWidest) {
		first = widest // A forced wrap fits the true width and its divisors equally well.
	}
	return append([]int{first, widest, widths[tied-1]}, widths[tied:min(tied+2, len(widths))]...)
}

// handicap returns how many more points a size needs than the current size.
func (s *search) handicap(size Size) (points int) {
	switch {
	case size.Cols == s.current.Cols:
	case size.Cols == screen.UsualCols:
		points = usualWidthHandicap
	case size.Cols == 0 || size.Cols >= 60:
		points = widthHandicap
	case size.Cols >= 40:
		points = narrowHandicap
	default:
		points = veryNarrowHandicap
	}
	if size.Cols != s.current.Cols && size.Cols != 0 && s.sample.hasOnlyBareLFs() {
		points += noTerminalHandicap
	}
	switch {
	case size.Rows == s.current.Rows:
	case size.Rows < 10:
		points += shortHeightHandicap
	default:
		points += heightHandicap
	}
	return points
}

// rankingScore returns the number by which the sizes that have beaten the current one are ranked.
func (s *search) rankingScore(size Size, e evidence) int {
	return e.score + marginSignWeight*e.marginSigns - s.handicap(size)
}

// lead returns t's score minus the current size's score, less the handicaps for t's size.
func (s *search) lead(t trial) int {
	current := &s.trials[0]
	lead := t.score - current.score - s.handicap(t.size)
	if t.size.Cols != s.current.Cols && t.marginSigns == 0 {
		lead -= handicapPerFlaw * len(current.flaws)
	}
	return lead
}

// best returns the trial of the size that wins so far.
func (s *search) best() trial {
	best := s.trials[0]
	for _, t := range s.trials[1:] {
		ranksHigher := s.rankingScore(t.size, t.evidence) > s.rankingScore(best.size, best.evidence)
		if s.lead(t) > 0 && (best.size == s.current || ranksHigher) {
			best = t
		}
	}
	return best
}
