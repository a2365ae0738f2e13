package markup

import (
	"bytes"
	"strings"
	"time"

	"example.com/iso2022/internal/cellwidth"
)

// line is the state of the line that is being drawn, which may be made of several records.
type line struct {
	prefix string // as the receiver got it
	// restamp is the form of the line's prefix, and restampLength its length, if the program may have written
	// that prefix itself. Such a program writes the prefix again each time that it redraws the line after a CR.
	restamp       *form
	restampLength int

	hasMarker      bool
	endsWithMarker bool // nothing but sequences has followed the last marker
	closesSection  bool // the line's heading closes a section, of which the line is still a part
}

// startLine gives the receiver the prefix of a line, and obeys the line's heading.
func (s *Splitter) startLine(r *record) {
	s.line = line{prefix: shownPrefix(r.prefix)}
	if inner, length := s.findPrefix(r.text); inner != r.form || length != len(r.prefix) {
		s.line.restamp, s.line.restampLength = r.form, len(r.prefix)
	}
	s.to.Prefix(s.line.prefix)
	s.readHeading(r.text)
}

// shownPrefix returns a prefix as it is written out: with no byte-order mark, and with SPACEs for each HT.
func shownPrefix(prefix []byte) string {
	const tabWidth = 8
	if bytes.IndexByte(prefix, '\t') < 0 {
		return string(bytes.TrimPrefix(prefix, []byte(byteOrderMark)))
	}
	var shown strings.Builder
	column := 0
	for _, r := range strings.ReplaceAll(string(prefix), byteOrderMark, "") {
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

// drawText passes on the text of a record, which starts at offset in the log. It takes out the markers, and any
// prefix that the program repeats after a CR.
func (s *Splitter) drawText(text []byte, offset int64) {
	from := 0 // the first byte that has not been passed on
	pass := func(to int) {
		s.output(text[from:to], offset+int64(from))
		s.line.endsWithMarker = s.line.endsWithMarker && len(skipSequences(bytes.TrimRight(text[from:to], "\r"))) == 0
	}
	for at := 0; ; {
		cr := bytes.IndexByte(text[at:], '\r')
		if cr < 0 {
			break
		}
		cr += at
		f, length := s.findMarker(text[at:cr])
		at = cr + 1
		if f != nil {
			pass(cr - length)
			from = at
			s.obeyMarker(f)
			continue
		}
		if s.line.restamp == nil {
			continue
		}
		redrawn := skipSequences(text[at:])
		if f, length := s.findPrefix(redrawn); f == s.line.restamp && length == s.line.restampLength && s.match.stream == nil {
			now := s.match.time
			pass(len(text) - len(redrawn))
			from = len(text) - len(redrawn) + length
			at, s.line.prefix = from, shownPrefix(redrawn[:length])
			s.to.Prefix(s.line.prefix)
			s.setTime(now)
		}
	}
	pass(len(text))
}

// skipSequences returns text without the SGR and EL sequences at its start.
func skipSequences(text []byte) []byte {
	for {
		params, isSequence := bytes.CutPrefix(text, []byte("\x1b["))
		rest := bytes.TrimLeft(params, digits+";")
		if !isSequence || len(rest) == 0 || rest[0] != 'm' && rest[0] != 'K' {
			return text
		}
		text = rest[1:]
	}
}

// endLine ends the line that is being drawn. If the line has an LF, that LF stands at offset in the log.
func (s *Splitter) endLine(hasLF bool, offset int64) {
	switch {
	case s.line.hasMarker:
		s.to.BreakLine()
	case hasLF:
		s.to.Output(lineFeed, offset)
	}
	if s.line.closesSection {
		s.closeSection("")
	}
}

var lineFeed = []byte("\n")
