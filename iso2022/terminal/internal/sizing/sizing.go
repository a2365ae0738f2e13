// Package sizing works out the size of a terminal from a log that does not state it. It knows no program. It rests
// on one observation: a program draws for the size that it has, so its output makes sense at that size and looks
// like a mistake at any other.
//
// A [Sample] holds the events of a part of the log. A trial draws the sample at one size, on a screen that nobody
// sees, and gives the drawing a score. A [Survey] runs trials at many sizes, and chooses the size with the best
// score. If no width is clearly the best, no line wraps.
//
//   - quicktest.go recognises output that needs no survey.
//   - trial.go runs one trial, and texthash.go makes a hash of the text that the trial gives.
//   - points.go lists the bonuses and penalties. scorer.go, scorer_text.go and overlap.go award them.
//   - search.go and excerpts.go choose the sizes to try, and the winner.
//   - warnings.go says when the text at the winning size may be wrong.
//
// A [Resizer] draws on a screen that may be too small, and enlarges the screen when the log reaches past an edge.
// The trials and the real drawing both use one. The screen knows nothing of this package.
//
// The comments use these terms:
//
//   - A run is all the text that is printed between two control functions. A change of colour does not end a run.
//   - An address is a move to a given row, as by CUP.
//   - The margin is the right edge of the screen, at which text wraps.
//   - A line is one row, or several rows that wrapping has joined. Each of those rows but the first is a
//     continuation row.
package sizing

import (
	"cmp"
	"fmt"

	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// Size is a terminal's size. A dimension of 0 is unknown. Where the width is unknown, no line wraps.
type Size struct{ Cols, Rows int }

// String returns the size as COLSxROWS. An unknown width is given as the widest screen's, at which nothing wraps.
func (s Size) String() string { return fmt.Sprintf("%dx%d", cmp.Or(s.Cols, screen.MaxCols), s.Rows) }
