package markup

import (
	"bytes"
	"time"
)

// longestRecord is how many bytes of a line are held while its end is awaited. A longer line is read in parts.
const longestRecord = 64 << 10

// Splitter cuts a log into lines, and separates what a logger added to each line from what the program wrote.
// The log's encoding must extend ASCII.
type Splitter struct {
	to         LineReceiver
	crEndsLine bool

	held     []byte // the start of a line whose end has not come
	searched int    // how many bytes of held are known to have no line end
	offset   int64  // where held starts in the log
	last     record // the latest record, without its text

	lastForm  *form // that of the latest line that had a prefix
	match     match // room for every attempt at a form
	firstTime time.Time
	hasTime   bool

	streams  streams
	line     line
	sections sections
}

// record is one line of the log as the logger wrote it, or one part of a very long line.
type record struct {
	prefix codedPrefix
	form   *form // the form of the prefix
	time   time.Time
	text   []byte // what follows the prefix, without an LF at its end
	offset int64  // where text starts in the log
	hasLF  bool   // an LF follows text

	stream         string // "" if the logger has no streams
	isContinuation bool   // the record says that it continues the last record of its stream
	isPartial      bool   // the record says that the next record of its stream continues it
	isCut          bool   // the line is too long for one record, and goes on in the next
}

// NewSplitter returns a Splitter for the start of a log. With crEndsLine, a CR ends a line just as an LF does.
func NewSplitter(to LineReceiver, crEndsLine bool) *Splitter {
	return &Splitter{to: to, crEndsLine: crEndsLine}
}

// Write takes the next bytes of the log. It passes on whole lines, and holds the rest.
func (s *Splitter) Write(p []byte) {
	if len(s.held) > 0 { // Only the end of the held line is copied. The other lines are read in place.
		n := len(p)
		if end := s.indexLineEnd(p); end >= 0 {
			n = end + 1
		}
		s.held, p = append(s.held, p[:n]...), p[n:]
		if used := s.takeLines(s.held); used > 0 {
			s.held = append(s.held[:0], s.held[used:]...)
		}
	}
	if len(p) > 0 {
		s.held = append(s.held, p[s.takeLines(p):]...)
	}
}

// takeLines takes the whole records at the start of text, and returns the number of their bytes.
func (s *Splitter) takeLines(text []byte) (used int) {
	for {
		rest := text[used:]
		length, isCut := s.nextRecord(rest)
		if length == 0 {
			return used
		}
		// Lines with no markup are passed on together, which is much faster than one by one.
		if plain := s.plainLines(rest); plain >= length {
			length = plain
			s.output(rest[:length], s.offset)
		} else {
			s.takeRecord(rest[:length], s.offset, isCut)
		}
		used, s.offset = used+length, s.offset+int64(length)
	}
}

// plainLines returns the length of some whole lines at the start of text that need no more than to be passed on.
func (s *Splitter) plainLines(text []byte) int {
	const most = 8 << 10 // This bounds the work that is wasted if the first line has markup.
	if s.last.isCut || s.last.form != nil || s.crEndsLine {
		return 0
	}
	text = text[:min(len(text), most)]
	return bytes.LastIndexByte(text[:firstSuspect(text)], '\n') + 1
}

func (s *Splitter) indexLineEnd(text []byte) int {
	if s.crEndsLine {
		return bytes.IndexAny(text, "\r\n")
	}
	return bytes.IndexByte(text, '\n')
}

// Close ends the log, and passes on all that is held back.
func (s *Splitter) Close() {
	if len(s.held) > 0 {
		s.takeRecord(s.held, s.offset, false)
		s.held, s.searched = nil, 0
	}
	s.queuePartials()
	s.closeAllLines()
}

func (s *Splitter) output(text []byte, offset int64) {
	if len(text) > 0 {
		s.to.Output(text, offset)
	}
}

// nextRecord returns the length of the first record in text, with its line end, or 0 if more text is needed.
func (s *Splitter) nextRecord(text []byte) (length int, isCut bool) {
	text = text[:min(len(text), longestRecord)]
	from := s.searched
	end := s.indexLineEnd(text[from:])
	s.searched = 0
	switch {
	case end >= 0:
		return from + end + 1, false
	case len(text) < longestRecord:
		s.searched = len(text)
		return 0, false
	}
	// The cut must not fall inside a marker, and every marker ends with CR.
	cut := len(text) - longestMarker
	return cut + 1 + bytes.LastIndexByte(text[cut:], '\r'), true
}

// takeRecord takes a record with its line end, which starts at offset in the log.
func (s *Splitter) takeRecord(whole []byte, offset int64, isCut bool) {
	r := record{offset: offset}
	r.text, r.hasLF = bytes.CutSuffix(whole, []byte("\n"))
	if s.last.isCut {
		r.form, r.time = s.last.form, s.last.time
		r.stream = s.last.stream
		r.isPartial, r.isContinuation = s.last.isPartial, true
	} else if f, length := s.findPrefix(r.text); f != nil {
		m := &s.match
		r.form, r.time = f, m.time
		r.stream = string(m.stream)
		r.isPartial, r.isContinuation = m.isPartial, m.isContinuation
		r.prefix = m.prefixIn(f, r.text[:length])
		r.text, r.offset = r.text[length:], offset+int64(length)
	}
	r.isCut = isCut
	s.last = r
	s.last.prefix.text, s.last.text = nil, nil
	s.admit(r)
}

// findPrefix returns the form and the length of the prefix that starts text, and leaves the details in s.match.
// The form is nil if there is no prefix.
func (s *Splitter) findPrefix(text []byte) (f *form, length int) {
	text = text[:min(len(text), longestPrefix)]
	if !hasClock(text) {
		return nil, 0
	}
	for i := range forms {
		if f := &forms[i]; f.role == prefix && s.match.fit(f, text) {
			return f, len(text) - len(s.match.rest)
		}
	}
	return nil, 0
}
