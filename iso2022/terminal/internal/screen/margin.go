package screen

// Margin is what stands beside a row, outside the screen. The program that draws on the screen does not know of
// it, so no move or erasure along a row reaches it.
type Margin struct {
	// Prefix is text to be written before the row's line.
	Prefix string
	// Source is how many bytes at the start of Prefix are still written when a time takes the place of the prefix.
	Source int
	// Closes is the number of sections that end before the row. Opens is the number that then start, with the
	// row's line as their title.
	Closes, Opens int
}

// Margin returns the row's margin.
func (r *Row) Margin() Margin {
	if r.margin == nil {
		return Margin{}
	}
	return *r.margin
}

// ownMargin returns the row's margin for writing. Most rows never have one, and are smaller without it.
func (r *Row) ownMargin() *Margin {
	if r.margin == nil {
		r.margin = new(Margin)
	}
	return r.margin
}

func (r *Row) clearMargin() {
	if r.margin != nil {
		*r.margin = Margin{}
	}
}

func (r *Row) clearPrefix() {
	if r.margin != nil {
		r.margin.Prefix, r.margin.Source = "", 0
	}
}

// SetPrefix gives the prefix of the line that starts now, or "" if the line has none. The cursor's row gets the
// prefix at once, if the cursor is at its start. If the line goes on in another row that has no prefix, as after
// a clear, that row gets it too.
func (s *Screen) SetPrefix(text string, source int) {
	s.nextMargin.Prefix, s.nextMargin.Source = text, source
	if text != "" && s.x == 0 {
		margin := s.rows[s.y].ownMargin()
		margin.Prefix, margin.Source = text, source
	}
}

// OpenSection starts a section, whose title is the next row that the cursor leaves downward.
func (s *Screen) OpenSection() { s.nextMargin.Opens++ }

// CloseSection ends the innermost section before the next row that the cursor leaves downward.
func (s *Screen) CloseSection() {
	if s.nextMargin.Opens > 0 {
		s.nextMargin.Opens--
	} else {
		s.nextMargin.Closes++
	}
}

// fillMargin gives a row that the cursor is leaving the margin that has been waiting for a row.
func (s *Screen) fillMargin(r *Row) {
	margin := r.ownMargin()
	if margin.Prefix == "" {
		margin.Prefix, margin.Source = s.nextMargin.Prefix, s.nextMargin.Source
	}
	margin.Closes += s.nextMargin.Closes
	margin.Opens += s.nextMargin.Opens
	s.nextMargin.Closes, s.nextMargin.Opens = 0, 0
}

// BreakLine starts a new line. If the cursor's line is blank, that line is used again, without its prefix.
func (s *Screen) BreakLine() {
	if row := s.rows[s.y]; row.Blank() {
		row.clearPrefix()
		s.endJoinAbove()
	} else {
		s.index()
	}
	s.x, s.wrapNext = 0, false
}
