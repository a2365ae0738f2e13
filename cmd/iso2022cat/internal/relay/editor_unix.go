//go:build unix

package relay

import (
	"bytes"
	"slices"
	"unicode"
	"unicode/utf8"

	"golang.org/x/sys/unix"
	"golang.org/x/text/width"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
)

// lineEditor encodes typed keys in an encoding that extends ASCII and has characters of several bytes.
//
// The system's erase key takes back one byte, so the editor presses that key as often as a character needs. Each run
// of characters outside ASCII is encoded to stand alone. So erasing or killing a line cannot lose a designation that
// later text needs, and the echo never leaves the program's output in another set.
type lineEditor struct {
	*stream.Joiner
	coded   *bytes.Buffer
	profile *iso2022.Profile
	pty     *pseudoTerminal
	display *display

	modes *unix.Termios // the modes of the pseudo-terminal during the current write
	// line has the bytes of each ASCII key and each run in the line that is being edited. Only the last maxRemembered
	// are kept.
	line [][]byte
}

// maxRemembered bounds the entries of lineEditor.line, and so its memory.
const maxRemembered = 1024

func newLineEditor(coded *bytes.Buffer, profile *iso2022.Profile, pty *pseudoTerminal, display *display) *lineEditor {
	e := &lineEditor{coded: coded, profile: profile, pty: pty, display: display}
	e.Joiner = stream.NewJoiner(e.encode)
	return e
}

// Flush does nothing, because the editor holds back only the start of a character that is cut.
func (e *lineEditor) Flush() error { return nil }

// encode is the stream.Consumer of the keys.
func (e *lineEditor) encode(keys []byte, atEOF bool) (used int, err error) {
	if e.modes, err = e.pty.modes(); err != nil {
		return len(keys), nil // The program has gone.
	}
	for used < len(keys) {
		if n := runLength(keys[used:], atEOF); n > 0 {
			e.typeRun(keys[used : used+n])
			used += n
		} else if keys[used] < utf8.RuneSelf {
			e.typeASCII(keys[used])
			used++
		} else {
			break
		}
	}
	return used, nil
}

// runLength returns the length of the whole characters outside ASCII with which keys starts.
func runLength(keys []byte, atEOF bool) (n int) {
	for n < len(keys) && keys[n] >= utf8.RuneSelf && (atEOF || utf8.FullRune(keys[n:])) {
		_, size := utf8.DecodeRune(keys[n:])
		n += size
	}
	return n
}

func (e *lineEditor) typeRun(text []byte) {
	start := e.coded.Len()
	w := e.profile.NewWriter(e.coded)
	_, _ = w.Write(text) // The writer cannot fail, because it leaves faults out and writes to memory.
	_ = w.Close()
	// A run that was left out may still have written a header, which is no key.
	if run := e.coded.Bytes()[start:]; len(e.decode(run)) > 0 {
		e.remember(bytes.Clone(run))
	} else {
		e.coded.Truncate(start)
	}
}

func (e *lineEditor) typeASCII(key byte) {
	isErase := key == e.modes.Cc[unix.VERASE] && key != noKey
	if isErase && editsLines(e.modes) && len(e.line) > 0 {
		e.erase()
		return
	}
	e.coded.WriteByte(key)
	if isErase || !staysInLine(controls.Code(key)) {
		e.line = nil
		return
	}
	e.remember([]byte{key})
	echoesAsItIs := editsLines(e.modes) && e.modes.Lflag&(unix.ECHO|unix.ECHOCTL) == unix.ECHO
	if controls.Code(key) == controls.SO && echoesAsItIs && e.modes.Cc[unix.VERASE] != noKey {
		// The echo of Ctrl-N would shift all later output. An SI that is erased at once shifts back, and the program
		// never reads that SI.
		e.coded.Write([]byte{byte(controls.SI), e.modes.Cc[unix.VERASE]})
	}
}

func (e *lineEditor) remember(coded []byte) {
	if !editsLines(e.modes) {
		e.line = nil
		return
	}
	if len(e.line) == maxRemembered {
		e.line = slices.Delete(e.line, 0, maxRemembered/2)
	}
	e.line = append(e.line, coded)
}

// erase takes back the last character. It erases the whole of the last run, and types the rest of that run again.
func (e *lineEditor) erase() {
	last := e.line[len(e.line)-1]
	e.line = e.line[:len(e.line)-1]
	e.coded.Write(bytes.Repeat([]byte{e.modes.Cc[unix.VERASE]}, len(last)))
	if len(last) == 1 && last[0] < utf8.RuneSelf {
		return
	}
	text := e.decode(last)
	if e.modes.Lflag&(unix.ECHO|unix.ECHOE) == unix.ECHO|unix.ECHOE {
		// The echo clears one column for each byte, so the surplus must be spaces and not the prompt.
		e.display.advance(graphicBytes(last) - columnsOf(text))
	}
	if _, size := utf8.DecodeLastRune(text); size < len(text) {
		e.typeRun(text[:len(text)-size])
	}
}

func (e *lineEditor) decode(run []byte) []byte {
	text, _ := e.profile.NewDecoder().Bytes(run) // A decoder fails only in strict mode.
	return text
}

func graphicBytes(coded []byte) (n int) {
	for _, b := range coded {
		if !controls.Code(b).IsC0() {
			n++
		}
	}
	return n
}

// columnsOf returns the width of text on a UTF-8 terminal.
func columnsOf(text []byte) (columns int) {
	for _, r := range string(text) {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.Is(unicode.Mn, r):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			columns += 2
		default:
			columns++
		}
	}
	return columns
}
