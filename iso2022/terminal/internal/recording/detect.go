package recording

import (
	"bytes"
	"encoding/binary"
	"time"

	"example.com/iso2022/internal/binaryfile"
)

// verdict says how sure it is, from the first bytes, that the input has one format. A higher value is surer.
type verdict uint8

const (
	no         verdict = iota
	maybe              // there are too few bytes to tell
	likely             // the bytes start the format's signature, and more should follow at once
	unfinished         // the input has the format, unless the rest of the header says otherwise
	yes
)

// patience is how long a live input may be silent before each doubtful verdict is taken as final.
var patience = [...]time.Duration{maybe: 100 * time.Millisecond, likely: 2 * time.Second, unfinished: 2 * time.Second}

// is reports whether the input passes a test. It reads more until the test can tell, or until the input pauses or
// ends.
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
	case s.is(isDocker): // Some Docker streams would pass the looser test for ttyrec.
		return Docker
	case s.is(isTtyrec):
		return Ttyrec
	}
	return Raw
}

// hasPrefix returns a test for input that starts with signature.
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

// isSkippableFrame tests for a frame that zstd passes over. Its sixteen signatures are "P*M" to "_*M" and CAN, and
// its length follows. Text in the place of that length would stand for more than any real frame has.
func isSkippableFrame(head []byte) verdict {
	const headerLength, longest = 8, 128 << 20
	switch {
	case len(head) > 0 && (head[0]&0xF0 != 'P' || hasPrefix("*M\x18")(head[1:]) == no):
		return no
	case len(head) < len("P*M\x18"):
		return maybe
	case len(head) < headerLength:
		return likely
	case binary.LittleEndian.Uint32(head[4:]) >= longest:
		return no
	}
	return yes
}

// isTtyrec tests for ttyrec. The format has no signature, but the header of a frame has zero bytes where text has
// none.
func isTtyrec(head []byte) verdict {
	if len(head) > 6 && head[6] > 0x0F || len(head) > 7 && head[7] != 0 { // The field of microseconds would be over a million.
		return no
	}
	if len(head) < ttyrecHeader {
		return maybe
	}
	seconds, micros, length := parseTtyrecHeader(head)
	switch {
	case micros >= 1e6 || length > MaxFrame:
		return no
	case year1990 <= seconds && seconds < year2070:
		return isTtyrecFrame(head)
	case seconds >= 1<<16 || length == 0 || bytes.HasPrefix(head, []byte("\xff\xfe")):
		return no
	case seconds == 0 || length < 4:
		return isTtyrecFrame(head)
	case len(head) < ttyrecHeader+4:
		return maybe
	case binary.LittleEndian.Uint32(head[ttyrecHeader:]) < 1<<16:
		return no // This is text in UTF-32, which would otherwise pass for a clock that starts near zero.
	}
	return isTtyrecFrame(head)
}

// isTtyrecFrame tests what follows a possible first header. Many binary files start with numbers that could be
// such a header. So the frame must look like a terminal's output, or a second header must follow it.
func isTtyrecFrame(head []byte) verdict {
	const textSample, longestGap = 32, 366 * 24 * 60 * 60
	seconds, _, length := parseTtyrecHeader(head)
	rest, wanted := head[ttyrecHeader:], min(int(length), textSample)
	start, hasSignature := rest[:min(len(rest), wanted)], binaryfile.HasSignature(head[:ttyrecHeader])
	looksLikeOutput := length > 0 && !hasSignature && bytes.IndexByte(start, 0) < 0 && !binaryfile.IsLikely(start)
	hasSecondHeader := len(rest) >= int(length)+ttyrecHeader
	switch {
	case looksLikeOutput && len(start) < wanted:
		return unfinished
	case looksLikeOutput:
		return yes
	case !hasSecondHeader && hasSignature:
		return maybe
	case !hasSecondHeader:
		return likely
	}
	nextSeconds, micros, nextLength := parseTtyrecHeader(rest[length:])
	isEmpty := nextLength == 0 && nextSeconds < year1990
	if micros >= 1e6 || isEmpty || nextLength > MaxFrame || max(seconds, nextSeconds)-min(seconds, nextSeconds) > longestGap {
		return no
	}
	return yes
}

// A ttyrec's clock starts between these times, in seconds since 1970, or else near zero.
const year1990, year2070 = 631152000, 3155760000
