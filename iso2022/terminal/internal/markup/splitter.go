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

	match     match // room for every attempt at a form
	firstTime time.Time
	hasTime   bool

	streams  streams
	line     line
	sections sections
}

// record is one line of the log as the logger wrote it, or one part of a very long line.
type record struct {
	prefix []byte // nil if there is none
	form   *form  // the form of the prefix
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
	s.held = append(s.held, p...)
	plainFrom, at := 0, 0 // Lines with no markup are passed on together, which is much faster than one by one.
	for {
		length, isCut := s.nextRecord(s.held[at:])
		if length == 0 {
			break
		}
		whole := s.held[at : at+length]
		if isCut || s.last.isCut || s.last.form != nil || s.mayHaveMarkup(whole) {
			s.output(s.held[plainFrom:at], s.offset+int64(plainFrom))
			s.takeRecord(whole, s.offset+int64(at), isCut)
			plainFrom = at + length
		}
		at += length
	}
	s.output(s.held[plainFrom:at], s.offset+int64(plainFrom))
	if at > 0 {
		s.held, s.offset = append(s.held[:0], s.held[at:]...), s.offset+int64(at)
	}
}

// Close ends the log, and passes on all that is held back.
func (s *Splitter) Close() {
	if len(s.held) > 0 {
		s.takeRecord(s.held, s.offset, false)
		s.held, s.searched = nil, 0
	}
	s.Pause(true)
}

func (s *Splitter) output(text []byte, offset int64) {
	if len(text) > 0 {
		s.to.Output(text, offset)
	}
}

// nextRecord returns the length of the first record in text, with its line end, or 0 if more text is needed.
func (s *Splitter) nextRecord(text []byte) (length int, isCut bool) {
	text = text[:min(len(text), longestRecord)]
	from, end := s.searched, 0
	if s.crEndsLine {
		end = bytes.IndexAny(text[from:], "\r\n")
	} else {
		end = bytes.IndexByte(text[from:], '\n')
	}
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

// mayHaveMarkup is a quick test that is true of every line that has a form in it.
func (s *Splitter) mayHaveMarkup(line []byte) bool {
	return hasClock(line[:min(len(line), longestPrefix)]) || mayHaveHeading(line) || mayHaveMarker(line)
}

// takeRecord takes a record with its line end, which starts at offset in the log.
func (s *Splitter) takeRecord(whole []byte, offset int64, isCut bool) {
	r := record{offset: offset}
	r.text, r.hasLF = bytes.CutSuffix(whole, []byte("\n"))
	if s.last.isCut {
		r.form, r.time, r.stream, r.isPartial, r.isContinuation = s.last.form, s.last.time, s.last.stream, s.last.isPartial, true
	} else if f, length := s.findPrefix(r.text); f != nil {
		m := &s.match
		r.form, r.time, r.stream, r.isPartial, r.isContinuation = f, m.time, string(m.stream), m.isPartial, m.isContinuation
		r.prefix, r.text, r.offset = r.text[:length], r.text[length:], offset+int64(length)
	}
	r.isCut = isCut
	s.last = r
	s.last.prefix, s.last.text = nil, nil
	s.queue(r)
}

// findPrefix returns the form and the length of the prefix that starts text, and leaves the details in s.match.
// The form is nil if there is no prefix.
func (s *Splitter) findPrefix(text []byte) (f *form, length int) {
	text = text[:min(len(text), longestPrefix)]
	if !hasClock(text) {
		return nil, 0
	}
	unmarked := bytes.TrimPrefix(text, []byte(byteOrderMark))
	for i := range forms {
		if f := &forms[i]; f.role == prefix && s.match.fit(f, unmarked) {
			return f, len(text) - len(s.match.rest)
		}
	}
	return nil, 0
}
