package marc

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
)

// These constants describe the structure of a record in ISO 2709.
const (
	leaderLength = 24
	codingAt     = 9 // At this place in the leader, MARC 21 has 'a' for Unicode and a blank for MARC-8.

	subfieldMark, fieldEnd, recordEnd = 0x1F, 0x1E, 0x1D
)

// MaxRecord is the most bytes that a record can have, since the leader gives the length in five digits.
const MaxRecord = 99999

// number returns the value of decimal digits, or -1 if any byte is not a digit.
func number(digits []byte) (n int) {
	for _, b := range digits {
		if b < '0' || b > '9' {
			return -1
		}
		n = n*10 + int(b-'0')
	}
	return n
}

// record is a parsed record. Its fields point into the bytes that it was parsed from.
type record struct {
	leader [leaderLength]byte
	fields []field
	// lengthDigits and startDigits are how many digits a directory entry has for a field's length and start.
	lengthDigits, startDigits int
}

// field is one field of a record.
type field struct {
	tag, extra []byte // the parts of the field's directory entry that come before and after the two numbers
	data       []byte // the contents of the field, without its terminator
	at         int    // where data starts in the record
}

// parse fills r from the bytes of one record, and checks that the leader and the directory match the data. b must
// not be empty. It ends in a record terminator unless the record was cut short.
func (r *record) parse(b []byte) error {
	switch {
	case b[len(b)-1] != recordEnd:
		return errors.New("it is cut short")
	case len(b) < leaderLength+2 || number(b[:5]) < 0:
		return errors.New("it does not start with a leader")
	case number(b[:5]) != len(b):
		return fmt.Errorf("its leader says %d bytes, but it has %d", number(b[:5]), len(b))
	}
	copy(r.leader[:], b)
	r.fields, r.lengthDigits, r.startDigits = r.fields[:0], number(b[20:21]), number(b[21:22])
	extra := max(number(b[22:23]), 0)
	if r.lengthDigits <= 0 || r.startDigits <= 0 {
		// The leader does not give usable numbers, so assume those of MARC 21.
		r.lengthDigits, r.startDigits, extra = 4, 5, 0
	}
	base, entryLength := number(b[12:17]), 3+r.lengthDigits+r.startDigits+extra
	if base <= leaderLength || base >= len(b) || b[base-1] != fieldEnd || (base-1-leaderLength)%entryLength != 0 {
		return errors.New("its directory does not end where the leader says")
	}
	data, covered := b[base:len(b)-1], 0
	for entry := range slices.Chunk(b[leaderLength:base-1], entryLength) {
		length, start := number(entry[3:][:r.lengthDigits]), number(entry[3+r.lengthDigits:][:r.startDigits])
		if length <= 0 || start < 0 || start > len(data)-length || start > 0 && data[start-1] != fieldEnd || bytes.IndexByte(data[start:], fieldEnd) != length-1 {
			return fmt.Errorf("field %q is not where the directory says", entry[:3])
		}
		covered += length
		if covered > len(data) {
			return errors.New("its fields overlap")
		}
		r.fields = append(r.fields, field{entry[:3], entry[entryLength-extra:], data[start : start+length-1], base + start})
	}
	if covered < len(data) {
		return errors.New("it has data that its directory does not list")
	}
	return nil
}

// appendTo appends the record to dst, with its length and directory worked out from the fields as they now are. It
// returns an error if a number needs more digits than the format gives it.
func (r *record) appendTo(dst []byte) ([]byte, error) {
	at, start := len(dst), 0
	dst = append(dst, r.leader[:]...)
	for _, f := range r.fields {
		entry, length := len(dst), len(f.data)+1
		dst = fmt.Appendf(append(dst, f.tag...), "%0*d%0*d", r.lengthDigits, length, r.startDigits, start)
		if len(dst)-entry > len(f.tag)+r.lengthDigits+r.startDigits {
			return nil, fmt.Errorf("field %q grows to %d bytes from byte %d, more than the directory can give", f.tag, length, start)
		}
		dst, start = append(dst, f.extra...), start+length
	}
	dst = append(dst, fieldEnd)
	base := len(dst) - at
	for _, f := range r.fields {
		dst = append(append(dst, f.data...), fieldEnd)
	}
	dst = append(dst, recordEnd)
	if len(dst)-at > MaxRecord {
		return nil, fmt.Errorf("it grows to %d bytes, and a record may have %d", len(dst)-at, MaxRecord)
	}
	copy(dst[at:], fmt.Sprintf("%05d", len(dst)-at))
	copy(dst[at+12:], fmt.Sprintf("%05d", base))
	return dst, nil
}
