package main

import (
	"errors"
	"fmt"
	"slices"

	"example.com/iso2022/cmd/iso2022cat/internal/advice"
	"example.com/iso2022/cmd/iso2022cat/internal/console"
	"example.com/iso2022/iso2022"
)

// fileLog collects the problems of one file, and writes its messages to standard error.
type fileLog struct {
	name     string // the name of the file as messages give it
	stderr   *console.Stderr
	isSilent bool

	// isRecording says that offsets count the recorded output, and not the file's own bytes.
	isRecording bool
	// adviser is nil in the modes that give no advice at the end.
	adviser *advice.Adviser

	faults     int64
	firstFault error
	warnings   []error // the warnings to report at the end, other than faults
}

// warn writes a warning at once.
func (l *fileLog) warn(message string) {
	if !l.isSilent {
		l.stderr.Warn(l.name + ": " + message)
	}
}

// keepWarning keeps a warning for the end. It keeps it once, however often it comes.
func (l *fileLog) keepWarning(err error) {
	if !l.isSilent && !slices.Contains(l.warnings, err) {
		l.warnings = append(l.warnings, err)
	}
}

// addFault counts a fault. It calls describe only for the first fault, because a file may have millions.
func (l *fileLog) addFault(describe func() error) {
	if l.faults++; l.faults == 1 {
		l.firstFault = describe()
	}
}

// noteFault is the decoder's OnFault function.
func (l *fileLog) noteFault(fault *iso2022.Error) {
	l.addFault(func() error {
		if l.adviser != nil {
			l.adviser.NoteFault(fault.Offset)
		}
		return fault.Clone()
	})
}

// noteInput takes the next bytes of the input, before they are decoded.
func (l *fileLog) noteInput(data []byte) {
	if l.adviser != nil {
		l.adviser.Note(data)
	}
	l.stderr.AddProgress(len(data))
}

// finish writes a line that sums up the faults, a line for each warning, and a line for err if err is not nil. Any
// advice is added to the last line about a fault, or has a line of its own if there was no fault.
func (l *fileLog) finish(err error) {
	var lines []string
	where, cause := "", l.firstFault
	if l.isRecording {
		where = " (offsets count the recorded output)"
	}
	switch {
	case l.faults == 0 || l.isSilent:
	case l.faults == 1:
		lines = append(lines, fmt.Sprintf("1 fault, at %s%s", messageOf(cause), where))
	default:
		lines = append(lines, fmt.Sprintf("%d faults, the first at %s%s", l.faults, messageOf(cause), where))
	}
	if fault, hasStopped := errors.AsType[*iso2022.Error](err); hasStopped {
		if l.adviser != nil {
			l.adviser.NoteFault(fault.Offset)
		}
		lines = append(lines, messageOf(err)+where)
		cause, err = err, nil
	}
	switch {
	case l.adviser == nil:
	case len(lines) > 0:
		lines[len(lines)-1] = joined(lines[len(lines)-1], l.adviser.Advice(cause))
	case !l.isSilent:
		lines = append(lines, l.adviser.Advice(cause))
	}
	for _, note := range append(l.warnings, err) {
		if note != nil {
			lines = append(lines, joined(note.Error(), advice.Remedy(note)))
		}
	}
	for _, line := range lines {
		if line != "" {
			l.stderr.Warn(l.name + ": " + line)
		}
	}
}

// joined returns a message with its advice, which may be empty.
func joined(message, advice string) string {
	if advice == "" {
		return message
	}
	return message + "; " + advice
}
