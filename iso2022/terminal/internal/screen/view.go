package screen

// This file has the methods that read a screen without changing what it shows. Rows and columns count from 0.

// Cols returns the screen's width, at which text wraps.
func (s *Screen) Cols() int { return s.cols }

// Rows returns the rows of the page that is shown. The slice is valid until the screen next changes.
func (s *Screen) Rows() []*Row { return s.rows }

// HasTimes reports whether [Screen.SetTime] has been called, so that the rows' times have a meaning.
func (s *Screen) HasTimes() bool { return s.hasTimes }

// Cursor returns the column and row of the cursor.
func (s *Screen) Cursor() (x, y int) { return s.x, s.y }

// CursorRow returns the row on which the cursor stands.
func (s *Screen) CursorRow() *Row { return s.rows[s.y] }

// WrapsNext reports whether a wrap is deferred: the last column is written, and the next character starts a new row.
func (s *Screen) WrapsNext() bool { return s.wrapNext }

// Autowraps reports whether text goes on in the next row at the right margin (DECAWM).
func (s *Screen) Autowraps() bool { return !s.noWrap }

// LineTop returns the number of the row on which the cursor's line starts. A line is one row, or several
// rows that wrapping has joined.
func (s *Screen) LineTop() int {
	y := s.y
	for y > 0 && s.rows[y-1].wrapped {
		y--
	}
	return y
}

// OnAlternate reports whether the alternate page is shown.
func (s *Screen) OnAlternate() bool { return s.page == &s.alternate }

// HasRegion reports whether the scroll region is less than the whole screen.
func (s *Screen) HasRegion() bool { return s.top != 0 || s.bottom != len(s.rows)-1 }

// JustPrinted reports whether the latest event was text.
func (s *Screen) JustPrinted() bool { return s.previous == printed }

// Activity counts what a screen has done. The counts only grow, so a watcher learns what has happened
// by comparing them with counts that it saved earlier.
type Activity struct {
	// Indexes counts the moves down by one row that could scroll, such as LF and a wrap.
	Indexes int64
	// Scrolls counts the rows that have scrolled off the top of the scroll region, on either page.
	Scrolls int64
	// MovesUp counts the sequences that sent the cursor up. IndexesAtMoveUp is Indexes at the latest of them.
	MovesUp, IndexesAtMoveUp int64
}

// Activity returns the counts so far.
func (s *Screen) Activity() Activity { return s.activity }

// PrimaryRows returns the rows of the primary page, whichever page is shown.
func (s *Screen) PrimaryRows() []*Row { return s.primary.rows }

// VisibleCells returns the cells of a row that lie within the screen. A row has more cells if
// the screen has become narrower since the row was written.
func (s *Screen) VisibleCells(r *Row) []Cell {
	cells := r.Cells()
	visible := min(len(cells), s.cols)
	if visible < len(cells) && cells[visible].Char == RightHalf {
		visible--
	}
	return cells[:visible]
}

// Effort returns about how many cells have been touched by the functions that touch many cells at once.
func (s *Screen) Effort() int64 { return s.effort }

// Place is a cursor's position, with the style in which it writes.
type Place struct {
	X, Y  int
	Style Style
	// Origin says that addresses count from the top of the scroll region.
	Origin bool
}

// Places returns the cursor, and the cursors that the primary page and the shown page have saved.
func (s *Screen) Places() (now, savedOnPrimary, saved Place) {
	place := func(c cursor) Place { return Place{c.x, c.y, c.style, c.origin} }
	return place(s.cursor), place(s.primary.saved), place(s.saved)
}

// Region returns the first and last rows of the scroll region.
func (s *Screen) Region() (top, bottom int) { return s.top, s.bottom }

// IsTabStop reports whether a column has a tab stop.
func (s *Screen) IsTabStop(x int) bool { return s.tabs[x] }
