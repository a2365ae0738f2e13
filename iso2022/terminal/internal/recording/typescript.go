package recording

import (
	"bufio"
	"bytes"
	"cmp"
	"strconv"
	"strings"
	"time"

	"example.com/iso2022/internal/source"
)

const byteOrderMark = "\uFEFF"

func (r *Recording) openTypescript(in *bufio.Reader, timing *source.Source) error {
	body := &scriptBody{in: in, previous: '\n', hasKnownDates: true}
	if startsWith(in, 0, byteOrderMark) {
		_, _ = in.Discard(len(byteOrderMark)) // This cannot fail, because the bytes are buffered.
	}
	if peekUntilSure(in, 0, startsHeader) {
		header, err := readScriptHeader(in)
		if err != nil {
			return err
		}
		r.Size = Size{Cols: numberAfter(header, ` COLUMNS="`), Rows: numberAfter(header, ` LINES="`)}
		body.translated = !strings.HasPrefix(header, scriptStarted)
		body.resaved = strings.HasSuffix(header, "\r\n")
		body.hasKnownDates = body.translated || isDate(dateOf(header))
		body.startSession(header)
	}
	if timing != nil {
		return r.openTiming(body, timing)
	}
	r.next = func() (Frame, error) {
		data, err := body.next()
		return Frame{Data: data}, err
	}
	return nil
}

// peekUntilSure reports whether the input from offset on passes a test. It reads no further than the test needs.
func peekUntilSure(in *bufio.Reader, offset int, test func([]byte) source.Match) bool {
	for n := offset + 1; ; n++ {
		b, err := in.Peek(n)
		if err != nil {
			return false
		}
		if v := test(b[offset:]); v == source.Yes || v == source.No {
			return v == source.Yes
		}
	}
}

// readScriptHeader reads the header of a typescript. The header may have several lines, because it quotes the
// command.
func readScriptHeader(in *bufio.Reader) (string, error) {
	var header []byte
	for lineStart, hasCommand := 0, false; ; {
		piece, err := in.ReadSlice('\n')
		if err != nil && err != bufio.ErrBufferFull {
			return "", unexpected(err)
		}
		header = append(header, piece...)
		if len(header) > MaxFrame {
			return "", frameTooLong(uint64(len(header)))
		}
		if err != nil {
			continue
		}
		line := header[lineStart:]
		hasCommand = hasCommand || bytes.Contains(line, []byte(` [COMMAND="`))
		if !hasCommand || bytes.HasSuffix(bytes.TrimRight(line, "\r\n "), []byte("]")) {
			return string(header), nil
		}
		lineStart = len(header)
	}
}

// dateOf returns the date of a header in English.
func dateOf(header string) string {
	start, _ := cutDetails(strings.TrimRight(header, "\r\n "))
	return strings.TrimPrefix(start, scriptStarted)
}

// numberAfter returns the number that follows the last occurrence of key in s, or 0 if there is none.
func numberAfter(s, key string) int {
	at := strings.LastIndex(s, key)
	if at < 0 {
		return 0
	}
	digits := s[at+len(key):]
	n, _ := strconv.Atoi(digits[:len(digits)-len(strings.TrimLeft(digits, "0123456789"))])
	return n
}

// startsWith reports whether in has prefix at offset. It reads no further than it must.
func startsWith(in *bufio.Reader, offset int, prefix string) bool {
	for i := range len(prefix) {
		if b, err := in.Peek(offset + i + 1); err != nil || b[offset+i] != prefix[i] {
			return false
		}
	}
	return true
}

// scriptBody reads a typescript's output, and leaves out the lines that script itself wrote. Such lines also stand
// in the middle of a file that was appended to.
type scriptBody struct {
	in         *bufio.Reader
	previous   byte // the last byte that was read
	translated bool // script's own lines are not in English
	resaved    bool // script's own lines end in CR LF, because an editor or a mailer has changed them
	bsd        bool // the header has the form of BSD's script
	afterOwn   bool // the last line was one of script's own
	// hasKnownDates is false if the header's date has an unknown form. The dates of the later lines then have that
	// form too, so script's words alone mark those lines.
	hasKnownDates bool
}

