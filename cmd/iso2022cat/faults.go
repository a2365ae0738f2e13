package main

import (
	"errors"
	"fmt"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal"
)

// faultLog counts the faults of a file and keeps the first, which is all that the report needs.
type faultLog struct {
	count int64
	first error
}

// add counts a fault. It calls describe only for the first fault, because a file may have millions.
func (l *faultLog) add(describe func() error) {
	l.count++
	if l.first == nil {
		l.first = describe()
	}
}

// noteFault is the decoder's OnFault function.
func (j *job) noteFault(fault *iso2022.Error) {
	if j.faults.count == 0 {
		j.evidence.keepAround(fault.Offset)
	}
	j.faults.add(func() error { return fault.Clone() })
}

func faultAt(offset int64, reason string) error {
	return fmt.Errorf("offset %d: %s", offset, reason)
}

// report writes the file's messages to standard error: a line that sums up the faults, a line for each warning,
// and a line for err if err is not nil. Any advice is added to the last line about a fault, or has a line of its
// own if there was no fault.
func (j *job) report(err error) {
	var lines []string
	where, cause := "", j.faults.first
	if j.recording != nil && j.recording.Format() != terminal.Raw {
		where = " (offsets count the recorded output)"
	}
	switch {
	case j.faults.count == 0 || j.Silent:
	case j.faults.count == 1:
		lines = append(lines, fmt.Sprintf("1 fault, at %s%s", messageOf(cause), where))
	default:
		lines = append(lines, fmt.Sprintf("%d faults, the first at %s%s", j.faults.count, messageOf(cause), where))
	}
	if fault, stopped := errors.AsType[*iso2022.Error](err); stopped {
		j.evidence.keepAround(fault.Offset)
		lines, cause, err = append(lines, messageOf(err)+where), err, nil
	}
	if advice := j.advice(cause); len(lines) == 0 && advice != "" && !j.Silent {
		lines = append(lines, advice)
	} else if len(lines) > 0 && advice != "" {
		lines[len(lines)-1] += "; " + advice
	}
	if j.Silent {
		j.warnings = nil
	}
	for _, note := range append(j.warnings, err) {
		if note != nil {
			lines = append(lines, withRemedy(note))
		}
	}
	for _, line := range lines {
		j.stderr.Warn(j.name + ": " + line)
	}
}
