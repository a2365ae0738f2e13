package screen

// Margin is what stands beside a row, outside the screen. The program that draws on the screen does not know of
// it, so no move or erasure reaches it. It goes only when its row is cleared for new text.
type Margin struct {
	// Prefix is text to be written before the row's line.
	Prefix string
	// Closes is the number of sections that end before the row. Opens is the number that then start, with the
	// row's line as their title.
	Closes, Opens int
}

// Margin returns the row's margin.
func (r *Row) Margin() Margin { return r.margin }

// SetPrefix gives the prefix of the line that starts now, or "" if the line has none. The cursor's row gets the
// prefix at once. If the line goes on in another row that has no prefix, as after a clear, that row gets it too.
func (s *Screen) SetPrefix(text string) {
	s.margin.Prefix = text
	if text != "" {
		s.rows[s.y].margin.Prefix = text
	}
}

// OpenSection starts a section, whose title is the next row that the cursor leaves downward.
func (s *Screen) OpenSection() { s.margin.Opens++ }

// CloseSection ends the innermost section before the next row that the cursor leaves downward.
func (s *Screen) CloseSection() {
	if s.margin.Opens > 0 {
		s.margin.Opens--
	} else {
		s.margin.Closes++
	}
}

// fillMargin gives a row that the cursor is leaving the margin that has been waiting for a row.
func (s *Screen) fillMargin(r *Row) {
	if r.margin.Prefix == "" {
		r.margin.Prefix = s.margin.Prefix
	}
	r.margin.Closes += s.margin.Closes
	r.margin.Opens += s.margin.Opens
	s.margin.Closes, s.margin.Opens = 0, 0
}

// BreakLine starts a new line. If the cursor's line is blank, that line is used again, without its prefix.
func (s *Screen) BreakLine() {
	if row := s.rows[s.y]; row.Blank() {
		row.margin.Prefix = ""
		s.endJoinAbove()
	} else {
		s.index()
	}
	s.x, s.wrapNext = 0, false
}
