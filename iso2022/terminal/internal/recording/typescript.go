package recording

import (
	"bufio"
	"bytes"
	"io"
	"strconv"
	"strings"
)

// The lines that script(1) writes around the output.
const (
	scriptStarted = "Script started on "
	scriptDone    = "Script done on "
	bsdExit       = "Command exit status: "

	byteOrderMark = "\uFEFF"
)

// longestLead bounds the words before the date in one of script's own lines.
const longestLead = 60

// datedLine reports whether a line starts as util-linux's own do in any language:
// some words, a date with its zone, perhaps another word, and a bracket.
func datedLine(line []byte) verdict {
	const date = " 9999-99-99 99:99:99+99:99 "
	start, matched := 0, 0
	for i := 0; i < len(line); i++ {
		c, want := line[i], date[min(matched, len(date)-1)]
		switch {
		case c < ' ' || matched == 0 && i > longestLead || i > start+len(date)+longestLead/2 && matched > 0:
			return no
		case matched == len(date):
			if c == '[' {
				return yes
			}
		case c == want || want == '9' && '0' <= c && c <= '9' || want == '+' && c == '-' || matched == 0 && c == 0xA0:
			if matched++; matched == 1 {
				start = i
			}
		case matched > 0:
			i, matched = start, 0
		}
	}
	return maybe
}

func isTypescript(head []byte) verdict {
	head = bytes.TrimPrefix(head, []byte(byteOrderMark))
	english, dated := hasPrefix(scriptStarted)(head), datedLine(head)
	if dated == yes { // so might a line of any log
		// datedLine has found a bracket within this length.
		_, details, found := bytes.Cut(head[:min(len(head), 3*longestLead)], []byte(" ["))
		if !found {
			return english
		}
		dated = max(hasPrefix(`COMMAND="`)(details), hasPrefix(`TERM="`)(details), hasPrefix(`TTY="`)(details), hasPrefix("<")(details))
	}
	return max(english, dated)
}

func (r *Recording) openTypescript(in *bufio.Reader, timing io.Reader) error {
	body := &scriptBody{in: in, previous: '\n'}
	if startsWith(in, 0, byteOrderMark) {
		_, _ = in.Discard(len(byteOrderMark)) // cannot fail after the peek
	}
	if peekUntilSure(in, 0, isTypescript) {
		header, err := readScriptHeader(in)
		if err != nil {
			return err
		}
		r.Size = Size{Cols: numberAfter(header, ` COLUMNS="`), Rows: numberAfter(header, ` LINES="`)}
		body.translated, body.resaved = !strings.HasPrefix(header, scriptStarted), strings.HasSuffix(header, "\r\n")
		if body.bsd = !strings.Contains(header, "["); body.bsd {
			_, _ = in.Discard(max(body.lineLength(0, "Command: "), body.lineLength(0, "command: ")))
		}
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

// peekUntilSure reads no further than test needs to judge the input from offset on.
func peekUntilSure(in *bufio.Reader, offset int, test func([]byte) verdict) bool {
	for n := offset + 1; ; n++ {
		b, err := in.Peek(n)
		if err != nil {
			return false
		}
		if v := test(b[offset:]); v == yes || v == no {
			return v == yes
		}
	}
}

// readScriptHeader may read several lines, as the header quotes the command.
func readScriptHeader(in *bufio.Reader) (string, error) {
	var header []byte
	for lineStart, hasCommand := 0, false; ; {
		piece, err := in.ReadSlice('\n')
		if err != nil && err != bufio.ErrBufferFull {
			return "", unexpected(err)
		}
		if header = append(header, piece...); len(header) > MaxFrame {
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

// numberAfter returns the number after the last key in s, or 0.
func numberAfter(s, key string) int {
	at := strings.LastIndex(s, key)
	if at < 0 {
		return 0
	}
	digits := s[at+len(key):]
	n, _ := strconv.Atoi(digits[:len(digits)-len(strings.TrimLeft(digits, "0123456789"))])
	return n
}

// startsWith reads no further than it must to see whether in has prefix at offset.
func startsWith(in *bufio.Reader, offset int, prefix string) bool {
	for i := range len(prefix) {
		if b, err := in.Peek(offset + i + 1); err != nil || b[offset+i] != prefix[i] {
			return false
		}
	}
	return true
}

// scriptBody reads a typescript's output without script's own lines, which also
// stand in the middle of a file that was appended to.
type scriptBody struct {
	in         *bufio.Reader
	previous   byte
	translated bool // its own lines are not in English
	resaved    bool // they end in CR LF, as an editor or a mailer left them
	bsd        bool
	afterOwn   bool // the last line was one of its own
}

func (b *scriptBody) next() ([]byte, error) {
	for {
		first, err := b.in.Peek(1)
		if err != nil {
			return nil, err
		}
		// The line feed before the last line is script's too, unless a CR makes it look like output.
		own := 0
		if first[0] == '\n' && b.previous != '\r' {
			own = b.ownLine(1)
		} else if b.previous == '\n' {
			own = b.ownLine(0)
		}
		if own == 0 && b.afterOwn && b.translated && first[0] == '\n' { // Swedish adds an empty line
			own = 1
		}
		b.afterOwn = own > 1
		if own == 0 {
			break
		}
		if _, err := b.in.Discard(own); err != nil {
			return nil, err
		}
		b.previous = '\n'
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

// ownLine returns the length through one of script's own lines at offset, or 0.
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

// lineLength returns the length through the line that starts at offset with prefix,
// or 0. A line that came through the terminal, ending in CR LF, is output.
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
