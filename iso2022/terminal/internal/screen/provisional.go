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
	return min(max(s.openEdge, writtenLength(row.cells), row.columns), s.cols)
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
	s.trimScrollback(MaxRows - len(s.rows))
	if !hasRegion {
		s.bottom = len(s.rows) - 1
	}
}

// Shrink makes the screen shorter, as if it had been so all along. The saved cursor moves up with the text.
func (s *Screen) Shrink(rows int) {
	before := s.y
	s.setHeight(rows)
	s.saved.y = max(s.saved.y-(before-s.y), 0)
}

// Rewrap sets the width, closes the right edge, and lays out the cursor's line as it would have stood at that
// width. Other lines stay as they are. The cursor ends at a position in the line, counted in columns from its start.
func (s *Screen) Rewrap(cols, position int) {
	s.textRowsToCells()
	top := s.LineTop()
	cells := s.lineBuffer[:0]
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
	s.x, s.y, s.wrapNext = 0, top, false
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

// The methods below let the caller draw late what it has held back while it waited for more evidence.

// DeferMoveUp counts as the latest event, and as a move up, but leaves the cursor where it is.
// The caller makes the move later, with [Screen.MoveTo].
func (s *Screen) DeferMoveUp() {
	s.noteMoveUp()
	s.previous = otherEvent
}

// Print prints text at the cursor. It does not count as an event, so [Screen.JustPrinted] does not change.
func (s *Screen) Print(text []byte) { s.print(text, nil) }

// EraseToEndOfLine does what EL does. It does not count as an event.
func (s *Screen) EraseToEndOfLine() {
	s.textRowsToCells()
	s.eraseInLine(toEnd, false)
}
