package marc

import (
	"bufio"
	"io"
)

// scanner cuts a file into records at the record terminators. It does not go by the lengths in the leaders,
// because a careless conversion makes the lengths wrong but leaves the terminators in place.
type scanner struct {
	in     *bufio.Reader
	offset int64  // the offset of the next byte that in will give
	rest   []byte // a record to return next, which was found after a record with no terminator
	// skipping is set while the scanner passes over bytes that are too many to be one record.
	skipping bool
}

func newScanner(r io.Reader) *scanner {
	return &scanner{in: bufio.NewReaderSize(r, 2*MaxRecord)}
}

// next returns the bytes that should be the next record, and their offset in the input. Unless there is an error
// the bytes are never empty. They are valid only until the next call.
func (s *scanner) next() (b []byte, offset int64, err error) {
	b, s.rest = s.rest, nil
	if b != nil {
		return b, s.offset - int64(len(b)), nil
	}
	for {
		b, err = s.in.ReadSlice(recordEnd)
		s.offset += int64(len(b))
		if err != nil && err != bufio.ErrBufferFull && (err != io.EOF || len(b) == 0) {
			return nil, 0, err
		}
		b = trimFiller(b)
		if len(b) == 0 {
			s.skipping = s.skipping && err == bufio.ErrBufferFull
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

// lastRecord returns the index of a leader whose record ends exactly at the end of b, or -1 if there is none. It
// lets the scanner find a good record that follows damaged bytes.
func lastRecord(b []byte) int {
	for i := max(len(b)-MaxRecord, 0); i+leaderLength < len(b); i++ {
		if number(b[i:i+5]) == len(b)-i && (i == 0 || Detect(b[i:])) {
			return i
		}
	}
	return -1
}
