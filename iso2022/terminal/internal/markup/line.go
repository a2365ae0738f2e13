package markup

import (
	"bytes"
	"slices"
	"strings"
	"time"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/cellwidth"
)

// line is the state of the line that is being drawn, which may be made of several records.
type line struct {
	prefix string // as the receiver got it
	source int
	// restamp, if set, is the form of a prefix that the program itself may have written. Such a program writes
	// the prefix again each time that it goes back to redraw a line.
	restamp *form

	hasMarker      bool
	endsWithMarker bool // nothing but sequences has followed the last marker
	closesSection  bool // the line's heading closes a section, of which the line is still a part
}

// startLine gives the receiver the prefix of a line, and obeys the line's heading.
func (s *Splitter) startLine(r *record) {
	s.line = line{restamp: s.lastForm}
	if r.form != nil {
		s.lastForm, s.line.restamp = r.form, r.form
		if inner, _ := s.findPrefix(skipFunctions(r.text)); inner != nil || r.stream != "" {
			s.lastForm, s.line.restamp = nil, nil // The outer prefix is surely a logger's.
		}
	}
	s.setPrefix(r.prefix, r.offset-int64(len(r.prefix.text)))
	s.readHeading(r.text)
}

// setPrefix gives the line a prefix, which starts at offset in the log. Only the free texts are decoded, because the
// form has matched the rest as ASCII.
func (s *Splitter) setPrefix(p codedPrefix, offset int64) {
	decoded, done := "", 0
	for _, free := range p.freeTexts {
		if free.from < free.to {
			name := s.to.DecodePrefix(p.text[free.from:free.to], offset+int64(free.from))
			decoded, done = decoded+string(p.text[done:free.from])+name, free.to
		}
	}
	s.line.prefix, s.line.source = shownPrefix(decoded+string(p.text[done:])), 0
	if p.source > 0 { // Only ASCII follows the name of a source.
		s.line.source = len(s.line.prefix) - len(p.text[p.source:])
	}
	s.to.Prefix(s.line.prefix, s.line.source)
}

// shownPrefix returns a prefix as it is written out: with no byte-order mark, and with SPACEs for each HT.
func shownPrefix(prefix string) string {
	const tabWidth = 8
	if strings.IndexByte(prefix, '\t') < 0 {
		return strings.TrimPrefix(prefix, byteOrderMark)
	}
	var shown strings.Builder
	column := 0
	for _, r := range strings.ReplaceAll(prefix, byteOrderMark, "") {
		if r != '\t' {
			shown.WriteRune(r)
			column += cellwidth.Of(r)
			continue
		}
		shown.WriteString(strings.Repeat(" ", tabWidth-column%tabWidth))
		column += tabWidth - column%tabWidth
	}
	return shown.String()
}

func (s *Splitter) setTime(now time.Time) {
	if !s.hasTime {
		s.firstTime, s.hasTime = now, true
	}
	s.to.Time(now.Sub(s.firstTime))
}

// drawText passes on the text of a record, which starts at offset in the log. It takes out the markers.
// mayLackCR says that a marker at the end of the text counts even with no CR after it.
func (s *Splitter) drawText(text []byte, offset int64, mayLackCR bool) {
	from := 0 // the first byte that has not been passed on
	for at := 0; at < len(text); {
		end := len(text)
		if cr := bytes.IndexByte(text[at:], '\r'); cr >= 0 {
			end = at + cr
		} else if !mayLackCR {
			break
		}
		if f, length := s.findMarker(text[at:end]); f != nil {
			name := string(s.match.name)
			s.drawUnmarked(text[from:end-length], offset+int64(from))
			s.obeyMarker(f, name)
			from = min(end+1, len(text))
		}
		at = end + 1
	}
	s.drawUnmarked(text[from:], offset+int64(from))
}

// drawUnmarked passes on text that has no marker. It takes out any prefix that the program writes again.
func (s *Splitter) drawUnmarked(text []byte, offset int64) {
	s.line.endsWithMarker = s.line.endsWithMarker && len(skipFunctions(text)) == 0
	from := 0
	for at, mayRestamp := 0, s.line.restamp != nil && hasClock(text); mayRestamp; {
		i := bytes.IndexAny(text[at:], "\r\x1b")
		if i < 0 {
			break
		}
		at += i
		start := len(text) - len(skipFunctions(text[at:]))
		if slices.ContainsFunc(text[at:start], startsRedraw) {
			if f, length := s.findPrefix(text[start:]); f == s.line.restamp {
				s.output(text[from:start], offset+int64(from))
				s.setPrefix(s.match.prefixIn(f, text[start:start+length]), offset+int64(start))
				s.setTime(s.match.time)
				from = start + length
			}
		}
		at = max(at+1, start, from)
	}
	s.output(text[from:], offset+int64(from))
}

// startsRedraw reports whether a byte of some functions is a CR, or ends a move by which a program goes back to
// draw a line again.
func startsRedraw(b byte) bool {
	return b == '\r' || b == controls.CHA || b == controls.CUU || b == controls.CPL
}

// endLine ends the line that is being drawn. If the line has an LF, that LF stands at offset in the log.
func (s *Splitter) endLine(hasLF bool, offset int64) {
	switch {
	case s.line.hasMarker, !hasLF && len(s.streams.waiting) > 0:
		s.to.BreakLine()
	case hasLF:
		s.to.Output(lineFeed, offset)
	}
	if s.line.closesSection {
		s.closeSection("")
	}
}

var carriageReturn, lineFeed = []byte("\r"), []byte("\n")
