package screen

import "slices"

// Resize changes the size, and does not wrap the lines again. Text beyond a new right edge is hidden, but stays in
// its row. The new size is taken as certain, so the screen is no longer provisional.
func (s *Screen) Resize(cols, rows int) {
	s.textRowsToCells()
	s.provisional, s.openEdge = false, 0
	s.EmptyScrollback()
	cols, rows = clamp(cols, 1, MaxCols), clamp(rows, 1, MaxRows)
	if cols == s.cols && rows == len(s.rows) {
		return
	}
	s.setHeight(rows)
	if s.wrapNext && cols > s.cols {
		s.x, s.wrapNext = s.x+1, false
	}
	s.cols, s.x = cols, min(s.x, cols-1)
}

// setHeight gives both pages this many rows, and resets the scroll region. To make a page shorter it first drops
// blank rows under the cursor, and then drops rows from the top.
func (s *Screen) setHeight(rows int) {
	for _, p := range []*page{&s.primary, &s.alternate} {
		y := &p.saved.y
		if p == s.page {
			y = &s.y
		}
		for len(p.rows) > rows {
			if last := len(p.rows) - 1; last > *y && p.rows[last].Blank() {
				p.rows, s.spareRows = p.rows[:last], append(s.spareRows, p.rows[last])
				continue
			}
			free := p.rows[0]
			if p == &s.primary {
				free = s.retire(free)
			}
			p.rows, s.spareRows = slices.Delete(p.rows, 0, 1), append(s.spareRows, free)
			*y = max(*y-1, 0)
		}
		for len(p.rows) < rows {
			p.rows = append(p.rows, s.newRow())
		}
	}
	s.top, s.bottom = 0, rows-1
	s.y = min(s.y, rows-1)
}

// newRow returns a blank row. It reuses a row that has left the screen if there is one, because otherwise a log
// could cause a screenful of allocations for every few bytes.
func (s *Screen) newRow() *Row {
	if len(s.spareRows) == 0 {
		s.rowsMade++
		return &Row{index: s.rowsMade - 1}
	}
	r := s.spareRows[len(s.spareRows)-1]
	s.spareRows = s.spareRows[:len(s.spareRows)-1]
	r.reset()
	return r
}
