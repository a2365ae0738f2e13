package markup

import (
	"bytes"
	"slices"
)

// A logger that has several streams may put records of one stream between the records that make up a line of
// another. So the line that is being drawn stays open until its stream shows that the line has ended, and the
// records of the other streams wait. Lines come out in the order in which they began.

// Past either of these limits the open line is ended. If that line is continued later, the rest gets a line of its own.
const (
	mostWaitingRecords = 1000
	mostWaitingBytes   = 1 << 20
)

// streams is the state of the joining of records.
type streams struct {
	isOpen bool
	open   record // the last record of the line that is open, without its text
	// hasCR says that the open record has a CR, as nearly every record has that GitLab goes on to continue.
	hasCR, endsWithCR bool

	waiting      []record
	waitingBytes int
	others       int // how many records at the start of waiting are known not to be of the open line's stream

	// These count the lines that have ended, with CR LF and with a bare LF.
	crlfEnds, bareEnds int
}

// queue takes the next record of the log, and draws whatever no longer has to wait.
func (s *Splitter) queue(r record) {
	q := &s.streams
	if r.stream == "" && !r.isContinuation {
		s.Pause(true) // No logger continues a line across a line that is not its own.
	}
	q.waiting, q.waitingBytes = append(q.waiting, r), q.waitingBytes+len(r.text)
	for s.advance() {
		if len(q.waiting) <= mostWaitingRecords && q.waitingBytes <= mostWaitingBytes {
			// Only the newest record can still borrow its bytes from the Splitter's buffer.
			if newest := &q.waiting[len(q.waiting)-1]; newest.offset == r.offset {
				newest.prefix, newest.text = bytes.Clone(r.prefix), bytes.Clone(r.text)
			}
			return
		}
		s.closeLine()
	}
}

// Pause stops waiting for continuations, so that a live log which has fallen silent shows its last lines.
// Unless the pause is long, it goes on waiting for a line that looks unfinished.
func (s *Splitter) Pause(long bool) {
	q := &s.streams
	for q.isOpen && (long || !q.open.isPartial && !q.open.isCut && !q.hasCR) {
		s.closeLine()
		s.advance()
	}
}

// advance draws the waiting records that it can, and reports whether any are left.
func (s *Splitter) advance() (isBlocked bool) {
	q := &s.streams
	for len(q.waiting) > 0 {
		next := 0
		if q.isOpen {
			next = q.nextOfOpenStream()
			switch {
			case next != 0 && s.line.endsWithMarker: // What follows a marker is a new line, so it must not jump the queue.
				s.closeLine()
				continue
			case next < 0:
				return true
			case !q.open.isPartial && !q.waiting[next].isContinuation:
				s.closeLine()
				continue
			}
		}
		r := q.waiting[next]
		q.remove(next)
		s.drawRecord(r)
	}
	return false
}

// nextOfOpenStream returns the index of the first waiting record of the open line's stream, or -1 if there is none.
func (q *streams) nextOfOpenStream() int {
	for ; q.others < len(q.waiting); q.others++ {
		if q.waiting[q.others].stream == q.open.stream {
			return q.others
		}
	}
	return -1
}

// remove takes out the waiting record at index i.
func (q *streams) remove(i int) {
	q.waitingBytes -= len(q.waiting[i].text)
	if i == 0 && len(q.waiting) > 1 {
		q.waiting = q.waiting[1:] // This saves moving all the others.
	} else {
		q.waiting = slices.Delete(q.waiting, i, i+1)
	}
}

// drawRecord draws a record that starts a line or continues the open one. It ends the line if nothing can continue it.
func (s *Splitter) drawRecord(r record) {
	q := &s.streams
	if !q.isOpen {
		s.startLine(&r)
	}
	if r.form != nil {
		s.setTime(r.time)
	}
	text, endsWithCR := bytes.CutSuffix(r.text, []byte("\r"))
	if !r.hasLF || r.stream == "" || !q.dropsCR() {
		text = r.text
	}
	s.drawText(text, r.offset)

	q.isOpen, q.open, q.hasCR = true, r, bytes.IndexByte(r.text, '\r') >= 0
	q.open.offset += int64(len(r.text))
	q.open.prefix, q.open.text, q.endsWithCR = nil, nil, endsWithCR
	if !r.isCut && !r.isPartial && (r.form == nil || !r.form.mayBeContinued) {
		s.closeLine()
	}
}

// dropsCR reports whether the log seems to have been saved with CR LF for each LF. A CR at the end of a record
// is then not the program's, and would make a continuation overwrite the start of its line.
func (q *streams) dropsCR() bool { return q.crlfEnds >= 2 && q.bareEnds == 0 }

func (s *Splitter) closeLine() {
	q := &s.streams
	q.isOpen, q.others = false, 0
	if q.endsWithCR {
		q.crlfEnds++
	} else {
		q.bareEnds++
	}
	s.endLine(q.open.hasLF, q.open.offset)
}
