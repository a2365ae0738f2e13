package mailview

import (
	"bytes"
	"fmt"
	"io"
)

// content reads the body of an entity, freed of its transfer encoding. The body's last line end belongs to the
// delimiter or separator after it, and is dropped.
type content struct {
	body    *section
	decoder transferDecoder
	// stopsAt reports that a line starts something other than this content. It is given each line once.
	stopsAt func(line) bool

	pending, memory []byte
	heldEnd         []byte // the latest line end, which waits to see if another line follows
	isAfterEmpty    bool   // whether heldEnd ends an empty line
	hasEnded        bool
}

// transferDecoder removes a transfer encoding, line by line.
type transferDecoder interface {
	// appendLine appends what a line stands for, and reports whether its line end is content too. text has no line
	// end. isLast says that text ends its line, as only the last piece of a long line does.
	appendLine(dst, text []byte, isLast bool) (out []byte, keepsLineEnd bool)
	// damage describes what was wrong with the lines, or returns "". isLoss says that some of the text cannot be read.
	damage() (reason string, isLoss bool)
}

// unencoded is the transferDecoder for 7bit, 8bit and binary.
type unencoded struct{}

func (unencoded) appendLine(dst, text []byte, _ bool) ([]byte, bool) {
	return append(dst, text...), true
}
func (unencoded) damage() (string, bool) { return "", false }

// newTransferDecoder returns the decoder of a transfer encoding, or nil if the encoding is unknown.
func newTransferDecoder(encoding string) transferDecoder {
	switch encoding {
	case "", "7bit", "8bit", "binary":
		return unencoded{}
	case "quoted-printable":
		return new(quotedPrintable)
	case "base64":
		return new(base64Decoder)
	case "uuencode", "x-uuencode", "uue", "x-uue":
		return new(uuDecoder)
	}
	return nil
}

// withContent calls use with the entity's content, and then reports any damage to it.
func (v *viewer) withContent(e entity, use func(*content)) {
	c := &content{body: e.body, decoder: newTransferDecoder(e.encoding), stopsAt: e.endFinder()}
	if c.decoder == nil {
		v.report(e.place, fmt.Sprintf("the transfer encoding %.40q is unknown; the text is shown as it is", e.encoding))
		c.decoder = unencoded{}
	}
	use(c)
	switch reason, isLoss := c.decoder.damage(); {
	case isLoss:
		v.reportLoss(e.place, reason)
	case reason != "":
		v.report(e.place, reason)
	}
}

// Read gives the lines that are ready, and waits only if there is none. The input keeps any error.
func (c *content) Read(p []byte) (n int, err error) {
	for n < len(p) {
		switch {
		case len(c.pending) > 0:
			copied := copy(p[n:], c.pending)
			n, c.pending = n+copied, c.pending[copied:]
		case n > 0 && (c.hasEnded || !c.body.in.isReady()):
			return n, nil
		case c.hasEnded:
			return 0, io.EOF
		case len(c.heldEnd) > 0 && !c.isAfterEmpty && c.body.in.isSilent():
			c.pending, c.heldEnd = c.heldEnd, nil // A text is given this line end even if it is the last.
		default:
			c.readLine()
		}
	}
	return n, nil
}

// isSilent reports whether Read would have to wait for a pipe that has paused.
func (c *content) isSilent() bool {
	return len(c.pending) == 0 && !c.hasEnded && (len(c.heldEnd) == 0 || c.isAfterEmpty) && c.body.in.isSilent()
}

// readLine fills c.pending, or ends the content.
func (c *content) readLine() {
	in := c.body.in
	l := in.first()
	if !c.body.has(l) || (!l.isContinued && c.stopsAt(l)) {
		c.hasEnded = true
		if l.isEnd() && !in.isMbox {
			c.pending = c.heldEnd
		}
		return
	}
	text := l.raw
	if l.hasLineEnd() {
		text = bytes.TrimSuffix(text[:len(text)-1], []byte("\r"))
	}
	lineEnd := l.raw[len(text):]
	// An mbox puts '>' before a line of text that could pass for a separator.
	if in.isMbox && !l.isContinued && bytes.HasPrefix(bytes.TrimLeft(text, ">"), []byte("From ")) {
		text = bytes.TrimPrefix(text, []byte(">"))
	}
	isLast := l.hasLineEnd() || l.next().isEnd()
	in.skipThrough(l)

	var keepsLineEnd bool
	c.memory, keepsLineEnd = c.decoder.appendLine(append(c.memory[:0], c.heldEnd...), text, isLast)
	c.pending = c.memory
	c.heldEnd = nil
	c.isAfterEmpty = l.isEmpty()
	if keepsLineEnd {
		c.heldEnd = lineEnd
	}
}
