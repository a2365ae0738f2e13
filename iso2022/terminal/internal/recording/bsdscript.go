package recording

import (
	"bufio"
	"encoding/binary"
	"errors"
	"io"
	"time"

	"example.com/iso2022/internal/source"
)

// bsdHeader is the length of the header that script -r writes before each frame, on BSD and macOS. The header has
// the frame's length and seconds in 64 bits each, and its microseconds and direction in 32 bits each, all in the
// byte order of the recording machine. The first frame has the direction 's'.
const bsdHeader = 24

// bsdOrder returns the byte order that the first frame's header shows, or nil if the header is not a first
// frame's.
func bsdOrder(header []byte) binary.ByteOrder {
	switch string(header[20:bsdHeader]) {
	case "s\x00\x00\x00":
		return binary.LittleEndian
	case "\x00\x00\x00s":
		return binary.BigEndian
	}
	return nil
}

func isBSDScript(head []byte) source.Match {
	const noLength = "\x00\x00\x00\x00\x00\x00\x00\x00"
	switch v := source.HasPrefix(noLength)(head); {
	case v == source.No || len(head) < bsdHeader:
		return min(v, source.Maybe)
	case bsdOrder(head) == nil:
		return source.No
	}
	return source.Yes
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
			seconds, micros := uint32(order.Uint64(header[8:])), order.Uint32(header[16:])
			clock := time.Duration(seconds)*time.Second + time.Duration(micros)*time.Microsecond
			if direction != 's' {
				now = after(now, (clock - last).Seconds())
			}
			last = clock
			switch direction {
			case 'o':
				left = int(length)
			case 's', 'e', 'i': // start, end and input; keystrokes are never shown, because they may hold passwords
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
