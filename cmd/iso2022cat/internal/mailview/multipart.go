package mailview

import (
	"bufio"
	"bytes"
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
	choice := alternatives{viewer: v}
	v.eachPart(e, choice.take)
	choice.release(v.show)
}

// listAll writes the line of an entity, or of each part inside it. It shows no text.
func (v *viewer) listAll(e entity) {
	if e.isMultipart() && e.depth < MaxDepth {
		v.eachPart(e, v.listAll)
	} else {
		v.list(e)
	}
}

// eachPart calls use for each part of a multipart. If the boundary never comes, the whole body is one part of text.
func (v *viewer) eachPart(e entity, use func(entity)) {
	const longestPreamble = 16 << 10
	boundary, defaultType := strings.TrimRight(e.params["boundary"], " "), "text/plain"
	if e.mediaType == "multipart/digest" {
		defaultType = "message/rfc822"
	}
	body := &bareParts{in: bufio.NewReaderSize(e.body, longestPreamble), delimiter: []byte("--" + boundary)}
	if head, _ := body.in.Peek(longestPreamble); boundary == "" || !body.skipPreamble(head) {
		v.report(e.place, "the multipart's boundary is missing; it is shown as one text")
		use(entity{place: e.place, mediaType: "text/plain", encoding: e.encoding, body: body.in})
		return
	}
	parts := multipart.NewReader(body, boundary)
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

// bareParts prepares a multipart's body for package multipart, which gives up at a bad line in a part's header. It
// adds an empty line after each delimiter, so that the package finds no header and leaves that to readHeader.
// It also adds a closing delimiter that is missing, so that the last part is read to its end.
type bareParts struct {
	in        *bufio.Reader
	delimiter []byte

	pending               []byte
	inLine                bool
	isClosed, wasCutShort bool
}

// skipPreamble passes over the lines before the first delimiter, and reports whether head has that delimiter.
func (b *bareParts) skipPreamble(head []byte) bool {
	at := 0
	for line := range bytes.Lines(head) {
		if rest, found := b.afterDelimiter(line); found && rest == "" {
			_, _ = b.in.Discard(at) // The bytes are in the buffer.
			return true
		}
		at += len(line)
	}
	return false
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
		b.pending, b.isClosed, b.wasCutShort = []byte("\n"+string(b.delimiter)+"--\n"), true, true
	case found && rest == "--":
		b.pending, b.isClosed = []byte(string(b.delimiter)+"--\n"), true
	case found && rest == "":
		b.pending = []byte(string(b.delimiter) + "\n\n")
	default:
		b.pending = line
	}
	b.inLine = err == bufio.ErrBufferFull
}

// alternatives chooses what to show of a multipart/alternative. That is its first plain text that is not blank, or
// else its first other part. The remaining parts only get their lines.
type alternatives struct {
	*viewer
	isShown bool
	held    *entity // the first other part, with its body in memory
}

func (a *alternatives) take(e entity) {
	switch {
	case a.isShown:
		a.listAll(e)
	case e.mediaType == "text/plain":
		before := a.out.texts
		a.show(e)
		a.isShown = a.out.texts > before
		if a.isShown {
			a.release(a.listAll)
		}
	case a.held != nil || !e.isText() && !e.isMultipart():
		a.listAll(e)
	case a.isHolding: // Only one part is held at a time, so that nesting cannot multiply the memory.
		a.show(e)
	default:
		a.hold(e)
	}
}

func (a *alternatives) hold(e entity) {
	start, _ := io.ReadAll(io.LimitReader(e.body, maxHeld)) // The mailbox keeps any error of the input.
	a.held, a.isHolding = &e, true
	if len(start) < maxHeld {
		e.body = bytes.NewReader(start)
		return
	}
	e.body = io.MultiReader(bytes.NewReader(start), e.body)
	a.release(a.show)
}

// release hands the part that is held, if there is one, to use.
func (a *alternatives) release(use func(entity)) {
	if a.held != nil {
		use(*a.held)
		a.held, a.isHolding = nil, false
	}
}