// startSession is called after the header of each session. BSD's script names the command on a line of its own
// there, which startSession leaves out.
func (b *scriptBody) startSession(header string) {
	_, err := time.Parse(time.ANSIC, dateOf(header))
	b.bsd = err == nil
	if b.bsd {
		length := max(len(b.peekLine(0, "Command: ")), len(b.peekLine(0, "command: ")))
		_, _ = b.in.Discard(length) // This cannot fail, because the line is buffered.
	}
}

// next returns more output. It stops before any place where one of script's own lines could start.
func (b *scriptBody) next() ([]byte, error) {
	for {
		first, err := b.in.Peek(1)
		if err != nil {
			return nil, err
		}
		// script also writes the LF before its closing line. An LF after a CR is the program's output.
		own := 0
		if first[0] == '\n' && b.previous != '\r' {
			own = b.ownLine(1)
		} else if b.previous == '\n' {
			own = b.ownLine(0)
		}
		if own == 0 && b.afterOwn && b.translated && first[0] == '\n' { // The Swedish translation adds an empty line.
			own = 1
		}
		b.afterOwn = own > 1
		if own == 0 {
			break
		}
		peeked, _ := b.in.Peek(own) // This cannot fail, because the line is buffered.
		line := strings.TrimPrefix(string(peeked), "\n")
		if _, err := b.in.Discard(own); err != nil {
			return nil, err
		}
		b.previous = '\n'
		if strings.HasPrefix(line, scriptStarted) {
			b.startSession(line)
		}
	}

	buffered, _ := b.in.Peek(b.in.Buffered())
	n := 1
	for n < len(buffered) && !b.mayPrecedeOwnLine(buffered[n-1], buffered[n]) {
		n++
	}
	b.previous = buffered[n-1]
	return take(b.in, n)
}

// mayPrecedeOwnLine reports whether one of script's own lines, or the LF before it, could start between two bytes.
func (b *scriptBody) mayPrecedeOwnLine(before, after byte) bool {
	return (before == '\n' && b.mayStartOwnLine(after)) || (after == '\n' && before != '\r')
}

func (b *scriptBody) mayStartOwnLine(first byte) bool {
	return first == scriptDone[0] || (b.bsd && first == bsdExit[0]) || (b.translated && first >= 0x80)
}

// ownLine returns the number of bytes up to the end of the line at offset, if that line is one of script's own.
// Otherwise it returns 0.
func (b *scriptBody) ownLine(offset int) int {
	first, err := b.in.Peek(offset + 1)
	if err != nil || !b.mayStartOwnLine(first[offset]) {
		return 0
	}
	if first[offset] == bsdExit[0] {
		return b.exitStatusLine(offset)
	}
	line := cmp.Or(b.peekLine(offset, scriptDone), b.peekLine(offset, scriptStarted))
	if line == "" && b.translated && peekUntilSure(b.in, offset, datedLine) {
		line = b.peekLine(offset, "")
	}
	if line == "" || (b.hasKnownDates && !isOwnLine(strings.TrimRight(line, "\r\n"))) {
		return 0
	}
	return offset + len(line)
}

// exitStatusLine is ownLine for the line in which BSD's script gives the exit status, right before its footer.
func (b *scriptBody) exitStatusLine(offset int) int {
	line := b.peekLine(offset, bsdExit)
	if line == "" || !startsWith(b.in, offset+len(line), scriptDone) {
		return 0
	}
	return offset + len(line)
}

// peekLine returns the line at offset with its line end, if that line starts with prefix. Otherwise it returns "". It
// also returns "" for a line that ends in CR LF, because such a line came through the terminal and so is the
// program's output.
func (b *scriptBody) peekLine(offset int, prefix string) string {
	if !startsWith(b.in, offset, prefix) {
		return ""
	}
	const longest = 4096 // A longer line is taken for output, so that it is not held back without limit.
	for n := offset + len(prefix); n < offset+longest; n++ {
		peeked, err := b.in.Peek(n + 1)
		if bytes.HasSuffix(peeked, []byte("\r\n")) && !b.resaved {
			break
		}
		if err != nil || peeked[n] == '\n' {
			return string(peeked[offset:])
		}
	}
	return ""
}
