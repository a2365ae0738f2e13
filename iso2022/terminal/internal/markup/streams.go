package markup

import (
	"bytes"
	"slices"
)

// A logger that has several streams may put records of one stream between the records that make up a line of
// another. So the line that is being drawn stays open until its stream shows that the line has ended, and the
// records of the other streams wait. Lines come out in the order in which they began.

// These limits bound the memory of the records that wait, since a continuation may never come. Past either limit the
// open line is ended. If that line is continued later, the rest gets a line of its own.
//
// The same limits hold for the partial records that wait for the log's first bare LF; see addedcr.go. Past them,
// those records are read as in a log that has no bare LF.
const (
	mostWaitingRecords = 1000
	mostWaitingBytes   = 1 << 20
)

// streams is the state of the joining of records.
type streams struct {
	isOpen bool
	open   record // the last record of the line that is open, without its text
	// hasCR says that the open record has a CR, as nearly every record has that GitLab goes on to continue.
	hasCR bool
	// heldCR says that the CR before the open record's LF has not been passed on; see addedcr.go.
	heldCR bool
	crs    crEvidence

	waiting      []record
	waitingBytes int
	others       int // how many records at the start of waiting are known not to be of the open line's stream
	pauses       int // how many short pauses the waiting records have waited through
}

// queue takes the next record of the log, and draws whatever no longer has to wait.
func (s *Splitter) queue(r record) {
	q := &s.streams
	if r.stream == "" && !r.isContinuation {
		s.closeAllLines() // No logger continues a line across a line that is not its own.
	}
	q.waiting, q.waitingBytes = append(q.waiting, r), q.waitingBytes+len(r.text)
	for s.advance() {
		if len(q.waiting) <= mostWaitingRecords && q.waitingBytes <= mostWaitingBytes {
			// Only the newest record can still borrow its bytes from the Splitter's buffer.
			if newest := &q.waiting[len(q.waiting)-1]; newest.offset == r.offset {
				newest.prefix.text, newest.text = bytes.Clone(r.prefix.text), bytes.Clone(r.text)
			}
			return
		}
		s.closeLine()
	}
}

// Pause is called when a live log falls silent, so that its last lines can be shown. After a short pause, a line
// that looks unfinished still waits for its continuation, unless it has kept other lines waiting for long.
func (s *Splitter) Pause(long bool) {
	const mostPauses = 3 // A stream that keeps writing would otherwise put off the long pause for ever.
	q := &s.streams
	if long || len(q.waiting) > 0 {
		s.queuePartials()
	}
	if len(q.waiting) > 0 {
		q.pauses++
	}
	for q.isOpen && (long || q.pauses >= mostPauses || (!q.open.isPartial && !q.open.isCut && !q.hasCR)) {
		s.closeLine()
		s.advance()
	}
}

// closeAllLines draws all the waiting records, and leaves no line open.
func (s *Splitter) closeAllLines() {
	for s.streams.isOpen {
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
			case next != 0 && s.line.endsWithMarker:
				// What follows a marker is a new line, so it must not jump the queue.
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
	text, endsWithCRLF := bytes.CutSuffix(r.text, []byte("\r"))
	endsWithCRLF = endsWithCRLF && r.hasLF
	q.crs.note(&r, !q.isOpen)
	switch {
	case !q.isOpen:
		s.startLine(&r)
	case q.heldCR && (q.crs.hasBareLF || q.crs.isProgress):
		s.to.Output(carriageReturn, q.open.offset-1)
	}
	if r.form != nil {
		s.setTime(r.time)
	}
	mayBeContinued := r.form != nil && r.form.mayBeContinued
	q.heldCR = endsWithCRLF && q.crs.mayBeAdded(&r, mayBeContinued)
	if !q.heldCR {
		text = r.text
	}
	// GitLab cuts a line after a CR, and the rest of the line is then still to come.
	isLast := !r.isCut && !r.isPartial && !(mayBeContinued && endsWithCRLF)
	from := 0
	if r.form != nil && isLast {
		from = s.drawWithoutErasures(text, r.offset, r.form)
	}
	s.drawText(text[from:], r.offset+int64(from), mayBeContinued && r.hasLF)

	q.isOpen, q.open = true, r
	q.hasCR = bytes.IndexByte(r.text, '\r') >= 0
	q.open.prefix.text, q.open.text = nil, nil
	q.open.offset += int64(len(r.text))
	if !r.isCut && !r.isPartial && !mayBeContinued {
		s.closeLine()
	}
}

func (s *Splitter) closeLine() {
	q := &s.streams
	if q.heldCR {
		s.to.Output(carriageReturn, q.open.offset-1)
	}
	q.isOpen, q.heldCR = false, false
	q.others, q.pauses = 0, 0
	s.endLine(q.open.hasLF, q.open.offset)
}
