package screen

import "slices"

// history is what the screen knows of rows that have left it.
type history struct {
	inWrappedLine      bool // the latest row that scrolled off goes on in the next row
	movesUpAtLongPause int64
	// scrolledAway counts the rows with text that the alternate screen has lost.
	scrolledAway int
}

// write passes over a row that was written early and has not changed since.
func (s *Screen) write(r *Row) {
	switch w := s.options.Transcript; {
	case w == nil:
	case r.Tag != 0 && r.Tag == w.sum(s, r):
		w.endOpenLine(s)
	default:
		w.writeRow(s, r)
	}
	r.Tag = 0
}

// forgetChangedLines has all of a wrapped line written again if any of its rows has changed since it was written early.
func (s *Screen) forgetChangedLines(rows []*Row) {
	for len(rows) > 0 {
		rows = rows[s.forgetChangedLine(rows):]
	}
}

// forgetChangedLine does that for the line that starts rows, and returns the number of its rows.
func (s *Screen) forgetChangedLine(rows []*Row) (n int) {
	for n = 1; n < len(rows) && rows[n-1].wrapped; n++ {
	}
	hasChanged := func(r *Row) bool { return r.Tag == 0 || r.Tag != s.options.Transcript.sum(s, r) }
	if n > 1 && slices.ContainsFunc(rows[:n], hasChanged) {
		for _, r := range rows[:n] {
			r.Tag = 0
		}
	}
	return n
}

// scrollOff is called for a row that leaves the top of the scroll region.
func (s *Screen) scrollOff(r *Row) *Row {
	switch {
	case s.page == &s.primary:
		return s.retire(r)
	case s.options.KeepAlternate:
		s.write(r)
	case !r.Blank():
		s.scrolledAway++
	}
	return r
}

// LeftOut returns how many lines scrolled away unwritten on the alternate screen,
// or 0 if they are under half a screenful, as when an editor moves by a line or two.
func (s *Screen) LeftOut() int {
	if 2*s.scrolledAway < len(s.rows) {
		return 0
	}
	return s.scrolledAway
}

// Pause writes the lines above the cursor ahead of their time. Where the program
// has lately moved up to redraw, it waits for a long pause.
func (s *Screen) Pause(long bool) {
	const redrawMemory = 100
	a := &s.activity
	if long {
		s.movesUpAtLongPause = a.MovesUp
	}
	if (a.MovesUp == s.movesUpAtLongPause || a.Indexes-a.IndexesAtMoveUp >= redrawMemory) && (s.page == &s.primary || s.options.KeepAlternate) {
		s.writeEarly(s.LineTop())
	}
}

// writeEarly writes the kept rows and the first n on the screen, which all stay where they are.
func (s *Screen) writeEarly(n int) {
	if s.options.Transcript == nil {
		return
	}
	s.forgetChangedLines(s.rows[:n])
	for i := range s.scrollback.count + n {
		r := s.ScrollbackRow(i)
		if i >= s.scrollback.count {
			r = s.rows[i-s.scrollback.count]
		}
		s.write(r)
		r.Tag = s.options.Transcript.sum(s, r.spellOut())
	}
}

// keepInTranscript writes a screen that is about to be cleared.
func (s *Screen) keepInTranscript() {
	if s.page == &s.primary {
		s.EmptyScrollback()
	}
	if s.page == &s.primary || s.options.KeepAlternate {
		s.transcribe(s.rows, 0)
	}
}

// EndTranscript writes the lines that are still on the screen.
func (s *Screen) EndTranscript() {
	s.spellOut()
	s.EmptyScrollback()
	if s.page == &s.primary {
		s.transcribe(s.primary.rows, s.y)
	} else {
		s.transcribe(s.primary.rows, 0)
		s.transcribe(s.alternate.rows, 0)
	}
}

// transcribe writes rows to the last that is not blank, and at least atLeast.
func (s *Screen) transcribe(rows []*Row, atLeast int) {
	if s.options.Transcript == nil {
		return
	}
	rows = rows[:max(atLeast, usedRows(rows))]
	s.forgetChangedLines(rows)
	for _, r := range rows {
		s.write(r)
	}
	s.options.Transcript.endOpenLine(s)
}

func usedRows(rows []*Row) int {
	n := len(rows)
	for n > 0 && rows[n-1].Blank() {
		n--
	}
	return n
}
