package screen

import (
	"slices"

	"example.com/iso2022/controls"
)

// lineFeed is LF, VT or FF.
func (s *Screen) lineFeed() {
	o := &s.options
	if o.LineFeed == ReturnsIfFirstIsBare {
		o.LineFeed = Returns
		if s.previous == returned {
			o.LineFeed = KeepsColumn
		}
	}
	s.index()
	if s.newLineMode || o.LineFeed == Returns {
		s.x = 0
	}
}

// endLine is CR or LF under Options.CREndsLine. It does nothing if the control is the second of a pair.
func (s *Screen) endLine(code controls.Code) eventClass {
	class, partner := returned, fed
	if code == controls.LF {
		class, partner = fed, returned
	}
	if s.previous == partner {
		return otherEvent
	}
	s.index()
	s.x = 0
	return class
}

// index moves down one row. At the bottom of the scroll region it scrolls instead.
func (s *Screen) index() {
	s.wrapNext = false
	s.activity.Indexes++
	line := s.rows[s.y]
	if len(line.cells) == 0 && !line.isText() {
		line.time = s.now // An empty line gets the time at which the cursor left it.
	}
	if s.nextMargin != (Margin{}) {
		s.fillMargin(line)
	}
	if s.y == s.bottom {
		s.scrollUp(1)
	} else if s.y < len(s.rows)-1 {
		s.y++
	}
}

// reverseIndex moves up one row. At the top of the scroll region it scrolls down instead.
func (s *Screen) reverseIndex() {
	s.wrapNext = false
	if s.y == s.top {
		s.insertRows(s.top, 1)
	} else if s.y > 0 {
		s.y--
	}
}

// scrollUp makes n rows go off the top of the scroll region.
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

// deleteRows deletes n rows at row y. The rest of the scroll region moves up, and blank rows fill its bottom.
func (s *Screen) deleteRows(y, n int) {
	region := s.rows[y : s.bottom+1]
	n = min(n, len(region))
	s.eraseRows(region[:n])
	rotate(region, n)
}

// insertRows puts n blank rows at row y. The rest of the scroll region moves down, and its last rows are lost.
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

// setRegion is DECSTBM. The rows count from 1, and a bottom of 0 means the last row.
func (s *Screen) setRegion(top, bottom int) {
	if bottom == 0 || bottom > len(s.rows) {
		bottom = len(s.rows)
	}
	if top < bottom {
		s.top, s.bottom = top-1, bottom-1
		s.home()
	}
}
