package iso2022_test

import (
	"bytes"
	"fmt"
	"log"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

// This example receives Japanese text in frames like those of ASTM E1381. A frame is STX, a digit, some bytes of the
// message, ETB or ETX, a checksum of two hex digits, CR and LF. ETB says that the message goes on in the next frame.
//
// The sender cuts the message after it is encoded, so a frame may end inside a character or an escape sequence. The
// receiver must therefore take the frames apart first, and give one machine only the bytes of the message.
func Example_framedLink() {
	japanese := mustLookup("ISO-2022-JP").With(iso2022.Options{Strict: true})
	message, err := japanese.NewEncoder().Bytes([]byte("P|1|山田\r"))
	if err != nil {
		log.Fatal(err)
	}
	// The first frame ends after the first byte of 田. The second is damaged on the way, and is sent again.
	first, second := makeFrame('1', message[:10], controls.ETB), makeFrame('2', message[10:], controls.ETX)
	damaged := bytes.Replace(second, []byte("D"), []byte("?"), 1)

	r := frameReceiver{machine: japanese.NewMachine()}
	for _, frame := range [][]byte{first, damaged, second} {
		answer, err := r.receive(frame)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(answer)
	}
	// Output:
	// "P|1|" at 2
	// "山" at 9
	// ACK
	// NAK
	// "田" at 11
	// end of record
	// ACK
}

// These are the numbers of bytes in a frame before and after its part of the message.
const frameHeader, frameTrailer = 2, 5

// makeFrame returns the frame that carries a part of a message.
func makeFrame(number byte, part []byte, end controls.Code) []byte {
	frame := fmt.Appendf(nil, "%c%c%s%c", controls.STX, number, part, end)
	var sum byte
	for _, b := range frame[1:] {
		sum += b
	}
	return fmt.Appendf(frame, "%02X\r\n", sum)
}

// frameReceiver decodes the message in a series of frames.
type frameReceiver struct {
	machine *iso2022.Machine
	unread  []byte // the start of a character or a sequence that the latest frame has cut
}

// receive takes one frame, which ends at LF, and returns the answer to send. It tells the machine of every byte that
// is not part of the message, so that offsets count all the bytes on the link.
func (r *frameReceiver) receive(frame []byte) (answer controls.Code, err error) {
	// The frame is checked before it is decoded, so that a damaged frame cannot change the machine's sets.
	end := len(frame) - frameTrailer
	if end < frameHeader || !bytes.Equal(frame, makeFrame(frame[1], frame[frameHeader:end], controls.Code(frame[end]))) {
		r.machine.Skip(len(frame))
		return controls.NAK, nil
	}
	r.machine.Skip(frameHeader)
	r.unread = append(r.unread, frame[frameHeader:end]...)
	for {
		ev, n, err := r.machine.Next(r.unread, false)
		switch {
		case err == iso2022.ErrNeedMore:
			r.machine.Skip(frameTrailer)
			return controls.ACK, nil
		case err != nil:
			return 0, err
		case ev.Kind == iso2022.KindText:
			fmt.Printf("%q at %d\n", ev.Text, ev.Offset)
		case ev.IsControl(controls.CR):
			fmt.Println("end of record")
		}
		r.unread = r.unread[n:]
	}
}
