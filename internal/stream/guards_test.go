package stream_test

import (
	"bytes"
	"testing"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
)

func TestAJoinerCopiesOnlyTheStartOfALongPiece(t *testing.T) {
	piece := bytes.Repeat([]byte("x"), 8*iso2022.MaxPiece)
	copied, inPlace := 0, 0
	joiner := stream.NewJoiner(func(src []byte, _ bool) (int, error) {
		switch {
		case len(src) == 1:
			return 0, nil // The joiner has to keep this byte for the next piece.
		case &src[len(src)-1] == &piece[len(piece)-1]:
			inPlace += len(src)
		default:
			copied += len(src)
		}
		return len(src), nil
	})
	for _, p := range [][]byte{{'x'}, piece} {
		if _, err := joiner.Write(p); err != nil {
			t.Fatal(err)
		}
	}
	if copied != 1+iso2022.MaxPiece || inPlace != len(piece)-iso2022.MaxPiece {
		t.Errorf("the consumer got %d copied bytes and %d in place", copied, inPlace)
	}
}
