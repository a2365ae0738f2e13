package main

import (
	"errors"
	"fmt"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal"
)

// faultLog keeps enough of a file's faults for one line about them.
type faultLog struct {
	count int64
	first error
}

// add counts a fault. Only the first is described, as there may be millions.
func (l *faultLog) add(describe func() error) {
	if l.count++; l.first == nil {
		l.first = describe()
	}
}

func (j *job) noteFault(fault *iso2022.Error) {
	if j.faults.count == 0 {
		j.evidence.keepAround(fault.Offset)
	}
	j.faults.add(func() error { return fault.Clone() })
}

func faultAt(offset int64, reason string) error {
	return fmt.Errorf("offset %d: %s", offset, reason)
}

// report writes a line for the file's faults and one for err, with advice on the last.
func (j *job) report(err error) {
	var lines []string
	where, cause := "", j.faults.first
	if j.recording != nil && j.recording.Format() != terminal.Raw {
		where = " (offsets count the recorded output)"
	}
	switch {
	case j.faults.count == 0 || j.silent:
	case j.faults.count == 1:
		lines = append(lines, fmt.Sprintf("1 fault, at %s%s", messageOf(cause), where))
	default:
		lines = append(lines, fmt.Sprintf("%d faults, the first at %s%s", j.faults.count, messageOf(cause), where))
	}
	if fault, stopped := errors.AsType[*iso2022.Error](err); stopped {
		j.evidence.keepAround(fault.Offset)
		lines, cause, err = append(lines, messageOf(err)+where), err, nil
	}
	if advice := j.advice(cause); len(lines) == 0 && advice != "" && !j.silent {
		lines = append(lines, advice)
	} else if len(lines) > 0 && advice != "" {
		lines[len(lines)-1] += "; " + advice
	}
	if j.silent {
		j.notes = nil
	}
	for _, note := range append(j.notes, err) {
		if note != nil {
			lines = append(lines, withRemedy(note))
		}
	}
	for _, line := range lines {
		warn(j.name + ": " + line)
	}
}
