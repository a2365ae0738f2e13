package iso2022_test

import (
	"errors"
	"fmt"
	"io"
	"log"
	"net"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

// This example sends Arabic text in ISO 9036 over a link that uses frames. A frame is SOH, a heading, STX, the
// text, ETX and a binary check byte. The receiver answers each frame with ACK or NAK.
func Example_framedLink() {
	arabic, err := iso2022.Lookup("ISO_9036")
	if err != nil {
		log.Fatal(err)
	}
	arabic = arabic.With(iso2022.Options{Strict: true})
	near, far := net.Pipe()
	defer near.Close()
	go receiveFrames(arabic, far)

	frame, err := arabic.NewEncoder().Bytes([]byte("\x0110\x02سلام\x03"))
	if err != nil {
		log.Fatal(err)
	}
	// The first check byte is wrong. That byte is also ESC, which the decoder must not take for the start of a sequence.
	for _, check := range []byte{byte(controls.ESC), parity(frame[1:])} {
		var answer [1]byte
		if _, err := near.Write(append(frame, check)); err != nil {
			log.Fatal(err)
		}
		if _, err := io.ReadFull(near, answer[:]); err != nil {
			log.Fatal(err)
		}
		fmt.Println(controls.Code(answer[0]))
	}
	// Output:
	// NAK
	// heading 10, text سلام
	// ACK
}

// receiveFrames reads frames from conn and answers each, until conn fails.
func receiveFrames(p *iso2022.Profile, conn net.Conn) {
	defer conn.Close()
	for r := p.NewReader(conn); ; {
		heading, text, sound, err := readFrame(r)
		if err != nil {
			return
		}
		answer := controls.NAK
		if sound {
			fmt.Printf("heading %s, text %s\n", heading, text)
			answer = controls.ACK
		}
		if _, err := conn.Write([]byte{byte(answer)}); err != nil {
			return
		}
	}
}

// readFrame reads one frame. sound reports whether the frame's check byte is right.
func readFrame(r *iso2022.Reader) (heading, text []byte, sound bool, err error) {
	const maxFrame = 1024
	field, sum := &heading, byte(0)
	for len(heading)+len(text) < maxFrame {
		ev, err := r.Next()
		if err != nil {
			return nil, nil, false, err
		}
		sum ^= parity(ev.Raw)
		switch {
		case ev.Kind == iso2022.KindText:
			*field = append(*field, ev.Text...)
		case ev.Code == controls.SOH:
			heading, text, field, sum = nil, nil, &heading, 0
		case ev.Code == controls.STX:
			field = &text
		case ev.Code == controls.ETX:
			var check [1]byte
			_, err := io.ReadFull(r, check[:]) // Read gives the check byte without decoding it.
			return heading, text, check[0] == sum, err
		}
	}
	return nil, nil, false, errors.New("frame too long")
}

// parity returns the exclusive or of all the bytes.
func parity(data []byte) (sum byte) {
	for _, b := range data {
		sum ^= b
	}
	return sum
}
