package screen

import "slices"

// moveTo goes to a place on the screen, or with origin mode in the scroll region.
func (s *Screen) MoveTo(x, y int) {
	top, bottom := 0, len(s.rows)-1
	if s.origin {
		top, bottom = s.top, s.bottom
	}
	s.x, s.y, s.wrapNext = clamp(x, 0, s.cols-1), clamp(y, top, bottom), false
}

// rowAt turns a row parameter, which counts from 1, into a row of the screen.
func (s *Screen) RowAt(n int) int {
	if s.origin {
		return s.top + n - 1
	}
	return n - 1
}

// address is an absolute move, with column and row counted from 0.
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

// moveLeft goes back over the left edge if reverse wrap is on, and from the top to the bottom.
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

func (s *Screen) lineFeed() {
	o := &s.options
	if o.LineFeed == ReturnsIfFirstIsBare {
		if o.LineFeed = Returns; s.previous == returned {
			o.LineFeed = KeepsColumn
		}
	}
	if s.index(); s.newLine || o.LineFeed == Returns {
		s.x = 0
	}
}

func (s *Screen) home() { s.MoveTo(0, 0) }

// moveDown moves up if n is negative. It stops at a margin that is in its way.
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

// index moves down a row, scrolling at the bottom margin.
func (s *Screen) index() {
	s.wrapNext = false
	s.activity.Indexes++
	if line := s.rows[s.y]; len(line.cells) == 0 && !line.isText {
		line.time = s.now
	}
	if s.y == s.bottom {
		s.scrollUp(1)
	} else if s.y < len(s.rows)-1 {
		s.y++
	}
}

func (s *Screen) reverseIndex() {
	s.wrapNext = false
	if s.y == s.top {
		s.insertRows(s.top, 1)
	} else if s.y > 0 {
		s.y--
	}
}

func (s *Screen) scrollUp(n int) {
	n = min(n, s.bottom+1-s.top)
	for y := s.top; y < s.top+n; y++ {
		s.observer.BeforeScroll(s.rows[y : s.bottom+1])
		if !s.OnAlternate() {
			s.rows[y] = s.retire(s.rows[y])
		}
	}
	s.activity.Scrolls += int64(n)
	s.deleteRows(s.top, n)
}

// deleteRows moves up the part of the scroll region from row y on.
func (s *Screen) deleteRows(y, n int) {
	region := s.rows[y : s.bottom+1]
	n = min(n, len(region))
	s.eraseRows(region[:n])
	rotate(region, n)
}

func (s *Screen) insertRows(y, n int) {
	region := s.rows[y : s.bottom+1]
	kept := len(region) - min(n, len(region))
	s.eraseRows(region[kept:])
	rotate(region, kept)
}

// rotate moves the first n rows to the end.
func rotate(rows []*Row, n int) {
	if n == 1 {
		first := rows[0]
		rows[copy(rows, rows[1:])] = first
		return
	}
	slices.Reverse(rows[:n])
	slices.Reverse(rows[n:])
	slices.Reverse(rows)
}

func (s *Screen) resetTabs() {
	for x := range s.tabs {
		s.tabs[x] = x%8 == 0
	}
}

// tab moves over n stops; step is 1 or -1. It keeps a deferred wrap.
func (s *Screen) tab(n, step int) {
	for n > 0 && 0 <= s.x+step && s.x+step < s.cols {
		if s.x += step; s.tabs[s.x] {
			n--
		}
	}
}

func (s *Screen) restoreCursor() {
	s.cursor = s.saved
	s.wrapNext = s.wrapNext && s.x == s.cols-1
	s.x, s.y = min(s.x, s.cols-1), min(s.y, len(s.rows)-1)
}
