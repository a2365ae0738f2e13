// Package stream feeds a decoder or an encoder with a stream that arrives in pieces of any size.
package stream

import "example.com/iso2022/iso2022"

// Consumer processes as much as it can from the start of src, and returns the number of bytes that it used. It may
// leave only a character or sequence that the end of src cuts off, which must be shorter than iso2022.MaxPiece.
// atEOF says that no more input will come.
type Consumer func(src []byte, atEOF bool) (int, error)

// Joiner is an io.WriteCloser that feeds a Consumer. It keeps the bytes that the Consumer left at the end of one
// piece, and joins them to the start of the next piece.
type Joiner struct {
	consume Consumer
	left    []byte // the bytes that the Consumer has not yet used
}

// NewJoiner returns a Joiner that writes to consume.
func NewJoiner(consume Consumer) *Joiner { return &Joiner{consume: consume} }

// Write gives piece to the Consumer. If the Consumer fails, Write returns the error and the number of bytes of
// piece that the Consumer used. It then drops the bytes kept from earlier pieces, so that the caller can go on
// after the bad bytes.
func (j *Joiner) Write(piece []byte) (int, error) {
	size := len(piece)
	// Only the start of the piece is copied, to complete the kept bytes. The Consumer reads the rest in place.
	for len(j.left) > 0 && len(piece) > 0 {
		old, added := len(j.left), min(len(piece), iso2022.MaxPiece)
		j.left = append(j.left, piece[:added]...)
		n, err := j.consume(j.left, false)
		if err != nil {
			j.left = j.left[:0]
			return max(size-len(piece)+n-old, 0), err
		}
		if n >= old && added < len(piece) {
			j.left, piece = j.left[:0], piece[n-old:]
		} else {
			j.left, piece = append(j.left[:0], j.left[n:]...), piece[added:]
		}
	}
	if len(piece) > 0 {
		n, err := j.consume(piece, false)
		if err != nil {
			return size - len(piece) + n, err
		}
		j.left = append(j.left, piece[n:]...)
	}
	return size, nil
}

// Close ends the stream: it gives any kept bytes to the Consumer, with atEOF set.
func (j *Joiner) Close() error {
	_, err := j.consume(j.left, true)
	j.left = nil
	return err
}
