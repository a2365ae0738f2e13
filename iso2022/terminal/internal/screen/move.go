package screen

// MoveTo moves the cursor to column x and row y, both counted from 0. The cursor stays on the screen, and in
// origin mode it stays in the scroll region.
func (s *Screen) MoveTo(x, y int) {
	top, bottom := 0, len(s.rows)-1
	if s.origin {
		top, bottom = s.top, s.bottom
	}
	s.x, s.y = clamp(x, 0, s.cols-1), clamp(y, top, bottom)
	s.wrapNext = false
}

// RowAt turns the row parameter of an address, which counts from 1 and obeys origin mode, into a row of the
// screen.
func (s *Screen) RowAt(n int) int {
	if s.origin {
		return s.top + n - 1
	}
	return n - 1
}

// address is an absolute move, with the column and row counted from 0. A program that addresses the cursor was
// writing to a terminal, so its log is taken to have kept its CRs.
func (s *Screen) address(x, y int) {
	if s.options.LineFeed == ReturnsIfFirstIsBare {
		s.options.LineFeed = KeepsColumn
	}
	if y < s.y {
		s.noteMoveUp()
	}
	s.MoveTo(min(x, s.ApparentCols()-1), y)
}

func (s *Screen) noteMoveUp() {
	s.activity.MovesUp++
	s.activity.IndexesAtMoveUp = s.activity.Indexes
}

// moveLeft moves n columns to the left. With reverse wrap it goes from the left edge to the end of the row above,
// and from the top left to the bottom right.
func (s *Screen) moveLeft(n int) {
	if !s.reverseWrap || s.noWrap {
		s.MoveTo(s.x-n, s.y)
		return
	}
	if s.wrapNext {
		n--
	}
	area := s.cols * len(s.rows)
	at := ((s.y*s.cols+s.x-n)%area + area) % area
	s.MoveTo(at%s.cols, at/s.cols)
}

func (s *Screen) home() { s.MoveTo(0, 0) }

// moveDown moves n rows down, or up if n is negative. It stops at a margin of the scroll region that is in its
// way.
func (s *Screen) moveDown(n int) {
	if n < 0 {
		s.noteMoveUp()
	}
	y := s.y + n
	if s.y >= s.top {
		y = max(y, s.top)
	}
	if s.y <= s.bottom {
		y = min(y, s.bottom)
	}
	s.MoveTo(s.x, y)
}

func (s *Screen) resetTabs() {
	clear(s.tabs[:])
	for x := 0; x < len(s.tabs); x += 8 {
		s.tabs[x] = true
	}
}

// tab moves over n tab stops, to the right if step is 1 and to the left if step is -1. A deferred wrap stays
// deferred.
func (s *Screen) tab(n, step int) {
	for n > 0 && 0 <= s.x+step && s.x+step < s.cols {
		s.x += step
		if s.tabs[s.x] {
			n--
		}
	}
}

func (s *Screen) restoreCursor() {
	s.cursor = s.saved
	s.wrapNext = s.wrapNext && s.x == s.cols-1
	s.x, s.y = min(s.x, s.cols-1), min(s.y, len(s.rows)-1)
}
