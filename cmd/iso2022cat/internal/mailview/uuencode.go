package mailview

import (
	"bytes"
	"regexp"
	"slices"
	"sync"
)

// uuDecoder removes the uuencode encoding, as POSIX describes it. It passes on any line that is not code.
type uuDecoder struct {
	mixedText
	inCode    bool // whether a "begin" line has come, and its "end" line has not
	hasBegun  bool
	isDamaged bool
}

var uuBegin = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^begin [0-7]{1,4}( |$)`) })

func (d *uuDecoder) appendLine(dst, text []byte, _ bool) (out []byte, keepsLineEnd bool) {
	trimmed := bytes.TrimRight(text, " \t\r")
	switch {
	case len(trimmed) == 0 && (d.inCode || !d.hasBegun):
	case !d.inCode && uuBegin().Match(trimmed):
		d.inCode, d.hasBegun = true, true
	case d.inCode && string(trimmed) == "end":
		d.inCode = false
	case d.inCode && isUUCode(trimmed):
		start := len(dst)
		dst = appendUUDecoded(dst, trimmed)
		d.noteDecoded(dst[start:])
	default:
		d.isDamaged = d.isDamaged || d.inCode
		return d.appendText(dst, text), true
	}
	return dst, false
}

// uuValue returns the six bits that a character stands for. Both SPACE and '`' stand for 0.
func uuValue(character byte) byte { return (character - ' ') & 0x3F }

// isUUCode reports whether a line has the length that its first character states. Some encoders add a checksum, and
// a line may have lost the spaces at its end.
func isUUCode(line []byte) bool {
	const longestChecksum, mostLost = 2, 3
	size := 1 + (int(uuValue(line[0]))+2)/3*4
	isOutsideCode := func(b byte) bool { return b < ' ' || b > '`' }
	return size-mostLost <= len(line) && len(line) <= size+longestChecksum && !slices.ContainsFunc(line, isOutsideCode)
}

func appendUUDecoded(dst, line []byte) []byte {
	var bits, count uint
	end := len(dst) + int(uuValue(line[0]))
	for i := 1; len(dst) < end; i++ {
		bits, count = bits<<6, count+6
		if i < len(line) {
			bits |= uint(uuValue(line[i]))
		}
		if count >= 8 {
			count -= 8
			dst = append(dst, byte(bits>>count))
		}
	}
	return dst
}

func (d *uuDecoder) damage() (reason string, isLoss bool) {
	switch {
	case !d.hasBegun:
		return `the uuencoded text has no "begin" line; it is shown as it is`, false
	case d.isDamaged || d.inCode:
		return "the uuencoded text is damaged or cut short, so some of it may be wrong or missing", false
	}
	return "", false
}
