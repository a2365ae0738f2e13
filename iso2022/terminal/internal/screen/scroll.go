package screen

import "slices"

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

func (s *Screen) setRegion(top, bottom int) {
	if bottom == 0 || bottom > len(s.rows) {
		bottom = len(s.rows)
	}
	if top < bottom {
		s.top, s.bottom = top-1, bottom-1
		s.home()
	}
}
