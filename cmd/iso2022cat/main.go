// Command iso2022cat decodes ISO 2022 text and terminal recordings to UTF-8.
// Run it with --help, or see docs/command.md.
package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"example.com/iso2022/cmd/iso2022cat/internal/console"
	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/cmd/iso2022cat/internal/interrupt"
	"example.com/iso2022/cmd/iso2022cat/internal/output"
	"example.com/iso2022/cmd/iso2022cat/internal/report"
)

const (
	exitFailure = 1
	exitUsage   = 2
)

func main() {
	// With SIGPIPE ignored, a closed pipe shows as a write error, and the run can clean up before it ends.
	signal.Ignore(syscall.SIGPIPE)
	limitGarbage()
	os.Exit(run(os.Args[1:]))
}

// batch holds what the files of one run share.
type batch struct {
	out      *output.File
	stderr   console.Stderr
	cleanUps interrupt.CleanUps

	encoder     *convert.Encoder // nil unless --to-code was given
	interrupted bool             // whether the user pressed Ctrl-C while a replay was reading the keyboard
}

// run does all that the command line asks for, and returns the exit status.
func run(args []string) int {
	b := new(batch)
	s, err := flags.Parse(args)
	if err == nil {
		err = checkOutputIsNoInput(s)
	}
	if err != nil {
		b.stderr.Warn(messageOf(err))
		b.stderr.Println("Try 'iso2022cat --help'.")
		return exitUsage
	}
	if s.Mode == flags.ModeRun {
		return runProgram(s, &b.stderr)
	}
	b.out, err = output.Open(s.Output, &b.cleanUps, b.stderr.BeforeOutput)
	if err != nil {
		b.stderr.Warn(fmt.Sprintf("cannot write %s: %v", s.Output, withoutPath(err)))
		return exitFailure
	}
	s.AdaptTo(b.out.IsTerminal())
	if b.out.IsTerminal() {
		defer console.EnableSequences(b.out.OSFile())()
	}

	ok := true
	switch {
	case s.Message != "":
		_, _ = b.out.WriteString(s.Message) // The writer keeps any error, and finish returns it.
	case s.Mode == flags.ModeChart:
		_ = report.WriteChart(b.out, s.Chart)
	default:
		ok = b.convertFiles(s)
	}
	if err := b.finish(ok); err != nil && !output.IsClosedPipe(err) {
		b.stderr.Warn(fmt.Sprintf("cannot write the output: %v", withoutPath(err)))
		ok = false
	}
	if b.interrupted {
		return 128 + int(syscall.SIGINT)
	}
	if !ok {
		return exitFailure
	}
	return 0
}

// checkOutputIsNoInput returns an error if the output file is also an input.
func checkOutputIsNoInput(s *flags.Settings) error {
	if name, found := output.FindAmong(s.Output, append([]string{s.Timing}, s.Files...)); found {
		return fmt.Errorf("%s is both an input and the output", displayName(name))
	}
	return nil
}

// convertFiles converts each file, until a write fails or the user interrupts a replay. It returns false if any file
// could not be converted.
func (b *batch) convertFiles(s *flags.Settings) bool {
	if !s.Silent && s.Mode != flags.ModeReplay {
		defer b.stderr.StartProgress(b.out.OSFile())()
	}
	if s.To != nil {
		b.encoder = convert.NewEncoder(b.out, s.To.With(s.EncoderOptions), len(s.Files))
	}
	ok := true
	for _, name := range s.Files {
		if b.out.Flush() == nil && !b.interrupted {
			ok = convertFile(b, s, name) && ok
		}
	}
	return ok
}

// finish writes any text that the encoder still holds, and closes the output.
func (b *batch) finish(succeeded bool) error {
	err := b.encoder.Finish()
	return cmp.Or(err, b.out.Finish(succeeded && err == nil))
}

// libraryPrefix starts the library's messages. A warning leaves it out, since it has the command's name.
const libraryPrefix = "iso2022: "

func messageOf(err error) string { return strings.TrimPrefix(err.Error(), libraryPrefix) }

// withoutPath drops the operation and the path from err, for use in a message that already names the file.
func withoutPath(err error) error {
	if pathErr, ok := err.(*fs.PathError); ok {
		return pathErr.Err
	}
	return err
}
