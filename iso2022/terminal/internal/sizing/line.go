package sizing

import (
	"strings"

	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// This file reads the cursor's line. A line is one row, or several rows that wrapping has joined.

// firstRowOfLine returns the row on which the cursor's line starts.
func (z *Sizer) firstRowOfLine() *screen.Row { return z.screen.Rows()[z.screen.LineTop()] }

// columnsBeforeCursor returns the columns of the cursor's row that come before the next character.
func (z *Sizer) columnsBeforeCursor() int {
	x, _ := z.screen.Cursor()
	if z.screen.WrapsNext() {
		return x + 1
	}
	return x
}

// lineLength returns the columns from the start of the cursor's line to the cursor.
func (z *Sizer) lineLength() int {
	length := z.columnsBeforeCursor()
	_, y := z.screen.Cursor()
	for _, row := range z.screen.Rows()[z.screen.LineTop():y] {
		length += len(row.Cells())
	}
	return length
}

// canShowMargin reports whether a line of this length is long enough to have wrapped, and short enough to wrap again.
func canShowMargin(length int) bool { return leastCols < length && length <= longestEdited }

// promptEnd returns the column after what looks like a shell's prompt, which ends with one of signs and
// a SPACE. It returns 0 if the row has no such prompt.
func promptEnd(row *screen.Row, signs string) int {
	cells := row.Cells()
	for x := 0; x+1 < len(cells); x++ {
		if cells[x+1].Char == ' ' && strings.ContainsRune(signs, cells[x].Char) {
			return x + 2
		}
	}
	return 0
}
