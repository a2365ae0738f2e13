// Package sizing works out the size of a terminal from a log that does not state it. It knows no program. It rests
// on one observation: a program draws for the size that it has, so its output makes sense at that size and looks
// like a mistake at any other.
//
// A [Tape] holds a stretch of the log. [Survey] draws the tape at many sizes, on screens that nobody sees, and
// keeps the size at which the drawing makes most sense. With no clear winner, no line wraps.
//
//   - quicktest.go knows output that needs no survey.
//   - trial.go draws a tape at one size, and texthash.go sums up the text that it gives.
//   - points.go says what makes sense, and judge.go, stroke.go and landing.go look for it.
//   - search.go and excerpts.go choose the sizes to try, and the winner.
//   - doubt.go says when the text at the winning size may be wrong.
//
// A [Follower] draws on a screen whose size may be too small, and enlarges the screen when the log reaches past
// an edge; height.go and descent.go have its rules for the rows. The trials and the real drawing both use one. The
// screen does not know that it is being watched.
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
