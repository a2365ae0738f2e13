package recording

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"time"
)

// What script -r writes on BSD and macOS: before each frame, its length and
// seconds in 64 bits, and its microseconds and direction in 32, in the byte
// order of the machine. The first frame has the direction 's'.
const bsdHeader = 24

func bsdOrder(header []byte) binary.ByteOrder {
	switch string(header[20:bsdHeader]) {
	case "s\x00\x00\x00":
		return binary.LittleEndian
	case "\x00\x00\x00s":
		return binary.BigEndian
	}
	return nil
}

func isBSDScript(head []byte) verdict {
	const noLength = "\x00\x00\x00\x00\x00\x00\x00\x00"
	switch v := hasPrefix(noLength)(head); {
	case v == no || len(head) < bsdHeader:
		return min(v, maybe)
	case bsdOrder(head) == nil:
		return no
	}
	return yes
}

func (r *Recording) openBSDScript(in *bufio.Reader) error {
	first, err := in.Peek(bsdHeader)
	if err != nil {
		return unexpected(err)
	}
	order := bsdOrder(first)
	if order == nil {
		return errors.New("this is not a recording of script -r")
	}
	var (
		header    [bsdHeader]byte
		last, now time.Duration
		left      int
	)
	r.Timed = true
	r.next = func() (Frame, error) {
		for left == 0 {
			if _, err := io.ReadFull(in, header[:]); err != nil {
				return Frame{}, err
			}
			length, direction := order.Uint64(header[:]), order.Uint32(header[20:])
			if length > MaxFrame {
				return Frame{}, frameTooLong(length)
			}
			clock := time.Duration(uint32(order.Uint64(header[8:])))*time.Second + time.Duration(order.Uint32(header[16:]))*time.Microsecond
			if direction != 's' {
				now = after(now, (clock - last).Seconds())
			}
			switch last = clock; direction {
			case 'o':
				left = int(length)
			case 's', 'e', 'i': // keystrokes are never shown, as they may hold passwords
				if _, err := in.Discard(int(length)); err != nil {
					return Frame{}, unexpected(err)
				}
			default:
				return Frame{}, errors.New("a frame of script -r has an unknown direction")
			}
		}
		data, err := take(in, left)
		left -= len(data)
		return Frame{Time: now, Data: data}, unexpected(err)
	}
	return nil
}
