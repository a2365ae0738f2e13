// Package testkit has the helpers and the cases that the tests of several packages share.
package testkit

import (
	"testing"

	"golang.org/x/text/transform"
)

// Cutter gives the size of each next piece of input.
type Cutter func() int

func PiecesOf(size int) Cutter { return func() int { return size } }

func Uncut() Cutter { return PiecesOf(1 << 30) }

func CutAt(point int) Cutter {
	return func() int {
		size := point
		point = 1 << 30
		return size
	}
}

// Drive runs t to the end, with room bytes of output a call.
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
		case end == len(src) || err != nil && err != transform.ErrShortSrc:
			return out, err
		default:
			end = min(end+next(), len(src))
		}
	}
}
