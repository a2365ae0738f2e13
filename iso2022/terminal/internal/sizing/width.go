package sizing

import (
	"cmp"
	"fmt"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// certainty says how well the width is known.
type certainty uint8

const (
	// widthUnknown means that the screen is as wide as it can be, and has an open right edge.
	widthUnknown certainty = iota
	// widthGuessed means that the width suits the line being edited, of which only the number of rows is known.
	widthGuessed
	// widthShown means that the width was given, or that the log has shown where lines wrap.
	widthShown
)

const (
	// leastCols is narrower than any real terminal, so a shorter line shows no margin.
	leastCols = 20
	// farRight is the first column that programs name only to reach the edge, as in CSI 999 C.
	farRight = 500
	// longestEdited is the most cells in a line that may show a margin. It bounds the cost of wrapping the line again.
	longestEdited = 1 << 16
)

// widthEvidence is what the log has shown of the width.
type widthEvidence struct {
	certainty certainty
	first     int // the first width that the log showed, or 0
	implied   int // see Sizer.ImplyWidth
	widest    int // the last column that the cursor was sent to, counted from 1
}

// forgetWidth makes the screen as wide as it can be, until the log shows a margin.
func (z *Sizer) forgetWidth() {
	z.width.certainty = widthUnknown
	z.screen.OpenRightEdge(max(screen.UsualCols, z.width.widest))
}

// showWidth takes a width that the log has shown. It wraps the cursor's line at that width,
// and leaves the cursor at a position in the line.
func (z *Sizer) showWidth(cols, position int) {
	if cols > screen.MaxCols {
		return
	}
	if z.width.certainty == widthShown && cols != z.screen.Cols() {
		z.unsure = fmt.Sprintf("it wraps at column %d and later at %d", z.screen.Cols(), cols)
	}
	z.width.certainty, z.width.first = widthShown, cmp.Or(z.width.first, cols)
	z.rewrap(cols, position)
}

// rewrap is [screen.Screen.Rewrap], which goes back to the top of the cursor's line and comes down again.
// The screen counts only the way down, so the way up is counted here.
func (z *Sizer) rewrap(cols, position int) {
	_, y := z.screen.Cursor()
	z.addRowsBelowPrompt(z.screen.LineTop() - y)
	z.screen.Rewrap(cols, position)
}

// moveAlongRow applies a sequence that sends the cursor to column x of its row.
func (z *Sizer) moveAlongRow(seq *controls.Sequence, x int) {
	if z.width.certainty != widthUnknown {
		z.screen.ApplySequence(seq)
		return
	}
	x = z.reachColumn(x)
	z.screen.ApplySequence(seq)
	_, y := z.screen.Cursor()
	z.screen.MoveTo(x, y)
}

// reachColumn returns the column at which a move to column x ends. It widens the screen if the move needs that.
func (z *Sizer) reachColumn(x int) int {
	if z.given.Cols > 0 {
		return x
	}
	if x >= farRight {
		return min(x, z.screen.ApparentCols()-1)
	}
	z.width.widest = max(z.width.widest, x+1)
	switch cols := z.screen.Cols(); {
	case z.width.certainty == widthShown && x >= cols:
		z.unsure = fmt.Sprintf("it wraps at column %d but draws in column %d", cols, x+1)
		z.forgetWidth()
	case z.width.certainty == widthUnknown:
		z.forgetWidth() // This moves the open edge out to the widest column.
	}
	return x
}
