package sizing

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// warning says why the text at the best size may be wrong, or returns "". A size that gives the same text as the best
// is no cause for a warning, however well it scores. A wrong size that scores as well as the true one can still
// pass with no warning, if no trial was at the true size.
func (s *search) warning(best trial) string {
	// A difference of up to this many points may be chance.
	tolerance := max(1, min((best.score-s.trials[0].score)/8, overwritePenalty))
	return cmp.Or(
		s.closeScoreWarning(best, tolerance),
		s.heightWarning(best, tolerance),
		s.leftoverWarning(best),
		s.missedWrapWarning(best),
	)
}

// closeScoreWarning looks for a size that scores about as well as the best.
func (s *search) closeScoreWarning(best trial, tolerance int) string {
	for _, t := range s.trials {
		lead := s.lead(best) - s.lead(t)
		// The next width always comes close, since a run that is off by one column loses only a point or two.
		isNextWidth := t.size.Cols == best.size.Cols+1 || t.size.Cols == best.size.Cols-1
		isClose := lead <= 0 || (lead <= tolerance && !isNextWidth)
		// A screen that is too short for a display drawn with LFs loses rows at its top, so a tie is not enough.
		isTooShort := t.size.Rows < best.size.Rows && t.size.Rows < best.height.lowestByLF()
		if t.textHash != best.textHash && t.marginSigns >= best.marginSigns && isClose && !isTooShort {
			return fmt.Sprintf("the text differs between %v and %v, which fit the log equally well", best.size, t.size)
		}
	}
	return ""
}

// heightWarning tests the usual height, if nothing in the log supports it, against a taller screen.
func (s *search) heightWarning(best trial, tolerance int) string {
	if !s.seeksHeight || best.size.Rows != screen.UsualRows || !best.height.isUnknown() || !best.dependsOnHeight {
		return ""
	}
	taller := s.runWhole(Size{best.size.Cols, screen.UsualRows * 3 / 2})
	if taller.textHash == best.textHash || taller.score < best.score-tolerance {
		return ""
	}
	return "the text depends on the height, and nothing shows the height"
}

// leftoverWarning looks for half-overwritten text that a forced wrap at another width would explain, as after the
// terminal was resized.
func (s *search) leftoverWarning(best trial) string {
	const mostTrials = 3
	if s.given.Cols > 0 || s.sample.hasOnlyBareLFs() {
		return ""
	}
	var tried []int
	for _, f := range best.flaws {
		cols := f.moveBackBeforeLeftover - 1
		if cols < leastCols || cols > mostCols || slices.Contains(tried, cols) || len(tried) == mostTrials {
			continue
		}
		tried = append(tried, cols)
		size := Size{cols, best.size.Rows}
		if s.showsMargin(s.sample.lineAt(f.event), size) && s.try(size).textHash != best.textHash {
			const format = "text is overwritten at %v, but a part of the log seems to wrap at column %d"
			return fmt.Sprintf(format, best.size, cols)
		}
	}
	return ""
}

// showsMargin reports whether a line has a sign of the margin at a size, and scores clearly better there than with
// no wrapping.
func (s *search) showsMargin(line span, size Size) bool {
	wrapped := s.runPart(line, size)
	return wrapped.marginSigns > 0 && wrapped.score > s.runPart(line, Size{0, size.Rows}).score+leftoverPenalty
}

// missedWrapWarning reports the usual sign of a missed wrap, if the log has no sign of the margin.
func (s *search) missedWrapWarning(best trial) string {
	if !best.mayHaveMissedWrap || best.marginSigns > 0 || s.given.Cols > 0 {
		return ""
	}
	return "the cursor goes up from a long line and overwrites another, but nothing shows where lines wrap"
}
