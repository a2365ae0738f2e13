package marc

import (
	"bufio"
	"io"
)

// scanner cuts a file at its record terminators, which stay right when the lengths are not.
type scanner struct {
	in     *bufio.Reader
	offset int64  // of the next byte
	rest   []byte // a record that followed one with no terminator
	// skipping is set inside something that is too long for a record.
	skipping bool
}

func newScanner(r io.Reader) *scanner {
	return &scanner{in: bufio.NewReaderSize(r, 2*MaxRecord)}
}

// next returns what should be a record, borrowed until the next call. It is never empty.
func (s *scanner) next() (b []byte, offset int64, err error) {
	if b, s.rest = s.rest, nil; b != nil {
		return b, s.offset - int64(len(b)), nil
	}
	for {
		b, err = s.in.ReadSlice(recordEnd)
		s.offset += int64(len(b))
		if err != nil && err != bufio.ErrBufferFull && (err != io.EOF || len(b) == 0) {
			return nil, 0, err
		}
		if b = trimFiller(b); len(b) == 0 {
			continue
		}
		offset = s.offset - int64(len(b))
		skipped := s.skipping
		s.skipping = err == bufio.ErrBufferFull
		if start := lastRecord(b); start >= 0 && skipped {
			return b[start:], offset + int64(start), nil
		} else if start > 0 {
			b, s.rest = b[:start], b[start:]
		}
		if !skipped {
			return b, offset, nil
		}
	}
}

// lastRecord finds a leader whose length reaches just to the end of b, or returns -1.
func lastRecord(b []byte) int {
	for i := max(len(b)-MaxRecord, 0); i+leaderLength < len(b); i++ {
		if number(b[i:i+5]) == len(b)-i && (i == 0 || Detect(b[i:])) {
			return i
		}
	}
	return -1
}
