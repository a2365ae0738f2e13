// Package stream pushes a stream's pieces through decoders and encoders.
package stream

import "example.com/iso2022/iso2022"

// Consumer takes what it can from the start of src and returns how much. It
// leaves only a unit that is cut off, which is shorter than iso2022.MaxPiece.
type Consumer func(src []byte, atEOF bool) (int, error)

// Joiner gives a Consumer what it left of one piece again, before the next.
// As an io.WriteCloser, it says atEOF on Close.
type Joiner struct {
	consume Consumer
	left    []byte
}

// NewJoiner returns a Joiner that writes to consume.
func NewJoiner(consume Consumer) *Joiner { return &Joiner{consume: consume} }

// Write returns with an error how much of piece the Consumer took. It then drops what
// was left of earlier pieces, so that a caller can go on after the bad bytes.
func (j *Joiner) Write(piece []byte) (int, error) {
	size := len(piece)
	// Only the start of the piece is copied; the rest is read where it is.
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

// Close ends the stream.
func (j *Joiner) Close() error {
	_, err := j.consume(j.left, true)
	j.left = nil
	return err
}
