package recording

import (
	"bytes"
	"encoding/binary"
	"unicode"

	"example.com/iso2022/internal/binaryfile"
	"example.com/iso2022/internal/source"
)

func detect(s *source.Source) Format {
	switch {
	case s.Matches(isBSDScript):
		return BSDScript
	case s.Matches(isTypescript):
		return Typescript
	case s.Matches(func(head []byte) source.Match { return isAsciicast(head, hasEnded(s), false) }):
		return Asciicast
	case s.Matches(isDocker): // Some Docker streams would pass the looser test for ttyrec.
		return Docker
	case s.Matches(isTtyrec):
		return Ttyrec
	}
	return Raw
}

func hasEnded(s *source.Source) bool {
	_, err := s.Peek(0)
	return err != nil
}

// isTtyrec tests for ttyrec. The format has no signature, but the header of a frame has zero bytes where text has
// none.
func isTtyrec(head []byte) source.Match {
	// With these bytes, the field of microseconds would be over a million.
	if (len(head) > 6 && head[6] > 0x0F) || (len(head) > 7 && head[7] != 0) {
		return source.No
	}
	if len(head) < ttyrecHeader {
		return source.Maybe
	}
	seconds, micros, length := parseTtyrecHeader(head)
	switch {
	case micros >= 1e6 || length > MaxFrame:
		return source.No
	case year1990 <= seconds && seconds < year2070:
		return isTtyrecFrame(head)
	case seconds >= 1<<16 || length == 0 || bytes.HasPrefix(head, []byte("\xff\xfe")):
		return source.No
	case seconds == 0 || length < 4:
		return isTtyrecFrame(head)
	case len(head) < ttyrecHeader+4:
		return source.Maybe
	case binary.LittleEndian.Uint32(head[ttyrecHeader:]) <= unicode.MaxRune:
		return source.No // This is text in UTF-32, which would otherwise pass for a clock that starts near zero.
	}
	return isTtyrecFrame(head)
}

// isTtyrecFrame tests what follows a possible first header. Many binary files start with numbers that could be
// such a header. So the frame must look like a terminal's output, or a second header must follow it.
//
// Chinese or Japanese in UTF-16 can look like both a header and output. Its frame is then longer than any that a
// recorder writes, so a long frame needs the second header, or the end of the input in that place.
func isTtyrecFrame(head []byte) source.Match {
	const textSample, longestUsualFrame = 32, 64 << 10
	const longestGap = 366 * 24 * 60 * 60
	seconds, _, length := parseTtyrecHeader(head)
	rest, wanted := head[ttyrecHeader:], min(int(length), textSample)
	start, hasSignature := rest[:min(len(rest), wanted)], binaryfile.HasSignature(head[:ttyrecHeader])
	looksLikeOutput := length > 0 && !hasSignature && bytes.IndexByte(start, 0) < 0 && !binaryfile.IsLikely(start)
	hasSecondHeader := len(rest) >= int(length)+ttyrecHeader
	switch {
	case looksLikeOutput && length <= longestUsualFrame:
		if len(start) < wanted {
			return source.Unfinished
		}
		return source.Yes
	case looksLikeOutput && len(rest) == int(length):
		return source.Unfinished
	case !hasSecondHeader && hasSignature:
		return source.Maybe
	case !hasSecondHeader:
		return source.Likely
	}
	nextSeconds, micros, nextLength := parseTtyrecHeader(rest[length:])
	isEmpty := nextLength == 0 && nextSeconds < year1990
	gap := max(seconds, nextSeconds) - min(seconds, nextSeconds)
	if micros >= 1e6 || isEmpty || nextLength > MaxFrame || gap > longestGap {
		return source.No
	}
	return source.Yes
}

// A ttyrec's clock starts between these times, in seconds since 1970, or else near zero.
const year1990, year2070 = 631152000, 3155760000
