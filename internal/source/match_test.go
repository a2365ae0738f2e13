package source

import (
	"strings"
	"testing"
	"testing/iotest"
)

func TestDetectionIsLinearInAHeadThatTrickles(t *testing.T) {
	const length = 60000
	examined := 0
	s := New(iotest.OneByteReader(strings.NewReader(strings.Repeat(" ", length))), Options{})
	s.Matches(func(head []byte) Match {
		examined += len(head)
		return Maybe
	})
	if len(s.ahead) != length || examined > 20*length {
		t.Errorf("the tests examined %d bytes of %d", examined, len(s.ahead))
	}
}
