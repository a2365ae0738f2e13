package marc

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// These constants describe the structure of a record in ISO 2709.
const (
	leaderLength = 24
	codingAt     = 9 // At this place in the leader, MARC 21 has 'a' for Unicode and a blank for MARC-8.

	subfieldMark = 0x1F
	fieldEnd     = 0x1E
	recordEnd    = 0x1D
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
	stated     span   // the two numbers
	data       []byte // the contents of the field, without its terminator
	at         int    // where data starts in the record

	// chooseCodings fills in the rest.
	shape      shape
	designates bool // whether data has a designation of the legacy coding
	margin     int  // see marginOfUTF8
	isLegacy   bool // whether the field is read in the legacy coding rather than as UTF-8
}

// find returns the first field that has the tag, or nil.
func (r *record) find(tag string) *field {
	for i := range r.fields {
		if string(r.fields[i].tag) == tag {
			return &r.fields[i]
		}
	}
	return nil
}

// subfield returns the text of the first subfield of data that has the code, or nil.
func subfield(data []byte, code byte) []byte {
	_, rest, _ := bytes.Cut(data, []byte{subfieldMark, code})
	text, _, _ := bytes.Cut(rest, []byte{subfieldMark})
	return text
}

// parse fills r from the bytes of one record. b must not be empty. It ends in a record terminator unless the record
// was cut short. If a number in the leader or the directory is wrong, but the terminators still give the fields,
// then mismatch describes that number. err reports a record that cannot be read.
func (r *record) parse(b []byte) (mismatch, err error) {
	switch {
	case b[len(b)-1] != recordEnd:
		return nil, errors.New("it is cut short")
	case len(b) < leaderLength+2 || (number(b[:5]) < 0 && !Detect(b)):
		return nil, errors.New("it does not start with a leader")
	}
	base, err := r.parseDirectory(b)
	if err != nil {
		return nil, err
	}
	data := b[base : len(b)-1]
	mismatch = r.checkDirectory(data)
	var rebuilt []span
	if mismatch != nil {
		rebuilt = r.rebuiltSpans(data)
		if rebuilt == nil {
			return nil, mismatch
		}
	}
	for i := range r.fields {
		f := &r.fields[i]
		place := f.stated
		if rebuilt != nil {
			place = rebuilt[i]
		}
		f.data, f.at = data[place.start:][:place.length-1], base+place.start
	}
	return cmp.Or(checkLeader(b, base), mismatch), nil
}

// checkLeader returns an error unless the leader of the record b gives the record's length, and gives base as the
// start of the data.
func checkLeader(b []byte, base int) error {
	switch length, start := number(b[:5]), number(b[12:17]); {
	case length < 0:
		return fmt.Errorf("its leader gives its length as %q, which is not five digits", b[:5])
	case length != len(b):
		return fmt.Errorf("its leader says %d bytes, but it has %d", length, len(b))
	case start < 0:
		return fmt.Errorf("its leader gives the start of its data as %q, which is not five digits", b[12:17])
	case start != base:
		return fmt.Errorf("its leader says that the data starts at %d, not at %d", start, base)
	}
	return nil
}

// parseDirectory reads the leader and the directory of the record b, and returns where the data starts.
func (r *record) parseDirectory(b []byte) (base int, err error) {
	copy(r.leader[:], b)
	r.fields = r.fields[:0]
	r.lengthDigits = number(b[20:21])
	r.startDigits = number(b[21:22])
	extra := max(number(b[22:23]), 0)
	if r.lengthDigits <= 0 || r.startDigits <= 0 {
		// The leader does not give usable numbers, so assume those of MARC 21.
		r.lengthDigits, r.startDigits = 4, 5
		extra = 0
	}
	directory, _, isEnded := bytes.Cut(b[leaderLength:], []byte{fieldEnd})
	entryLength := 3 + r.lengthDigits + r.startDigits + extra
	if !isEnded || len(directory)%entryLength != 0 {
		return 0, errors.New("its directory does not end after a whole entry")
	}
	for entry := range slices.Chunk(directory, entryLength) {
		place := span{
			length: number(entry[3:][:r.lengthDigits]),
			start:  number(entry[3+r.lengthDigits:][:r.startDigits]),
		}
		r.fields = append(r.fields, field{tag: entry[:3], extra: entry[entryLength-extra:], stated: place})
	}
	return leaderLength + len(directory) + 1, nil
}

// checkDirectory returns an error unless the directory lists each field of data exactly once.
func (r *record) checkDirectory(data []byte) error {
	covered, starts := 0, make([]int, 0, len(r.fields))
	for _, f := range r.fields {
		start, length := f.stated.start, f.stated.length
		isInData := length > 0 && start >= 0 && start <= len(data)-length
		startsField := isInData && (start == 0 || data[start-1] == fieldEnd)
		if !startsField || bytes.IndexByte(data[start:], fieldEnd) != length-1 {
			return fmt.Errorf("field %q is not where the directory says", f.tag)
		}
		covered, starts = covered+length, append(starts, start)
		if covered > len(data) {
			return errOverlap
		}
	}
	slices.Sort(starts)
	switch {
	case len(slices.Compact(starts)) < len(r.fields):
		return errOverlap
	case covered < len(data):
		return errors.New("it has data that its directory does not list")
	}
	return nil
}

var errOverlap = errors.New("its fields overlap")

// appendTo appends the record to dst, with its length and directory worked out from the fields as they now are. It
// returns an error if a number needs more digits than the format gives it.
func (r *record) appendTo(dst []byte) ([]byte, error) {
	at, start := len(dst), 0
	dst = append(dst, r.leader[:]...)
	for _, f := range r.fields {
		entry, length := len(dst), len(f.data)+1
		dst = fmt.Appendf(append(dst, f.tag...), "%0*d%0*d", r.lengthDigits, length, r.startDigits, start)
		if len(dst)-entry > len(f.tag)+r.lengthDigits+r.startDigits {
			const reason = "field %q grows to %d bytes from byte %d, more than the directory can give"
			return nil, fmt.Errorf(reason, f.tag, length, start)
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
