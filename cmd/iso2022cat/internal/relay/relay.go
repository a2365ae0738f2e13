// Package relay runs a program on a pseudo-terminal in a legacy encoding. It shows the program's output in UTF-8,
// and sends the keys to the program in the program's encoding.
package relay

import (
	"errors"
	"io/fs"
	"os"
	"os/exec"

	"example.com/iso2022/iso2022"
)

// Job says what to run, and where.
type Job struct {
	// Command has the program's name and its arguments. It must not be empty.
	Command []string
	// Profile is the program's encoding, which must have an encoder. Its options apply to the program's output, and
	// must not include Strict.
	Profile *iso2022.Profile
	// In gives the keys, and Out takes the output. Neither needs to be a terminal.
	In, Out *os.File
}

// Result says how a run ended.
type Result struct {
	// Status is the program's exit status. It is 128 + n if signal n ended the program or the run.
	Status int
	// Output has the faults in the program's output, and Keys has the keys that could not be encoded.
	Output, Keys Faults
}

// Faults sums up the faults of one direction.
type Faults struct {
	Count int64
	First *iso2022.Error // nil if Count is 0
}

// StartError reports that the program could not be started.
type StartError struct {
	Name string
	Err  error
}

func (e *StartError) Error() string {
	cause := e.Err
	if inner := errors.Unwrap(cause); inner != nil { // The outer error only repeats the name.
		cause = inner
	}
	return "cannot run " + e.Name + ": " + cause.Error()
}

// Status returns the exit status that a shell gives: 127 if the program does not exist, and 126 otherwise.
func (e *StartError) Status() int {
	if errors.Is(e.Err, exec.ErrNotFound) || errors.Is(e.Err, fs.ErrNotExist) {
		return 127
	}
	return 126
}
