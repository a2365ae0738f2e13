package sizing

import "example.com/iso2022/iso2022/terminal/internal/screen"

// vimVotes counts the rows that Vim has ended in one column.
type vimVotes struct {
	// isRunning says that the program asked for xterm's modifyOtherKeys. Of the programs that
	// address every row, only Vim does so.
	isRunning     bool
	column, votes int
}

// weighFullScreen looks for the width of a full-screen program. A survey calls it before each move
// to column x and row y. tmux fills the last row with a coloured bar. Vim writes one character past
// the margin, and then addresses the next row.
func (z *Sizer) weighFullScreen(x, y int) {
	const votesNeeded = 3
	s := z.screen
	if !s.OnAlternate() || z.width.first != 0 {
		return
	}
	fromX, fromY := s.Cursor()
	cells := s.CursorRow().Cells()
	if fromX != len(cells) || fromX < 2*leastCols {
		return
	}
	hasBar := hasBackground(cells[0]) && hasBackground(cells[fromX-1])
	switch vim := &z.vim; {
	case hasBar && fromY+1 == z.height.regionBottom:
		z.width.first = fromX
	case vim.isRunning && s.JustPrinted() && x == 0 && y == fromY+1:
		if vim.column != fromX {
			vim.column, vim.votes = fromX, 0
		}
		vim.votes++
		if vim.votes == votesNeeded {
			z.width.first = fromX - 1
		}
	}
}

func hasBackground(c screen.Cell) bool { return c.Style.Unpack().Background != 0 }
