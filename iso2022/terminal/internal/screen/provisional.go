package screen

import "slices"

// This file has what a screen offers to a caller that does not know the real size, and finds it out while
// drawing. The screen does not look for the size itself. [Screen.Resize] ends all that is set here.

// MakeProvisional says that the size may yet turn out to be wrong. Rows that scroll off then wait in the
// scrollback, from which [Screen.Grow] can take them back. Also, text that reaches column MaxCols
// wraps even with autowrap off, because that column is not a real margin and the text would be lost.
func (s *Screen) MakeProvisional() { s.provisional = true }

// OpenRightEdge says that the right margin is unknown, and makes the screen as wide as it can be. A coloured
// erase, DECALN and an address then stop at [Screen.ApparentCols], which is at least leastCols.
func (s *Screen) OpenRightEdge(leastCols int) { s.cols, s.openEdge = MaxCols, leastCols }

// ApparentCols returns the width for the functions that go up to the right edge. That is the screen's
// width, except that an open edge stands only as far right as it is known to be.
func (s *Screen) ApparentCols() int {
	if s.openEdge == 0 {
		return s.cols
	}
	row := s.rows[s.y]
	return min(max(s.openEdge, writtenLength(row.cells), row.text.columns), s.cols)
}

// Grow makes the screen at least this tall, up to MaxRows. It first takes rows back from the scrollback,
// because a taller screen would still have shown them.
func (s *Screen) Grow(rows int) {
	hasRegion := s.HasRegion()
	for len(s.rows) < min(rows, MaxRows) {
		if !hasRegion && s.scrollback.count > 0 {
			s.primary.rows = slices.Insert(s.primary.rows, 0, s.scrollback.takeNewest().toCells())
			s.primary.saved.y++
			if !s.OnAlternate() {
				s.y++
			}
		} else {
			s.primary.rows = append(s.primary.rows, s.newRow())
		}
		s.alternate.rows = append(s.alternate.rows, s.newRow())
	}
	s.TrimScrollback(MaxRows - len(s.rows))
	if !hasRegion {
		s.bottom = len(s.rows) - 1
	}
}

// Rewrap sets the width, closes the right edge, and lays out the cursor's line as it would have stood at that
// width. Other lines stay as they are. The cursor keeps its position in the line.
func (s *Screen) Rewrap(cols int) {
	s.textRowsToCells()
	top := s.LineTop()
	cells, position := s.lineBuffer[:0], (s.y-top)*s.cols+s.x
	if s.wrapNext {
		position++
	}
	for _, r := range s.rows[top : s.y+1] {
		if !r.wrapped {
			r.cells = r.Written()
		}
		cells = append(cells, r.cells...)
		r.cells, r.wrapped = r.cells[:0], false
	}
	s.lineBuffer = cells
	s.effort += int64(len(cells))
	s.cols, s.openEdge = cols, 0
	s.x, s.y = 0, top
	s.wrapNext = false
	below := 0 // the rows from the top of the line to the cursor
	for {
		row, n := s.rows[s.y], min(cols, len(cells))
		row.cells, cells = append(row.cells[:0], cells[:n]...), cells[n:]
		row.time, row.wrapped = s.now, len(cells) > 0
		if !row.wrapped && below >= position/cols {
			break
		}
		s.index()
		below++
	}
	s.MoveTo(position%cols, s.y-below+position/cols)
}
