package screen

// blankCell returns the cell that erasing leaves. As in xterm, it has the current background colour.
func (s *Screen) blankCell() Cell { return Cell{Style: Style{Background: s.style.Background}.Pack()} }

// eraseRows clears rows for new text.
func (s *Screen) eraseRows(rows []*Row) {
	for _, r := range rows {
		if s.style.Background == 0 {
			r.reset()
		} else {
			s.eraseCells(r, 0, s.cols, false)
			r.clearMargin()
			r.generation++
		}
		r.time = s.now
	}
}

// eraseCells erases the columns from from to to-1. With an open right edge, a background colour goes only as far
// as the screen is known to reach.
func (s *Screen) eraseCells(r *Row, from, to int, selective bool) {
	r.toCells() // A scroll erases a row without first turning the screen's text rows into cells.
	if selective || s.style.Background != 0 {
		s.effort += int64(to - from)
	}
	if selective {
		r.eraseUnprotected(from, to)
		return
	}
	if blank := s.blankCell(); blank != (Cell{}) && to > s.ApparentCols() {
		r.erase(from, to, s.cols, Cell{})
		r.erase(from, max(from, s.ApparentCols()), s.cols, blank)
	} else {
		r.erase(from, to, s.cols, blank)
	}
}

// These are the values of the parameter of ED and EL, which says what part to erase.
const (
	toEnd = iota
	fromStart
	whole
)

// eraseInLine is EL, or DECSEL if it is selective.
func (s *Screen) eraseInLine(part int, selective bool) {
	switch line := s.rows[s.y]; {
	case part == toEnd && s.wrapNext:
		// grep and gcc send EL after each colour. xterm would erase a character just written in the last
		// column, and so lose text. Here that character is spared.
	case part == toEnd:
		s.eraseCells(line, s.x, s.cols, selective)
	case part == fromStart:
		s.eraseCells(line, 0, s.x+1, selective)
	case part == whole:
		s.eraseCells(line, 0, s.cols, selective)
	}
	erasesWholeRow := part == whole || (part == toEnd && s.x == 0 && !s.wrapNext)
	if erasesWholeRow && !selective {
		s.endJoinAbove()
	}
}

// endJoinAbove makes the cursor's row the start of a line. A row that has been erased whole no longer goes on from
// the row above, as in tmux and xterm.js.
func (s *Screen) endJoinAbove() {
	switch {
	case s.y > 0:
		s.rows[s.y-1].wrapped = false
	case !s.OnAlternate():
		s.rows[0].startsLine = true
	}
}

// eraseInDisplay is ED, or DECSED if it is selective. It tells the observer before it clears the whole page.
//
// An erase from the top left to the end counts as clearing only if an address has just sent the cursor there. A
// progress display that moves up to the first row and erases from there is only redrawing itself.
func (s *Screen) eraseInDisplay(part int, selective bool) {
	rows := s.rows
	switch part {
	case toEnd:
		rows = rows[s.y+1:]
	case fromStart:
		rows = rows[:s.y]
	case whole:
	default:
		return
	}
	clearsPage := part == whole || (part == toEnd && s.previous == homed)
	if clearsPage && !selective {
		s.announceClear()
		s.eraseRows(s.rows)
		return
	}
	s.eraseInLine(part, selective)
	for _, r := range rows {
		s.eraseCells(r, 0, s.cols, selective)
		if !selective {
			r.clearPrefix()
		}
	}
}

// align is DECALN, which fills the screen with E.
func (s *Screen) align() {
	s.announceClear()
	for _, r := range s.rows {
		r.erase(0, s.ApparentCols(), s.cols, Cell{Char: 'E'})
		s.effort += int64(len(r.cells))
	}
	s.top, s.bottom = 0, len(s.rows)-1
	s.home()
}
