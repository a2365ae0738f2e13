// Package testkit has the helpers and the cases that the tests of several packages share.
package testkit

import (
	"testing"

	"golang.org/x/text/transform"
)

// Cutter says how a test cuts its input into pieces. Each call returns the size of the next piece.
type Cutter func() int

// PiecesOf returns a Cutter that gives pieces of one size.
func PiecesOf(size int) Cutter { return func() int { return size } }

// Uncut returns a Cutter that gives the whole input as one piece.
func Uncut() Cutter { return PiecesOf(1 << 30) }

// CutAt returns a Cutter that cuts the input once, after point bytes.
func CutAt(point int) Cutter {
	return func() int {
		size := point
		point = 1 << 30
		return size
	}
}

// Drive gives all of src to t, in the pieces that next chooses, and returns the output and the last error. Each
// call of Transform gets room bytes for its output. Drive fails the test if t makes no progress, or leaves input
// unread without an error.
func Drive(tb testing.TB, t transform.Transformer, src []byte, next Cutter, room int) (out []byte, err error) {
	tb.Helper()
	dst := make([]byte, room)
	for start, end := 0, min(next(), len(src)); ; {
		nDst, nSrc, err := t.Transform(dst, src[start:end:end], end == len(src))
		out, start = append(out, dst[:nDst]...), start+nSrc
		switch {
		case err == transform.ErrShortDst:
			if nDst+nSrc == 0 {
				tb.Fatalf("no progress at %d in %q", start, src)
			}
		case err == nil && start != end:
			tb.Fatalf("stopped at %d of %d with no error in %q", start, end, src)
		case end == len(src) || (err != nil && err != transform.ErrShortSrc):
			return out, err
		default:
			end = min(end+next(), len(src))
		}
	}
}
