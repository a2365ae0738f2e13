package advice

import (
	"bytes"
	"strings"
	"testing"

	"example.com/iso2022/iso2022/guess"
)

func TestEvidenceKeepsOnlySamples(t *testing.T) {
	const size = 4 * guess.MaxSample
	for offset, want := range map[int64]string{
		size - 1: "", // The fault is in an earlier piece, which is no longer at hand.
		size + 1: strings.Repeat("b", guess.MaxSample),
		2 * size: "",
	} {
		var e evidence
		e.Note(bytes.Repeat([]byte("a"), size))
		e.Note(bytes.Repeat([]byte("b"), size))
		e.NoteFault(offset)
		if len(e.head) != guess.MaxSample/4 || string(e.aroundFault) != want {
			t.Errorf("a fault at %d keeps %d bytes of the head and %d around it", offset, len(e.head), len(e.aroundFault))
		}
	}
}
