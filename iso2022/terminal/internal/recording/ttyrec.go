package recording

import (
	"bufio"
	"encoding/binary"
	"io"
	"time"
)

// ttyrecHeader is the length of the header before each frame: seconds, microseconds and length, in 32 bits each.
const ttyrecHeader = 12

func parseTtyrecHeader(b []byte) (seconds, micros, length uint32) {
	return binary.LittleEndian.Uint32(b), binary.LittleEndian.Uint32(b[4:]), binary.LittleEndian.Uint32(b[8:])
}

func (r *Recording) openTtyrec(in *bufio.Reader) {
	var (
		header    [ttyrecHeader]byte
		last, now time.Duration
		started   bool
		left      int // the unread bytes of the current frame, which is passed on in pieces
	)
	r.Timed = true
	r.next = func() (Frame, error) {
		for left == 0 {
			if _, err := io.ReadFull(in, header[:]); err != nil {
				return Frame{}, err
			}
			seconds, micros, length := parseTtyrecHeader(header[:])
			if length > MaxFrame {
				return Frame{}, frameTooLong(uint64(length))
			}
			clock := time.Duration(seconds)*time.Second + time.Duration(micros)*time.Microsecond
			if !started {
				last, started = clock, true
			}
			// As in ttyplay, each frame is timed from the frame before, so a clock that steps back does no harm.
			now = after(now, (clock - last).Seconds())
			last, left = clock, int(length)
		}
		data, err := take(in, left)
		left -= len(data)
		return Frame{Time: now, Data: data}, unexpected(err)
	}
}
