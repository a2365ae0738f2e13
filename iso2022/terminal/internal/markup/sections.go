package markup

import (
	"bytes"
	"slices"
)

// deepestSection is how many sections may be open. A section that would be deeper is not passed on, so that a
// log which never closes its sections cannot make the list of names, or the nesting of a page, grow without end.
const deepestSection = 16

// sections has the names of the open sections, outermost first. A section that a heading opened has the name "".
type sections []string

// readHeading obeys the heading with which text starts, if there is one.
func (s *Splitter) readHeading(text []byte) {
	text = bytes.TrimPrefix(text[:min(len(text), longestMarker)], []byte(byteOrderMark))
	for i := range forms {
		if f := &forms[i]; f.role == heading && s.match.fit(f, text) {
			if f.effect == closes {
				s.line.closesSection = true
			} else {
				s.changeSections(f.effect, "")
			}
			return
		}
	}
}

// findMarker returns the form and the length of the marker with which text ends, and leaves the details in
// s.match. The text is what stands before a CR. The form is nil if there is no marker.
func (s *Splitter) findMarker(text []byte) (f *form, length int) {
	text = text[max(len(text)-longestMarker, 0):]
	for i := range forms {
		f := &forms[i]
		if f.role != marker || !bytes.Contains(text, []byte(f.lead)) {
			continue
		}
		start := bytes.LastIndex(text, []byte(f.lead))
		if s.match.fit(f, text[start:]) && len(s.match.rest) == 0 {
			return f, len(text) - start
		}
	}
	return nil, 0
}

// obeyMarker acts on a marker. Any text after the marker gets the line's prefix again.
func (s *Splitter) obeyMarker(f *form, name string) {
	s.to.BreakLine()
	s.changeSections(f.effect, name)
	s.to.Prefix(s.line.prefix, s.line.source)
	s.line.hasMarker, s.line.endsWithMarker = true, true
}

func (s *Splitter) changeSections(e effect, name string) {
	if e == closes || e == opensAlone {
		s.closeSection(name)
	}
	if (e == opensInside || e == opensAlone) && len(s.sections) < deepestSection {
		s.sections = append(s.sections, name)
		s.to.OpenSection()
	}
}

// closeSection closes the innermost section that has this name, and the sections inside it.
func (s *Splitter) closeSection(name string) {
	for depth, open := range slices.Backward(s.sections) {
		if open == name {
			for range s.sections[depth:] {
				s.to.CloseSection()
			}
			s.sections = s.sections[:depth]
			return
		}
	}
}
