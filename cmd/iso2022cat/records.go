package main

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/marc"
)

// isRecordCoding reports whether p is one of the codings of library records, MARC-8 or UNIMARC.
func isRecordCoding(p *iso2022.Profile) bool {
	return p != nil && (strings.HasPrefix(p.Name(), "MARC-8") || strings.HasPrefix(p.Name(), "unimarc"))
}

// mayConvertRecords reports whether the flags ask for a conversion that package marc can do. Done as plain text,
// such a conversion would make the lengths in a file of library records wrong. Unless a flag names a coding of
// records, the options that change how text is shown ask for plain text.
func (j *job) mayConvertRecords() bool {
	if j.namesRecordCoding() {
		return true
	}
	o := j.Options
	isShown := o.Controls != iso2022.KeepControls || o.Overstrike || o.ArabicDigits || o.Mirror || o.Initial != iso2022.Options{}.Initial
	return j.To == nil && (j.NFC || !isShown)
}

func (j *job) namesRecordCoding() bool { return isRecordCoding(j.profile) || isRecordCoding(j.To) }

// holdsRecords reports whether the input starts with a library record that package marc can read. It stops reading
// as soon as the first bytes cannot be a leader and a directory, so that text on a slow pipe is not held up.
func (j *job) holdsRecords() bool {
	const fieldEnd = 0x1E
	searched := marc.HeadLength // A pipe may give one byte at a time, so no byte is searched twice.
	head := j.input.lookAhead(func(head []byte) bool {
		if len(head) < marc.HeadLength {
			return !mayStartLeader(head)
		}
		fresh := head[searched:]
		searched = len(head)
		return !marc.Detect(head) || bytes.ContainsAny(fresh, "\n\x1e") || len(head) > marc.MaxRecord
	})
	if !marc.Detect(head) {
		return false
	}
	return j.namesRecordCoding() || bytes.IndexByte(head, fieldEnd) >= 0 && marc.CanRead(j.profile)
}

// mayStartLeader reports whether more bytes could make head the start of a file of records. A leader starts with
// five digits.
func mayStartLeader(head []byte) bool {
	const byteOrderMark, lengthDigits = "\uFEFF", 5
	if strings.HasPrefix(byteOrderMark, string(head)) {
		return true
	}
	head = bytes.TrimPrefix(head, []byte(byteOrderMark))
	digits := len(head) - len(bytes.TrimLeft(head, "0123456789"))
	return digits >= min(len(head), lengthDigits) && !bytes.ContainsAny(head, "\r\n")
}

// convertRecords converts a file of library records, and warns of each problem as it is found.
func (j *job) convertRecords() error {
	from, to := j.profile, j.To
	if from.Name() == "auto" {
		from, _ = iso2022.Lookup("UTF-8") // The label is built in, so Lookup cannot fail.
		from = from.With(j.Options)
	}
	if to != nil {
		to = to.With(j.EncoderOptions)
	}
	j.readsRecords = true
	leftOut, remedy, advised := 0, "", false
	// describe gives the advice only with the first problem that calls for it, because it holds for the whole file.
	describe := func(problem *marc.RecordError) string {
		advice := recordAdvice(problem, from, to)
		if advice == "" || advised {
			return recordMessage(problem)
		}
		advised = true
		return recordMessage(problem) + "; " + advice
	}
	err := marc.Convert(j.out, &j.input, marc.Options{From: from, To: to, NFC: j.NFC, OnProblem: func(problem *marc.RecordError) {
		if problem.LeftOut {
			leftOut++
		}
		// U+FFFD stands for text that is already lost, which no coding can keep.
		if fault, ok := errors.AsType[*iso2022.Error](problem); ok && fault.Cause == iso2022.Unencodable && fault.Rune != utf8.RuneError {
			remedy = "; -t MARC-8-lossless keeps every character"
		}
		if !j.Silent {
			j.stderr.Warn(j.name + ": " + describe(problem))
		}
	}})
	// Package marc has judged each field, so signs such as a byte-order mark must not lead to advice for plain text.
	j.evidence = evidence{}
	if problem, ok := errors.AsType[*marc.RecordError](err); ok {
		return errors.New(describe(problem))
	}
	if err == nil && leftOut > 0 && !j.Options.OmitFaults {
		return fmt.Errorf("records left out: %d, which -c accepts%s", leftOut, remedy)
	}
	return err
}

// recordAdvice returns what the user should try after a problem with a record that was read by from, or "". to is
// nil for output in UTF-8.
func recordAdvice(problem *marc.RecordError, from, to *iso2022.Profile) string {
	fault, isFault := errors.AsType[*iso2022.Error](problem)
	switch {
	case errors.Is(problem, marc.ErrUNIMARC):
		return "try -f unimarc"
	case isFault && from.Name() == "UTF-8" && isRecordCoding(to) && fault.Cause != iso2022.Unencodable:
		return "if these library records are in a code page, name it with -f (--guess ranks the labels)"
	case isFault && from.Name() == "UTF-8" && (fault.Cause == iso2022.InvalidByte || fault.Rune == utf8.RuneError):
		return "these library records are not all UTF-8; try -f MARC-8, -f unimarc or their code page (--guess ranks the labels)"
	}
	return ""
}

// recordMessage returns the message of a problem without the library's prefix, which stands in its middle.
func recordMessage(problem *marc.RecordError) string {
	return strings.ReplaceAll(problem.Error(), "iso2022: ", "")
}
