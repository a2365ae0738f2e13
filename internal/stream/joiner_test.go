package stream

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/iso2022"
)

func TestPiecesOfAnySizeGiveTheSameText(t *testing.T) {
	p, err := iso2022.Lookup("MARC-8")
	if err != nil {
		t.Fatal(err)
	}
	const copies = 2000
	in, want := []byte(strings.Repeat("\xe2e\x1b$1!0!\x1b(B", copies)+"\x1b"), strings.Repeat("é一", copies)+"\ufffd"
	for _, size := range []int{1, 2, 7, iso2022.MaxPiece - 1, iso2022.MaxPiece + 1, 3 * iso2022.MaxPiece} {
		var out strings.Builder
		composer := NewJoiner(Transformed(norm.NFC, &out))
		decoder := NewJoiner(Transformed(p.NewDecoder(), composer))
		for piece := range slices.Chunk(in, size) {
			if n, err := decoder.Write(piece); n != len(piece) || err != nil {
				t.Fatal(n, err)
			}
		}
		if decoder.Close() != nil || composer.Close() != nil || out.String() != want {
			t.Errorf("pieces of %d: got %d bytes, want %d", size, out.Len(), len(want))
		}
	}
}

func TestAJoinerCopiesOnlyTheStartOfALongPiece(t *testing.T) {
	piece := bytes.Repeat([]byte("x"), 8*iso2022.MaxPiece)
	copied, inPlace := 0, 0
	joiner := NewJoiner(func(src []byte, _ bool) (int, error) {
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
