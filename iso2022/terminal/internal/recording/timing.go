package recording

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"
	"time"

	"example.com/iso2022/internal/source"
)

// timingLog pairs a typescript with its timing log. Each line of the log is an entry, in script(1)'s classic form,
// "delay bytes", or in its advanced form, "type delay details".
type timingLog struct {
	body  *scriptBody
	lines *bufio.Scanner
	line  int

	inputLog, outputLog string
	size                Size
	now                 time.Duration
	left                int  // the unread bytes of the current entry
	isInput             bool // those bytes are keystrokes, which script logged in the file with the output
	resize              Size
	ended               bool // the timing log has no more entries
	surplus             bool // the typescript has output after the last entry
}

func (r *Recording) openTiming(body *scriptBody, timing *source.Source) error {
	in, err := source.Decompress(timing)
	if err != nil {
		return fmt.Errorf("timing log: %w", err)
	}
	t := &timingLog{body: body, lines: bufio.NewScanner(in), size: r.Size}
	err = t.advance()
	r.Timed, r.Size = true, t.size
	r.next = t.next
	return err
}

func (t *timingLog) next() (Frame, error) {
	for {
		if err := t.advance(); err != nil {
			return Frame{}, err
		}
		frame := Frame{Time: t.now, Resize: t.resize}
		var err error
		switch {
		case t.resize != Size{}:
			t.resize = Size{}
			return frame, nil
		case t.ended:
			frame.Data, err = t.body.next()
			if err == io.EOF && t.surplus {
				err = fmt.Errorf("%w: its timing log ends before its output", ErrCutShort)
			}
			t.surplus = t.surplus || len(frame.Data) > 0
			return frame, err
		}
		frame.Data, err = take(t.body.in, t.left)
		t.left -= len(frame.Data)
		if err != nil || !t.isInput {
			return frame, unexpected(err)
		}
	}
}

// advance reads entries until it finds one that has bytes or a new size.
func (t *timingLog) advance() error {
	for t.left == 0 && t.resize == (Size{}) && !t.ended {
		if !t.lines.Scan() {
			t.ended = true
			if err := t.lines.Err(); err != nil && ownError(err) != ErrCutShort {
				return fmt.Errorf("timing log: %w", err)
			}
			break
		}
		t.line++
		fields := strings.Fields(strings.TrimPrefix(t.lines.Text(), "\uFEFF"))
		if err := t.parse(fields); err != nil {
			// If only the last line is cut off, the log simply ends there.
			t.ended = t.line > 1 && len(fields) < 3 && err == errTimingSyntax && !t.lines.Scan()
			if !t.ended {
				return fmt.Errorf("timing log, line %d: %w", t.line, err)
			}
		}
	}
	return nil
}

var errTimingSyntax = errors.New("not in script's classic or advanced form")

func (t *timingLog) parse(fields []string) error {
	if len(fields) == 0 {
		return nil
	}
	kind := "O"
	if fields[0][0] > '9' {
		kind, fields = fields[0], fields[1:]
	}
	if len(fields) < 2 {
		return errTimingSyntax
	}
	delay, err := strconv.ParseFloat(strings.Replace(fields[0], ",", ".", 1), 64)
	if err != nil {
		return errTimingSyntax
	}
	t.now = after(t.now, delay)
	details := strings.Join(fields[2:], " ")
	switch kind {
	case "O", "I":
		length, err := strconv.ParseUint(fields[1], 10, 64)
		if err != nil {
			return errTimingSyntax
		}
		if length > MaxFrame {
			return frameTooLong(length)
		}
		t.isInput = kind == "I"
		if !t.isInput || t.inputLog == t.outputLog {
			t.left = int(length)
		}
	case "S":
		if fields[1] == "SIGWINCH" {
			t.resize = Size{Cols: numberAfter(details, "COLS="), Rows: numberAfter(details, "ROWS=")}
		}
	case "H":
		t.noteHeader(fields[1], details)
	default:
		return errTimingSyntax
	}
	return nil
}

func (t *timingLog) noteHeader(name, value string) {
	switch name {
	case "COLUMNS":
		t.size.Cols, _ = strconv.Atoi(value)
	case "LINES":
		t.size.Rows, _ = strconv.Atoi(value)
	case "INPUT_LOG":
		t.inputLog = value
	case "OUTPUT_LOG":
		t.outputLog = value
	}
}
