// Package marc converts files of library records (ISO 2709) to UTF-8 or MARC-8. The records may be in MARC-8, in
// UTF-8, in the sets of UNIMARC or in a code page.
//
// A record starts with a leader of 24 bytes, which gives the record's length. A directory follows, which gives the
// length and place of each field. Converting such a file as plain text would make those numbers wrong. [Convert]
// works them out again for each record, and needs only the memory of a few records.
package marc

import (
	"fmt"
	"io"

	"example.com/iso2022/iso2022"
)

// Options says which conversion [Convert] does. The zero value converts MARC-8 records to UTF-8.
type Options struct {
	// From is the coding of the records that are not already in Unicode. It may be any profile that [CanRead]
	// accepts, and nil means MARC-8. From also reads the fields that are not UTF-8 in a record that claims Unicode.
	// The label unimarc takes each record's sets from the record's field 100, unless the label has codes of its
	// own. UTF-8 says that the records are all in Unicode. If From has the option Strict, the first problem ends
	// the conversion.
	From *iso2022.Profile
	// To is the coding of the output. It must be UTF-8, MARC-8 or MARC-8-lossless, and nil means UTF-8. The
	// options of To say what happens to a character that the coding lacks. If To has the option Strict, the first
	// problem ends the conversion.
	To *iso2022.Profile
	// NFC composes the text to Unicode's form C.
	NFC bool
	// OnProblem is called for each problem with a record. If OnProblem is nil, Convert still goes on after a
	// problem, and returns the first problem at the end. Under Strict, OnProblem is not called.
	OnProblem func(*RecordError)
}

// RecordError reports a problem with one record.
type RecordError struct {
	// Record is the number of the record, counted from 1.
	Record int
	// Offset is where the record starts in the input.
	Offset int64
	// LeftOut reports that the record is not in the output. If LeftOut is false the record was written, with
	// U+FFFD in place of any fault in the text that was converted.
	LeftOut bool
	// Err is the reason. It may wrap [ErrUNIMARC] or an [*iso2022.Error]; for a fault in decoding, the offset in
	// that error counts from the start of the input.
	Err error
}

// Error returns a message with the record's number, its offset and the reason.
func (e *RecordError) Error() string {
	outcome := ""
	if e.LeftOut {
		outcome = ", is left out"
	}
	return fmt.Sprintf("record %d, at offset %d%s: %v", e.Record, e.Offset, outcome, e.Err)
}

// Unwrap returns Err.
func (e *RecordError) Unwrap() error { return e.Err }

// Convert reads records from r, converts their text and writes them to w. It corrects each record's length and
// directory, and the place where the record names its coding: position 9 of the leader, or field 100 in UNIMARC.
// Records often name the wrong coding, so Convert chooses between UTF-8 and Options.From for each field. A field
// that is already in the target coding is not converted again. Output in UTF-8 is always valid.
//
// A record whose lengths are wrong is rebuilt from its terminators, and reported. A record is left out if its
// terminators are damaged too, or if it grows too long for the format or cannot be encoded. Convert then goes on
// with the next record, unless a profile has the option Strict.
func Convert(w io.Writer, r io.Reader, o Options) error {
	c, err := newConverter(o)
	if err != nil {
		return err
	}
	var first error
	for in, count := newScanner(r), 1; ; count++ {
		b, offset, err := in.next()
		if err == io.EOF {
			return first
		} else if err != nil {
			return err
		}
		out, err := c.convert(b, offset)
		if err != nil {
			problem := &RecordError{count, offset, out == nil || c.strict, err}
			switch {
			case c.strict:
				return problem
			case o.OnProblem != nil:
				o.OnProblem(problem)
			case first == nil:
				first = problem
			}
		}
		if _, err := w.Write(out); err != nil {
			return err
		}
	}
}
