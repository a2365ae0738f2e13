//go:build unix

package relay

import (
	"bytes"
	"io"
	"time"

	"golang.org/x/sys/unix"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
)

// keyEncoder encodes keys. It is an *iso2022.Writer or a *lineEditor.
type keyEncoder interface {
	io.WriteCloser
	Flush() error
}

// keySender encodes the input, and sends it to the program.
type keySender struct {
	faults  faultCounter
	pty     *pseudoTerminal
	display *display
	encoder keyEncoder
	coded   bytes.Buffer // what the encoder has written, and the program has not yet been sent
	// lineLength is the number of bytes that were sent since the last line end.
	lineLength int
}

func newKeySender(pty *pseudoTerminal, display *display, profile *iso2022.Profile, isTyped bool) *keySender {
	k := &keySender{pty: pty, display: display}
	profile = profile.With(iso2022.Options{
		Initial: profile.Options().Initial, PassControls: true, OmitFaults: true, OnFault: k.faults.add,
	})
	// The system's own line editing is right for UTF-8, and for an encoding that has one byte for each character.
	t := traits.Of(profile)
	if isTyped && t.ExtendsASCII && !t.IsSingleByte && !t.ReadsUTF8 && profile.Options().Initial[iso2022.G0] == nil {
		k.encoder = newLineEditor(&k.coded, profile, pty, display)
	} else {
		k.encoder = profile.NewWriter(&k.coded)
	}
	return k
}

// sendAll sends the input and then its end. It returns when the pseudo-terminal has been closed.
func (k *keySender) sendAll(in io.Reader) {
	buffer := make([]byte, 4<<10)
	for {
		n, readErr := in.Read(buffer)
		faultsBefore := k.faults.total().Count
		// The encoder cannot fail, because it leaves faults out and writes to memory.
		_, _ = k.encoder.Write(buffer[:n])
		if readErr == nil {
			_ = k.encoder.Flush()
		} else {
			_ = k.encoder.Close()
		}
		if k.faults.total().Count > faultsBefore {
			k.display.ring()
		}
		if k.sendCoded() != nil {
			return
		}
		if readErr != nil {
			k.sendEnd()
			return
		}
	}
}

// sendCoded sends what the encoder has written. A terminal that edits lines drops the end of a very long line, so
// such a line is handed over in parts, by the end-of-file key.
func (k *keySender) sendCoded() error {
	for k.coded.Len() > 0 {
		if k.lineLength == maxLine {
			k.lineLength = 0
			if modes, err := k.pty.modes(); err == nil && editsLines(modes) {
				if _, err := k.pty.master.Write([]byte{modes.Cc[unix.VEOF]}); err != nil {
					return err
				}
			}
		}
		part := k.coded.Next(maxLine - k.lineLength)
		if _, err := k.pty.master.Write(part); err != nil {
			return err
		}
		k.countLine(part)
	}
	return nil
}

// countLine updates lineLength. Any key that may empty the line starts the count afresh, because the end-of-file key
// on an empty line would end the program's input.
func (k *keySender) countLine(sent []byte) {
	for _, b := range sent {
		switch code := controls.Code(b); {
		case code == controls.DEL || code == controls.BS:
			k.lineLength = max(k.lineLength-1, 0)
		case staysInLine(code):
			k.lineLength++
		default:
			k.lineLength = 0
		}
	}
}

// staysInLine reports whether a byte is usually plain data to a terminal that edits lines.
func staysInLine(code controls.Code) bool {
	return !code.IsC0() || code == controls.HT || code == controls.ESC || isShift(code)
}

// sendEnd passes on the end of the input, until the pseudo-terminal is closed. A terminal has only the end-of-file
// key for that. The key ends one read, and is lost if the program changes the modes before that read. So the key is
// pressed again whenever the program has read all its input.
func (k *keySender) sendEnd() {
	const (
		interval = 20 * time.Millisecond
		// A program that reads single keys may take the key as data, so it gets the key later, and ever more rarely.
		firstRawPause = 10 * interval
	)
	for idle, rawPause := time.Duration(0), firstRawPause; ; time.Sleep(interval) {
		modes, err := k.pty.modes()
		if err != nil {
			return
		}
		switch {
		case k.pty.hasUnreadInput() || modes.Cc[unix.VEOF] == noKey:
			idle = 0
			continue
		case editsLines(modes):
			idle, rawPause = 0, firstRawPause
		case idle < rawPause:
			idle += interval
			continue
		default:
			idle, rawPause = 0, 2*rawPause
		}
		if _, err := k.pty.master.Write([]byte{modes.Cc[unix.VEOF]}); err != nil {
			return
		}
	}
}

// editsLines reports whether the system collects whole lines for the program, and obeys the erase key.
func editsLines(modes *unix.Termios) bool { return modes.Lflag&unix.ICANON != 0 }
