package mailview

import (
	"bytes"
	"io"
)

// input reads mail by lines, and can look at the lines ahead. It never reads past the line that it is asked for, so
// it keeps up with a pipe.
type input struct {
	r io.Reader
	// readerIsSilent, if not nil, reports whether r has nothing to give for now.
	readerIsSilent func() bool
	err            error // what ended r

	// unread has the bytes that were read from r and are not yet consumed. Its memory is never used again, so a
	// line stays valid.
	unread   []byte
	readSize int

	endsLinesWithCR bool // whether all of the input has CR for LF
	inCRLines       bool // whether the bytes that come next do, up to the next LF
	isMbox          bool // whether a separator has come, so that ">From " stands for "From "
	inLine          bool // whether unread starts inside a long line
	isAfterEmpty    bool // whether the line before unread was empty
}

// line is a line of an input that has not been consumed, or a piece of a line that is longer than maxLine.
type line struct {
	in     *input
	offset int    // where the line starts in in.unread
	raw    []byte // the bytes with their line end, or none at the end of the input

	isContinued  bool // whether the line is a later piece of a long line
	isAfterEmpty bool
}

func (l line) isEnd() bool      { return len(l.raw) == 0 }
func (l line) hasLineEnd() bool { return bytes.HasSuffix(l.raw, []byte("\n")) }
func (l line) isEmpty() bool    { return !l.isContinued && l.hasLineEnd() && len(l.text()) == 0 }
func (l line) isBlank() bool    { return len(bytes.Trim(l.raw, " \t\r\n\x00")) == 0 }

// text returns the line without its line end.
func (l line) text() []byte { return bytes.TrimRight(l.raw, "\r\n") }

// next returns the line after l. No line may have been consumed since l was found.
func (l line) next() line {
	offset := l.offset + len(l.raw)
	return l.in.lineAt(offset, !l.hasLineEnd(), l.isEmpty())
}

// first returns the next line to be consumed.
func (in *input) first() line { return in.lineAt(0, in.inLine, in.isAfterEmpty) }

func (in *input) lineAt(offset int, isContinued, isAfterEmpty bool) line {
	raw := in.rawLine(offset)
	if !isContinued && isHeaderWithCRs(raw) {
		in.inCRLines = true
		in.replaceCRs(in.unread[offset:])
		raw = in.rawLine(offset)
	}
	return line{in, offset, raw, isContinued, isAfterEmpty}
}

// skipThrough consumes l and the lines before it.
func (in *input) skipThrough(l line) {
	in.unread = in.unread[l.offset+len(l.raw):]
	in.inLine, in.isAfterEmpty = !l.hasLineEnd(), l.isEmpty()
}

// skipTo consumes the lines before l.
func (in *input) skipTo(l line) {
	in.unread = in.unread[l.offset:]
	in.inLine, in.isAfterEmpty = l.isContinued, l.isAfterEmpty
}

// skipPrefix consumes the given bytes if they start the first line. The rest then counts as a whole line.
func (in *input) skipPrefix(prefix []byte) {
	if bytes.HasPrefix(in.first().raw, prefix) {
		in.unread = in.unread[len(prefix):]
	}
}

func (in *input) rawLine(offset int) []byte {
	for searched := 0; ; in.fill() {
		ahead := in.unread[offset:min(len(in.unread), offset+maxLine)]
		switch end := bytes.IndexByte(ahead[searched:], '\n'); {
		case end >= 0:
			return ahead[:searched+end+1]
		case len(ahead) == maxLine:
			return bytes.TrimSuffix(ahead, []byte("\r")) // An LF may follow.
		case in.err != nil:
			return ahead
		}
		searched = len(ahead)
	}
}

// holds reports whether the given number of bytes ahead have some text in them.
func (in *input) holds(text string, within int) bool {
	for searched := 0; ; in.fill() {
		ahead := in.unread[:min(len(in.unread), within)]
		if bytes.Contains(ahead[searched:], []byte(text)) {
			return true
		}
		if len(ahead) == within || in.err != nil {
			return false
		}
		searched = max(len(ahead)-len(text), 0)
	}
}

// fill reads once from r.
func (in *input) fill() {
	const smallest, largest = 512, 64 << 10 // An attached message has an input of its own, and may be short.
	if len(in.unread) == cap(in.unread) {
		in.readSize = min(max(2*in.readSize, smallest), largest)
		in.unread = append(make([]byte, 0, len(in.unread)+in.readSize), in.unread...)
	}
	old := len(in.unread)
	var n int
	n, in.err = in.r.Read(in.unread[old:cap(in.unread)])
	in.unread = in.unread[:old+n]
	in.replaceCRs(in.unread[max(old-1, 0):]) // The last old byte may be a CR that had to wait.
}

// isReady reports whether the first line has come, with the lines that may be needed to judge it.
func (in *input) isReady() bool {
	end := bytes.IndexByte(in.unread, '\n')
	switch {
	case in.err != nil || len(in.unread) >= maxLine:
		return true
	case end < 0:
		return false
	}
	if l := (line{raw: in.unread[:end+1]}); l.startsUsualField() || l.fromLine() != nil { // A header may start here.
		return bytes.Contains(in.unread, []byte("\n\n")) || bytes.Contains(in.unread, []byte("\n\r\n"))
	}
	return true
}

// isSilent reports whether the next line is not to be expected soon, because the input is a pipe that has paused.
func (in *input) isSilent() bool {
	return in.readerIsSilent != nil && !in.isReady() && in.readerIsSilent()
}
