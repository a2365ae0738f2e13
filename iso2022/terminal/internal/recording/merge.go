package recording

import (
	"bytes"
	"slices"
	"time"
	"unicode/utf8"

	"example.com/iso2022/internal/source"
)

// These limits bound how long one stream waits for the end of the other stream's line.
const (
	// maxWaiting is in bytes. It is 64 of the parts into which Docker cuts a long line.
	maxWaiting = 1 << 20
	// pieceCost is what each waiting piece counts beyond its data, so that many tiny pieces are bounded too.
	pieceCost = 64
	// mergePatience is the total time for which a live input may be silent during the wait. Without it, a
	// progress bar that has stalled would hide the error message that says why. The limit does not apply to a
	// log in UTF-16, whose decoder cannot go on after a read has given up.
	mergePatience = time.Second
)

// piece is some output of a program's standard output or standard error.
type piece struct {
	data     []byte
	time     time.Duration
	isStderr bool
	number   int64 // the place of the piece in the input, which the merger fills in
}

// outputStream is what the merger keeps for one of the two streams.
type outputStream struct {
	waiting  []piece
	halfChar []byte // the start of a UTF-8 character, which waits for the rest
}

// merger makes one output from the pieces of two streams, without putting one stream into the middle of the other's
// line. The stream that has a line open is passed on at once, so a progress bar shows, and the other stream waits.
// If the wait passes a limit, or the input ends, the merger ends the open line with an LF of its own.
type merger struct {
	// read returns the next piece, whose data is borrowed. It may return a piece together with an error.
	read func() (piece, error)
	// input is the source under read. It is nil if read cannot go on after ErrSilent.
	input *source.Source

	stdout, stderr outputStream
	open           *outputStream // the stream whose line is open, or nil
	waitingCost    int
	waited         time.Duration // how long the input has been silent while pieces waited for the open line
	latest         piece         // the time and the number of the latest piece that was read
	err            error         // the error to return once nothing waits
}

func (m *merger) next() (Frame, error) {
	for {
		first, second := m.turn()
		isBlocked := len(second.waiting) > 0
		switch {
		case len(first.waiting) > 0:
			return m.pass(first, isBlocked), nil
		case isBlocked && (m.err != nil || m.waitingCost > maxWaiting || m.waited >= mergePatience):
			m.open, m.waited = nil, 0
			return Frame{Time: second.waiting[0].time, Data: []byte{'\n'}}, nil
		case m.err != nil:
			return Frame{}, m.err
		}
		m.readMore(isBlocked)
	}
}

// turn returns the stream that may write next, and then the other stream.
func (m *merger) turn() (first, second *outputStream) {
	out, err := m.stdout.waiting, m.stderr.waiting
	stderrIsOlder := len(err) > 0 && (len(out) == 0 || err[0].number < out[0].number)
	if m.open == &m.stderr || (m.open == nil && stderrIsOlder) {
		return &m.stderr, &m.stdout
	}
	return &m.stdout, &m.stderr
}

// pass returns the first waiting piece of s. If the other stream waits for s's line, the frame ends with that line.
func (m *merger) pass(s *outputStream, otherWaits bool) Frame {
	p := &s.waiting[0]
	frame := Frame{Time: p.time, Data: p.data}
	if end := bytes.IndexByte(p.data, '\n'); end >= 0 && otherWaits && m.open == s {
		frame.Data = p.data[:end+1]
	}
	p.data = p.data[len(frame.Data):]
	m.waitingCost -= len(frame.Data)
	if len(p.data) == 0 {
		*p, s.waiting = piece{}, s.waiting[1:]
		m.waitingCost -= pieceCost
	}
	lineStart := bytes.LastIndexByte(frame.Data, '\n') + 1
	if lineStart > 0 {
		m.open, m.waited = nil, 0
	}
	if !isOnlySequences(frame.Data[lineStart:]) {
		m.open = s
	}
	return frame
}

// readMore reads one piece and adds it to its stream. If isBlocked, it gives up when the patience is used up.
func (m *merger) readMore(isBlocked bool) {
	if isBlocked && m.input != nil {
		m.input.AllowSilence(mergePatience - m.waited)
		defer func() { m.waited = mergePatience - m.input.EndAllowance() }()
	}
	p, err := m.read()
	if err == source.ErrSilent {
		return
	}
	if len(p.data) > 0 {
		m.latest = piece{time: p.time, number: m.latest.number + 1}
		s := &m.stdout
		if p.isStderr {
			s = &m.stderr
		}
		// A piece that need not wait is passed on before the next read, so its data may stay borrowed.
		data, mayWait := p.data, isBlocked || (m.open != nil && m.open != s)
		if mayWait || len(s.halfChar) > 0 {
			data = slices.Concat(s.halfChar, p.data)
		}
		whole := len(data) - halfCharLength(data)
		s.halfChar = append(s.halfChar[:0], data[whole:]...)
		m.add(s, data[:whole])
	}
	if err != nil {
		m.err = err
		m.add(&m.stdout, m.stdout.halfChar)
		m.add(&m.stderr, m.stderr.halfChar)
	}
}

func (m *merger) add(s *outputStream, data []byte) {
	if len(data) > 0 {
		s.waiting = append(s.waiting, piece{data: data, time: m.latest.time, number: m.latest.number})
		m.waitingCost += len(data) + pieceCost
	}
}

// halfCharLength returns how many bytes at the end of data start a UTF-8 character without completing it.
func halfCharLength(data []byte) int {
	for n := 1; n < utf8.UTFMax && n <= len(data); n++ {
		if end := data[len(data)-n:]; utf8.RuneStart(end[0]) && !utf8.FullRune(end) {
			return n
		}
	}
	return 0
}

// isOnlySequences reports whether text has nothing but whole control sequences. Such text opens no line: many
// programs reset the colour after the LF, and then write nothing for a long time.
func isOnlySequences(text []byte) bool {
	for len(text) > 0 {
		body, isSequence := bytes.CutPrefix(text, []byte("\x1b["))
		if !isSequence {
			return false
		}
		final := bytes.TrimLeft(body, "0123456789:;?")
		if len(final) == 0 || final[0] < '@' || final[0] > '~' {
			return false
		}
		text = final[1:]
	}
	return true
}
