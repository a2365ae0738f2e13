package mailview

import (
	"bufio"
	"bytes"
	"crypto/rand"
	"errors"
	"io"
	"mime/multipart"
	"strings"
)

// showMultipart writes the parts of a multipart.
func (v *viewer) showMultipart(e entity) {
	if e.mediaType != "multipart/alternative" {
		v.eachPart(e, v.show)
		return
	}
	all, heldBefore := alternatives{viewer: v}, v.heldBytes
	v.eachPart(e, all.take)
	all.finish()
	v.heldBytes = heldBefore
}

// eachPart calls use for each part of a multipart. If the boundary never comes, the whole body is one part of text.
func (v *viewer) eachPart(e entity, use func(entity)) {
	const longestPreamble = 16 << 10
	boundary, defaultType := e.boundary, "text/plain"
	if e.mediaType == "multipart/digest" {
		defaultType = "message/rfc822"
	}
	body := &bareParts{in: bufio.NewReaderSize(e.body, longestPreamble), delimiter: []byte("--" + boundary), ownBoundary: rand.Text()}
	head, _ := body.in.Peek(longestPreamble) // The mailbox keeps any error of the input.
	preamble, found := body.preambleIn(head)
	if boundary == "" || !found {
		v.report(e.place, "the multipart's boundary is missing; it is shown as one text")
		use(entity{place: e.place, mediaType: "text/plain", encoding: e.encoding, body: body.in})
		return
	}
	if bytes.Contains(bytes.ToLower(preamble), []byte("\ncontent-type:")) {
		v.reportLoss(e.place, "what comes before the first boundary looks like a part, and is left out")
	}
	_, _ = body.in.Discard(len(preamble)) // The bytes are in the buffer.
	parts := multipart.NewReader(body, body.ownBoundary)
	for number := 1; !v.hasStopped(); number++ {
		part, err := parts.NextRawPart()
		if err != nil {
			if !errors.Is(err, io.EOF) {
				v.reportLoss(e.place, "the rest is left out: "+err.Error())
			}
			break
		}
		use(v.readPart(part, e.inside(number), defaultType))
	}
	if body.wasCutShort {
		v.report(e.place, "the multipart has no closing boundary, so it may be cut short")
	}
}

// bareParts prepares a multipart's body for package multipart, which gives up at three things that real mail has:
//
//   - A line of text that starts as a delimiter does. So each delimiter is replaced by one that no text has.
//   - A bad line in a part's header. So an empty line is added after each delimiter, which leaves the header to readHeader.
//   - A missing closing delimiter. So one is added.
type bareParts struct {
	in          *bufio.Reader
	delimiter   []byte
	ownBoundary string

	pending               []byte
	inLine                bool
	isClosed, wasCutShort bool
}

// preambleIn returns the lines before the first delimiter, and reports whether head has that delimiter.
func (b *bareParts) preambleIn(head []byte) (preamble []byte, found bool) {
	at := 0
	for line := range bytes.Lines(head) {
		if rest, found := b.afterDelimiter(line); found && rest == "" {
			return head[:at], true
		}
		at += len(line)
	}
	return nil, false
}

// afterDelimiter returns what follows the delimiter on a line that starts with it, without any space at the end.
func (b *bareParts) afterDelimiter(line []byte) (rest string, found bool) {
	after, found := bytes.CutPrefix(line, b.delimiter)
	if !found {
		return "", false
	}
	return strings.TrimRight(string(after), " \t\r\n"), true
}

func (b *bareParts) Read(p []byte) (n int, err error) {
	for n < len(p) && (len(b.pending) > 0 || !b.isClosed) {
		if len(b.pending) == 0 {
			b.readLine()
		}
		copied := copy(p[n:], b.pending)
		n, b.pending = n+copied, b.pending[copied:]
	}
	if n == 0 && len(p) > 0 {
		return 0, io.EOF
	}
	return n, nil
}

// readLine fills b.pending.
func (b *bareParts) readLine() {
	line, err := b.in.ReadSlice('\n')
	rest, found := b.afterDelimiter(line)
	found = found && !b.inLine
	switch {
	case len(line) == 0:
		b.pending, b.isClosed, b.wasCutShort = []byte("\n--"+b.ownBoundary+"--\n"), true, true
	case found && rest == "--":
		b.pending, b.isClosed = []byte("--"+b.ownBoundary+"--\n"), true
	case found && rest == "":
		b.pending = []byte("--" + b.ownBoundary + "\n\n")
	default:
		b.pending = line
	}
	b.inLine = err == bufio.ErrBufferFull
}
