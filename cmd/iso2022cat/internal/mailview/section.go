package mailview

// section is a run of an input's lines, such as a message, a part or a preamble. It starts at the input's first line.
// Whoever makes a section must account for all its lines, by giving what is left of it to showRest.
type section struct {
	in     *input
	outer  *section        // the section that has this one inside it, or nil
	endsAt func(line) bool // reports whether a line is the first after the section; it may be nil
	// box is the mailbox of the message that the section is in. It is nil for the copy of a part.
	box *mailbox
	// delimiter ends the section, if that is a part or a preamble.
	delimiter delimiter
	// wasDelimited says that the section is the copy of a part that ended at its delimiter.
	wasDelimited bool
}

// until returns the start of s, up to the first line for which endsAt is true.
func (s *section) until(endsAt func(line) bool) *section {
	return &section{in: s.in, outer: s, endsAt: endsAt, box: s.box}
}

// untilDelimiter returns the start of s, up to a multipart's next delimiter.
func (s *section) untilDelimiter(d delimiter) *section {
	start := s.until(d.matches)
	start.delimiter = d
	return start
}

// has reports whether l is inside the section, given that the lines before l are.
func (s *section) has(l line) bool {
	for ; s != nil && !l.isContinued; s = s.outer {
		if s.endsAt != nil && s.endsAt(l) {
			return false
		}
	}
	return !l.isEnd()
}

// skipWhile consumes the lines at the start of the section for which skips is true.
func (s *section) skipWhile(skips func(line) bool) {
	for l := s.in.first(); s.has(l) && skips(l); l = s.in.first() {
		s.in.skipThrough(l)
	}
}

func (s *section) skipAll() { s.skipWhile(func(line) bool { return true }) }

// isDelimited reports whether a section that has been consumed ended by its own rule, and was not cut short.
func (s *section) isDelimited() bool {
	return s.wasDelimited || (s.endsAt != nil && s.endsAt(s.in.first()))
}

// end returns the line after the section, and reports whether that line comes within maxLookAhead.
func (s *section) end() (after line, isNear bool) {
	l := s.in.first()
	for ; s.has(l); l = l.next() {
		if l.offset >= maxLookAhead {
			return l, false
		}
	}
	return l, true
}
