package main

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/marc"
)

// isRecordCoding reports whether p is one of the codings of library records, MARC-8 or UNIMARC.
func isRecordCoding(p *iso2022.Profile) bool {
	return p != nil && (strings.HasPrefix(p.Name(), "MARC-8") || strings.HasPrefix(p.Name(), "unimarc"))
}

// mayConvertRecords reports whether the flags ask for a conversion that package marc can do. Done as plain text,
// such a conversion would make the lengths in a file of library records wrong.
func (j *job) mayConvertRecords() bool {
	from := j.profile
	return isRecordCoding(from) || isRecordCoding(j.to) || j.nfc && (from.Name() == "auto" || from.Name() == "UTF-8")
}

// holdsRecords reports whether the input starts with the leader of a library record. It stops reading as soon as
// the first bytes cannot be a leader, so that text on a slow pipe is not held up.
func (j *job) holdsRecords() bool {
	return marc.Detect(j.input.lookAhead(func(head []byte) bool {
		return len(head) >= marc.HeadLength || head[0] < '0' || head[0] > '9' || bytes.IndexByte(head, '\n') >= 0
	}))
}

// convertRecords converts a file of library records, and warns of each problem as it is found.
func (j *job) convertRecords() error {
	from, to := j.profile, j.to
	if from.Name() == "auto" {
		from, _ = iso2022.Lookup("UTF-8") // The label is built in, so Lookup cannot fail.
		from = from.With(j.options)
	}
	if to != nil {
		to = to.With(j.encoderOptions)
	}
	j.readsRecords = true
	leftOut, remedy := 0, ""
	err := marc.Convert(j.out, &j.input, marc.Options{From: from, To: to, NFC: j.nfc, OnProblem: func(problem *marc.RecordError) {
		if problem.LeftOut {
			leftOut++
		}
		if fault, ok := errors.AsType[*iso2022.Error](problem); ok && fault.Cause == iso2022.Unencodable {
			remedy = "; -t MARC-8-lossless keeps every character"
		}
		if !j.silent {
			warn(j.name + ": " + recordMessage(problem))
		}
	}})
	if problem, ok := errors.AsType[*marc.RecordError](err); ok {
		return errors.New(recordMessage(problem))
	}
	if err == nil && leftOut > 0 && !j.options.OmitFaults {
		return fmt.Errorf("records left out: %d, which -c accepts%s", leftOut, remedy)
	}
	return err
}

// recordMessage returns the message of a problem without the library's prefix, which stands in its middle.
func recordMessage(problem *marc.RecordError) string {
	return strings.Replace(problem.Error(), "iso2022: ", "", 1)
}
