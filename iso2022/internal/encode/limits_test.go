package encode_test

import (
	"errors"
	"strings"
	"testing"

	"example.com/iso2022/internal/costtest"
	"example.com/iso2022/iso2022"
)

func TestTheEncoderLooksAheadOnlySoFar(t *testing.T) {
	// GB 2312 and CNS 11643 both have the first character, and only CNS 11643 has the last.
	const gb2312, cns11643 = "\x1b$)A", "\x1b$)G"
	for shared, want := range map[int]string{32: cns11643, 33: gb2312} {
		got, err := mustLookup(t, "ISO-2022-CN").NewEncoder().Bytes([]byte(strings.Repeat("一", shared) + "們\n"))
		if !strings.HasPrefix(string(got), want) || err != nil {
			t.Errorf("%d shared characters give %.4q, %v; want %q", shared, got, err, want)
		}
	}
}

func TestTheEncoderLeavesRoomForTheSecondHalfOfADoubleMark(t *testing.T) {
	p := mustLookup(t, "MARC-8").With(iso2022.Options{Strict: true})
	text := "t\u0361s" + strings.Repeat("\u0301", iso2022.MaxMarks-1)
	coded, err := p.NewEncoder().String(text)
	if back, decodeErr := p.NewDecoder().String(coded); back != text || errors.Join(err, decodeErr) != nil {
		t.Errorf("got %+q, %v, %v", back, err, decodeErr)
	}
	// With the second half, one more mark would be too many for a decoder.
	_, err = p.NewEncoder().String(text + "\u0301")
	if fault, ok := errors.AsType[*iso2022.Error](err); !ok || fault.Cause != iso2022.Unencodable || fault.Offset != int64(len(text)) {
		t.Errorf("one more mark gives %v", err)
	}
}

func TestShortTextIsNotWorthLearning(t *testing.T) {
	p := mustLookup(t, "ISO-8859-1")
	encode := func() {
		if got, err := p.NewEncoder().String("déjà vu"); got != "d\xe9j\xe0 vu" || err != nil {
			t.Fatalf("got %q, %v", got, err)
		}
	}
	encode() // The first use builds the profile's tables.
	const runs, nodeBytes = 100, 3 << 10
	allocated := costtest.Allocated(func() {
		for range runs {
			encode()
		}
	})
	if allocated/runs >= nodeBytes {
		t.Errorf("each encoder allocated %d bytes, which is room for a node of the transducer", allocated/runs)
	}
}
