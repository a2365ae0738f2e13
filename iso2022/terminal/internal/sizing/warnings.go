package sizing

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// doubt says why the text at the best size may be wrong, or returns "". A size that gives the same text as the best
// is no cause for doubt, however well it fits.
func (s *search) doubt(best verdict) string {
	// A difference of less than this many points may be chance.
	chance := max(1, min((best.score-s.verdicts[0].score)/8, clashCost))
	return cmp.Or(s.rivalDoubt(best, chance), s.heightDoubt(best, chance), s.debrisDoubt(best), s.trespassDoubt(best))
}

// rivalDoubt looks for a size that fits about as well as the best.
func (s *search) rivalDoubt(best verdict, chance int) string {
	for _, v := range s.verdicts {
		lead := s.lead(best) - s.lead(v)
		// The next width always comes close, since a slip of one column costs only a point or two.
		isNext := v.size.Cols == best.size.Cols+1 || v.size.Cols == best.size.Cols-1
		isClose := lead <= 0 || lead <= chance && !isNext
		// A screen that is too short for a descent loses rows at its top, so it must do better than fit as well.
		isTooShort := v.size.Rows < best.size.Rows && v.size.Rows < best.height.lowestFed()
		if v.text != best.text && v.margins >= best.margins && isClose && !isTooShort {
			return fmt.Sprintf("the text differs between %v and %v, which fit the log equally well", best.size, v.size)
		}
	}
	return ""
}

// heightDoubt tests the usual height, if nothing in the log speaks for it, against a taller screen.
func (s *search) heightDoubt(best verdict, chance int) string {
	if !s.seeksHeight || best.size.Rows != screen.UsualRows || !best.height.isUnknown() || !best.dependsOnHeight {
		return ""
	}
	taller := s.whole(Size{best.size.Cols, screen.UsualRows * 3 / 2})
	if taller.text == best.text || taller.score < best.score-chance {
		return ""
	}
	return "the text depends on the height, and nothing shows the height"
}

// debrisDoubt looks for debris that a forced wrap at another width would explain, as after the terminal was resized.
func (s *search) debrisDoubt(best verdict) string {
	const mostTrials = 3
	if s.given.Cols > 0 || s.tape.lacksTerminal() {
		return ""
	}
	var tried []int
	for _, m := range best.marks {
		cols := m.debrisAfter - 1
		if cols < leastCols || cols > mostCols || slices.Contains(tried, cols) || len(tried) == mostTrials {
			continue
		}
		tried = append(tried, cols)
		line := s.tape.lineAt(m.step)
		other := s.part(line, Size{cols, best.size.Rows})
		if other.margins > 0 && other.score > s.part(line, Size{0, best.size.Rows}).score+debrisCost && s.try(Size{cols, best.size.Rows}).text != best.text {
			return fmt.Sprintf("text is overwritten at %v, but a part of the log seems to wrap at column %d", best.size, cols)
		}
	}
	return ""
}

// trespassDoubt reports the usual sign of a missed wrap, if no margin has shown itself.
func (s *search) trespassDoubt(best verdict) string {
	if !best.hasTrespassed || best.margins > 0 || s.given.Cols > 0 {
		return ""
	}
	return "the cursor goes up from a long line and overwrites another, but nothing shows where lines wrap"
}
