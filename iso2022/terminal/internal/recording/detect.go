package recording

import (
	"bytes"
	"encoding/binary"
	"time"
)

// verdict is what the first bytes say of one format.
type verdict uint8

const (
	no         verdict = iota
	maybe              // too few bytes to tell
	likely             // they start its signature, and more should follow at once
	unfinished         // it is the format, unless the rest of its header says otherwise
	yes
)

// A pause of this length settles a doubt.
var patience = [...]time.Duration{maybe: 100 * time.Millisecond, likely: 2 * time.Second, unfinished: 2 * time.Second}

// is reads until test can tell.
func (s *source) is(test func(head []byte) verdict) bool {
	for {
		v := test(s.head)
		if v == no || v == yes || len(s.head) > MaxFrame || !s.extend(patience[v]) {
			return v >= unfinished
		}
		// Each test reads all of the head, so a long head must grow by a fair part, or pause, before the next test.
		const short, moment = 1024, 10 * time.Millisecond
		for enough := len(s.head) + len(s.head)/8; short < len(s.head) && len(s.head) < enough && s.extend(moment); {
		}
	}
}

func detect(s *source) Format {
	switch {
	case s.is(isBSDScript):
		return BSDScript
	case s.is(isTypescript):
		return Typescript
	case s.is(isAsciicast):
		return Asciicast
	case s.is(isTtyrec):
		return Ttyrec
	}
	return Raw
}

func hasPrefix(signature string) func([]byte) verdict {
	return func(head []byte) verdict {
		n := min(len(head), len(signature))
		switch {
		case string(head[:n]) != signature[:n]:
			return no
		case n == len(signature):
			return yes
		case 2*n > len(signature):
			return likely
		}
		return maybe
	}
}

func isBzip2(head []byte) verdict {
	if len(head) < 4 {
		return min(hasPrefix("BZh")(head), maybe)
	}
	if head[3] < '1' || head[3] > '9' {
		return no
	}
	const block, end = "1AY&SY", "\x17rE8P\x90"
	return max(hasPrefix("BZh"+string(head[3])+block)(head), hasPrefix("BZh"+string(head[3])+end)(head))
}

// isTtyrec has no signature to go by, but a frame's header has zero bytes
// where text has none.
func isTtyrec(head []byte) verdict {
	if len(head) > 6 && head[6] > 0x0F || len(head) > 7 && head[7] != 0 { // a million microseconds or more
		return no
	}
	if len(head) < ttyrecHeader {
		return maybe
	}
	seconds, micros, length := parseTtyrecHeader(head)
	const year1990, year2070 = 631152000, 3155760000
	switch {
	case micros >= 1e6:
		return no
	case year1990 <= seconds && seconds < year2070:
		return yes
	case seconds >= 1<<16 || length == 0 || bytes.HasPrefix(head, []byte("\xff\xfe")):
		return no
	case seconds == 0 || length < 4:
		return yes
	case len(head) < ttyrecHeader+4:
		return maybe
	case binary.LittleEndian.Uint32(head[ttyrecHeader:]) < 1<<16:
		return no // text in UTF-32, which would pass for a clock that starts near zero
	}
	return yes
}
