//go:build unix

package relay

import (
	"bytes"
	"io"
	"time"

	"golang.org/x/sys/unix"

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
	lines   lineSplitter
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

// sendCoded sends what the encoder has written. The program may change the modes while a write waits, so each write
// is short.
func (k *keySender) sendCoded() error {
	for k.coded.Len() > 0 {
		modes, err := k.pty.modes()
		if err != nil {
			return err
		}
		if _, err := k.pty.master.Write(k.lines.split(k.coded.Next(maxLine), modes)); err != nil {
			return err
		}
	}
	return nil
}

// sendEnd passes on the end of the input, until the pseudo-terminal is closed. A terminal has only the end-of-file
// key for that. The key ends only one read, so it is pressed again whenever the program has read all its input. If
// the program turns off line editing while the key is waiting, Linux gives the program a NUL in the key's place.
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
