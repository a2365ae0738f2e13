package mailview

import (
	"bufio"
	"bytes"
	"io"
	"regexp"
	"sync"
)

// mailbox reads one message at a time, with LF at the end of each line. Input that does not start with an mbox's
// "From " line is one message.
type mailbox struct {
	in      *bufio.Reader
	isMbox  bool
	err     error // what ended the input
	started bool  // whether nextMessage has been called

	pending   []byte // the part of the current line that has not been given out
	inLine    bool   // whether the next bytes of in continue a long line
	hasEnded  bool   // whether the current message has been read to its end
	lineBytes []byte // the memory of pending
}

// lookAhead is enough for a "From " line and the start of the line after it.
const lookAhead = 1024

func newMailbox(r io.Reader) *mailbox {
	return &mailbox{in: bufio.NewReader(r), hasEnded: true}
}

// nextMessage passes over the rest of the current message, and reports whether another follows.
func (m *mailbox) nextMessage() bool {
	_, _ = io.Copy(io.Discard, m) // Any error is kept in m.err.
	if !m.started {
		m.started = true
		m.skipStart()
	}
	if len(m.peek(1)) == 0 {
		return false
	}
	for isFromLine := m.isMbox; isFromLine; {
		_, err := m.in.ReadSlice('\n')
		isFromLine = err == bufio.ErrBufferFull
	}
	m.hasEnded = false
	return true
}

// skipStart passes over what an editor or a copy may put before the mail, and finds out whether the input is an mbox.
func (m *mailbox) skipStart() {
	if head := m.peek(lookAhead); bytes.Count(head, []byte("\r")) > 1 && !bytes.Contains(head, []byte("\n")) {
		m.in, m.err = bufio.NewReader(crLines{m.in}), nil // The new reader meets the end again.
	}
	head := m.peek(lookAhead)
	start := bytes.TrimLeft(bytes.TrimPrefix(head, []byte("\uFEFF")), "\r\n")
	m.isMbox = bytes.HasPrefix(start, []byte("From ")) && fieldNameLength(start) == 0
	if m.isMbox || fieldNameLength(start) > 0 {
		_, _ = m.in.Discard(len(head) - len(start)) // The bytes are in the buffer.
	}
}

func (m *mailbox) peek(n int) []byte {
	if m.err != nil {
		n = min(n, m.in.Buffered())
	}
	ahead, err := m.in.Peek(n)
	if err != nil {
		m.err = err
	}
	return ahead
}

// Read gives the bytes of the current message, and then io.EOF.
func (m *mailbox) Read(p []byte) (n int, err error) {
	for n < len(p) && (len(m.pending) > 0 || !m.hasEnded) {
		if len(m.pending) == 0 {
			m.readLine()
		}
		copied := copy(p[n:], m.pending)
		n, m.pending = n+copied, m.pending[copied:]
	}
	if n == 0 && len(p) > 0 {
		return 0, io.EOF
	}
	return n, nil
}

// readLine fills m.pending, or ends the message.
func (m *mailbox) readLine() {
	ahead := m.peek(lookAhead)
	if len(ahead) == 0 || m.isMbox && !m.inLine && m.skipSeparator(ahead) {
		m.hasEnded, m.inLine = true, false
		return
	}
	ahead = m.peek(m.in.Buffered())
	line := ahead
	if end := bytes.IndexByte(ahead, '\n'); end >= 0 {
		line = ahead[:end+1]
	} else if len(line) > 1 {
		line = bytes.TrimSuffix(line, []byte("\r")) // An LF may follow.
	}
	size := len(line)
	// An mbox puts '>' before a line of text that could pass for a "From " line.
	if m.isMbox && !m.inLine && line[0] == '>' && bytes.HasPrefix(bytes.TrimLeft(line, ">"), []byte("From ")) {
		line = line[1:]
	}
	m.inLine = line[len(line)-1] != '\n'
	m.lineBytes = append(m.lineBytes[:0], line...)
	if text, found := bytes.CutSuffix(m.lineBytes, []byte("\r\n")); found {
		m.lineBytes = append(text, '\n')
	}
	m.pending = m.lineBytes
	_, _ = m.in.Discard(size) // The bytes are in the buffer.
}

// skipSeparator reports whether the current message ends at the start of ahead. It then passes over the empty line
// that an mbox puts after each message.
func (m *mailbox) skipSeparator(ahead []byte) bool {
	rest, isAfterEmpty := bytes.CutPrefix(bytes.TrimPrefix(ahead, []byte("\r")), []byte("\n"))
	if len(rest) > 0 {
		if !bytes.HasPrefix(rest, []byte("From ")) {
			return false
		}
		// Not every writer marks a line of text that starts with "From ", so the line must show that it starts a message.
		line, _, _ := bytes.Cut(rest, []byte("\n"))
		signs := 0
		for _, sign := range [...]bool{isAfterEmpty, fieldsFollow(rest), datedFromLine().Match(line)} {
			if sign {
				signs++
			}
		}
		if signs < 2 || fieldNameLength(line) > 0 {
			return false
		}
	}
	_, _ = m.in.Discard(len(ahead) - len(rest)) // The bytes are in the buffer.
	return true
}

var datedFromLine = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^From .* (Mon|Tue|Wed|Thu|Fri|Sat|Sun),? .*\d:\d\d`)
})

// crLines makes LF of each CR, for mail from a system that ends its lines with CR alone.
type crLines struct{ in io.Reader }

func (c crLines) Read(p []byte) (int, error) {
	n, err := c.in.Read(p)
	copy(p, bytes.ReplaceAll(p[:n], []byte("\r"), []byte("\n")))
	return n, err
}
