package marc

import (
	"bytes"
	"fmt"
	"slices"
	"unicode/utf8"
)

func isHigh(b byte) bool { return b >= utf8.RuneSelf }

// isBadCode reports whether b cannot stand in a place that has room for only one byte. Decoding such a byte would
// give several bytes, or none.
func isBadCode(b byte) bool { return isHigh(b) || b == escape }

// replaceBadCodes puts a blank in place of each bad code in the leader, the directory and the indicators. It returns
// an error that names the first such place, or nil. The input does not change.
func (r *record) replaceBadCodes() (first error) {
	// blanked returns data, or a copy if there is a bad code among its first n bytes.
	blanked := func(data []byte, n int, place string, tag []byte) []byte {
		at := slices.IndexFunc(data[:n], isBadCode)
		if at < 0 {
			return data
		}
		if first == nil {
			if tag != nil {
				place += fmt.Sprintf(" of field %q", tag)
			}
			first = fmt.Errorf("the byte %02X in %s is replaced by a blank", data[at], place)
		}
		data = bytes.Clone(data)
		for i, b := range data[:n] {
			if isBadCode(b) {
				data[i] = ' '
			}
		}
		return data
	}
	copy(r.leader[:], blanked(r.leader[:], leaderLength, "the leader", nil))
	for i := range r.fields {
		const indicators = 2
		f := &r.fields[i]
		f.tag = blanked(f.tag, len(f.tag), "the tag", f.tag)
		f.extra = blanked(f.extra, len(f.extra), "the directory entry", f.tag)
		if len(f.data) > indicators && f.data[indicators] == subfieldMark {
			f.data = blanked(f.data, indicators, "an indicator", f.tag)
		}
	}
	return first
}
