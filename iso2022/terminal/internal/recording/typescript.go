package recording

import (
	"bufio"
	"bytes"
	"strconv"
	"strings"

	"example.com/iso2022/internal/source"
)

// These start the lines that script(1) itself writes around the output.
const (
	scriptStarted = "Script started on "
	scriptDone    = "Script done on "
	bsdExit       = "Command exit status: "

	byteOrderMark = "\uFEFF"
)

// longestLead is the most bytes that come before the date in one of script's own lines.
const longestLead = 60

// datedLine tests whether a line starts as the lines of util-linux's script do, in any language: some words, a
// date with its time zone, perhaps another word, and a bracket.
func datedLine(line []byte) source.Match {
	const date = " 9999-99-99 99:99:99+99:99 "
	start, matched := 0, 0
	for i := 0; i < len(line); i++ {
		c, want := line[i], date[min(matched, len(date)-1)]
		switch {
		case c < ' ' || matched == 0 && i > longestLead || i > start+len(date)+longestLead/2 && matched > 0:
			return source.No
		case matched == len(date):
			if c == '[' {
				return source.Yes
			}
		case c == want || want == '9' && '0' <= c && c <= '9' || want == '+' && c == '-' || matched == 0 && c == 0xA0:
			matched++
			if matched == 1 {
				start = i
			}
		case matched > 0:
			i, matched = start, 0
		}
	}
	return source.Maybe
}

func isTypescript(head []byte) source.Match {
	head = bytes.TrimPrefix(head, []byte(byteOrderMark))
	english, dated := source.HasPrefix(scriptStarted)(head), datedLine(head)
	if dated == source.Yes { // A line of any log might have such a date, so the words after the bracket must be script's too.
		// datedLine has found a bracket within this length.
		_, details, found := bytes.Cut(head[:min(len(head), 3*longestLead)], []byte(" ["))
		if !found {
			return english
		}
		dated = max(source.HasPrefix(`COMMAND="`)(details), source.HasPrefix(`TERM="`)(details), source.HasPrefix(`TTY="`)(details), source.HasPrefix("<")(details))
	}
	return max(english, dated)
}

func (r *Recording) openTypescript(in *bufio.Reader, timing *source.Source) error {
	body := &scriptBody{in: in, previous: '\n'}
	if startsWith(in, 0, byteOrderMark) {
		_, _ = in.Discard(len(byteOrderMark)) // This cannot fail, because the bytes are buffered.
	}
	if peekUntilSure(in, 0, isTypescript) {
		header, err := readScriptHeader(in)
		if err != nil {
			return err
		}
		r.Size = Size{Cols: numberAfter(header, ` COLUMNS="`), Rows: numberAfter(header, ` LINES="`)}
		body.translated, body.resaved = !strings.HasPrefix(header, scriptStarted), strings.HasSuffix(header, "\r\n")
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
		if !hasCommand || bytes.HasSuffix(bytes.TrimRight(line, "\r\n"), []byte("]")) {
			return string(header), nil
		}
		lineStart = len(header)
	}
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
}

// startSession is called after the header of each session. BSD's script names the command on a line of its own
// there, which startSession leaves out.
func (b *scriptBody) startSession(header string) {
	b.bsd = !strings.Contains(header, "[")
	if b.bsd {
		_, _ = b.in.Discard(max(b.lineLength(0, "Command: "), b.lineLength(0, "command: "))) // The line is buffered.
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
	for n < len(buffered) && !(buffered[n-1] == '\n' && b.mayStartOwnLine(buffered[n])) && !(buffered[n] == '\n' && buffered[n-1] != '\r') {
		n++
	}
	b.previous = buffered[n-1]
	return take(b.in, n)
}

func (b *scriptBody) mayStartOwnLine(first byte) bool {
	return first == scriptDone[0] || b.bsd && first == bsdExit[0] || b.translated && first >= 0x80
}

// ownLine returns the number of bytes up to the end of the line at offset, if that line is one of script's own.
// Otherwise it returns 0.
func (b *scriptBody) ownLine(offset int) int {
	first, err := b.in.Peek(offset + 1)
	switch {
	case err != nil || !b.mayStartOwnLine(first[offset]):
		return 0
	case b.translated && peekUntilSure(b.in, offset, datedLine):
		return b.lineLength(offset, "")
	case b.bsd && first[offset] == bsdExit[0]:
		return b.lineLength(offset, bsdExit)
	}
	return max(b.lineLength(offset, scriptDone), b.lineLength(offset, scriptStarted))
}

// lineLength returns the number of bytes up to the end of the line at offset, if that line starts with prefix.
// Otherwise it returns 0. It also returns 0 for a line that ends in CR LF, because such a line came through the
// terminal and so is the program's output.
func (b *scriptBody) lineLength(offset int, prefix string) int {
	if !startsWith(b.in, offset, prefix) {
		return 0
	}
	const longest = 4096
	for n := offset + len(prefix); n < longest; n++ {
		line, err := b.in.Peek(n + 1)
		switch {
		case err != nil:
			return len(line)
		case bytes.HasSuffix(line, []byte("\r\n")) && !b.resaved:
			return 0
		case line[n] == '\n':
			return n + 1
		}
	}
	return 0
}
