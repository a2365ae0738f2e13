// Package marc converts files of library records (ISO 2709) between MARC-8 and UTF-8,
// and from the sets of UNIMARC to UTF-8.
//
// Converting such a file as plain text leaves its lengths and directories stale.
// [Convert] goes record by record, in the memory of a few records.
package marc

import (
	"fmt"
	"io"

	"example.com/iso2022/iso2022"
)

// Options say what to convert. The zero value makes every record UTF-8.
type Options struct {
	// From reads the records that are not in Unicode. It is MARC-8, for which nil
	// stands, MARC-8-lossless, or unimarc, which takes each record's sets from its field 100
	// unless the label has its own codes. UTF-8 says that all are in Unicode.
	// With its option Strict, the first problem ends the conversion.
	From *iso2022.Profile
	// To is UTF-8, for which nil stands, MARC-8 or MARC-8-lossless. Its options say
	// what happens to a character that it lacks. Strict acts here as it does on From.
	To *iso2022.Profile
	// NFC composes the text to Unicode's form C.
	NFC bool
	// OnProblem hears of each problem. If it is nil, Convert goes on all the same, and returns the first.
	OnProblem func(*RecordError)
}

// RecordError is a problem with one record.
type RecordError struct {
	// Record counts from 1, and Offset is where it starts in the input.
	Record int
	Offset int64
	// LeftOut says that the record is not in the output. Otherwise it is, with U+FFFD for any fault.
	LeftOut bool
	// Err may wrap an [*iso2022.Error]. A fault in decoding has its offset in the input.
	Err error
}

// Error gives the number, the offset and the reason.
func (e *RecordError) Error() string {
	outcome := ""
	if e.LeftOut {
		outcome = ", is left out"
	}
	return fmt.Sprintf("record %d, at offset %d%s: %v", e.Record, e.Offset, outcome, e.Err)
}

// Unwrap returns Err.
func (e *RecordError) Unwrap() error { return e.Err }

// Convert reads records from r and writes them to w, with their lengths, directories and
// leader position 9, or UNIMARC's field 100, put right.
// A record that is already in the target coding is passed on.
// One that is damaged, outgrows the format or cannot be encoded is left out, and the rest go on.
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
