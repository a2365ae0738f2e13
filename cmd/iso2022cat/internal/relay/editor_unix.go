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
	last keyEffect // the effect of the last byte that was typed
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
	// A run with no character left may still have written a header, which is no key.
	if run := e.coded.Bytes()[start:]; len(e.decode(run)) > 0 {
		e.last = addsByte
		e.remember(bytes.Clone(run))
	} else {
		e.coded.Truncate(start)
	}
}

func (e *lineEditor) typeASCII(key byte) {
	switch e.last = effectOf(key, e.last, e.modes); {
	case e.last == addsByte:
		e.remember([]byte{key})
		e.coded.WriteByte(key)
		e.disarmEcho(controls.Code(key))
		return
	case e.last == erasesByte && len(e.line) > 0:
		e.eraseCharacter()
		return
	// The system finds the start of a word by bytes, so it could stop inside a character.
	case e.last == erasesWord && slices.ContainsFunc(e.line, isRun):
		e.eraseWord()
		return
	case e.last == killsLine && e.modes.Lflag&(unix.ECHOK|unix.ECHOKE) == unix.ECHOK|unix.ECHOKE:
		for _, entry := range e.line {
			e.protectPrompt(entry)
		}
	}
	e.coded.WriteByte(key)
	if e.last != noEffect && e.last != quotesNext {
		e.line = nil
	}
}

// antidotes has, for each key whose echo would change how later output is read, the control that undoes that echo.
var antidotes = map[controls.Code]controls.Code{controls.SO: controls.SI, controls.ESC: controls.CAN}

// disarmEcho types the antidote of a key that is echoed as it is. The antidote is erased at once, so that the program
// never reads it.
func (e *lineEditor) disarmEcho(key controls.Code) {
	antidote, isNeeded := antidotes[key]
	erase := e.modes.Cc[unix.VERASE]
	if isNeeded && e.modes.Lflag&(unix.ECHO|unix.ECHOCTL) == unix.ECHO && erase != noKey &&
		effectOf(byte(antidote), addsByte, e.modes) == addsByte {
		e.coded.Write([]byte{byte(antidote), erase})
	}
}

// isRun reports whether an entry of the line is a run, and not an ASCII key.
func isRun(entry []byte) bool { return len(entry) > 1 || entry[0] >= utf8.RuneSelf }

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

// eraseCharacter takes back the last character. It erases the whole of a run, and types the rest of that run again.
func (e *lineEditor) eraseCharacter() {
	if last := e.eraseEntry(); isRun(last) {
		text := e.decode(last)
		_, size := utf8.DecodeLastRune(text)
		e.typeRun(text[:len(text)-size])
	}
}

// eraseWord takes back any blanks at the end of the line, and the word before them.
func (e *lineEditor) eraseWord() {
	endsInBlank := func() bool {
		last := string(e.line[len(e.line)-1])
		return last == " " || last == "\t"
	}
	for len(e.line) > 0 && endsInBlank() {
		e.eraseEntry()
	}
	for len(e.line) > 0 && !endsInBlank() {
		e.eraseEntry()
	}
}

// eraseEntry takes back the last entry of the line, and returns that entry.
func (e *lineEditor) eraseEntry() []byte {
	last := e.line[len(e.line)-1]
	e.line = e.line[:len(e.line)-1]
	e.protectPrompt(last)
	e.coded.Write(bytes.Repeat([]byte{e.modes.Cc[unix.VERASE]}, len(last)))
	return last
}

// protectPrompt prepares the screen for the erasing of an entry. The echo clears one column for each byte, so
// the display must leave out the clearing for each byte that took no column.
func (e *lineEditor) protectPrompt(entry []byte) {
	if isRun(entry) && e.modes.Lflag&(unix.ECHO|unix.ECHOE|unix.ECHOPRT) == unix.ECHO|unix.ECHOE {
		e.display.skipErasures(graphicBytes(entry) - columnsOf(e.decode(entry)))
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
