// Command iso2022cat decodes ISO 2022 text and terminal recordings to UTF-8.
// Run it with --help, or see docs/command.md.
package main

import (
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strconv"
	"strings"
	"syscall"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/cmd/iso2022cat/internal/flags"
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

// run does all that the command line asks for, and returns the exit status.
func run(args []string) int {
	s, err := flags.Parse(args)
	if err == nil {
		err = checkOutputIsNoInput(s)
	}
	if err != nil {
		warn(messageOf(err))
		fmt.Fprintln(os.Stderr, "Try 'iso2022cat --help'.")
		return exitUsage
	}
	out, err := openOutput(s.Output)
	if err != nil {
		warn(messageOf(err))
		return exitFailure
	}
	s.AdaptTo(out.isTerminal)
	if out.isTerminal {
		defer enableSequences(out.file)()
	}

	ok := true
	switch {
	case s.Message != "":
		_, _ = out.WriteString(s.Message) // The writer keeps any error, and finish reports it.
	case s.Mode == flags.ModeChart:
		_ = report.WriteChart(out, s.Chart)
	default:
		stopProgress := progress.start(s, out)
		for _, name := range s.Files {
			if out.Flush() == nil && !out.interrupted {
				ok = convertFile(s, name, out) && ok
			}
		}
		stopProgress()
	}
	if err := out.finish(ok); err != nil && !isClosedPipe(err) {
		warn(messageOf(err))
		ok = false
	}
	if out.interrupted {
		return 128 + int(syscall.SIGINT)
	}
	if !ok {
		return exitFailure
	}
	return 0
}

// isClosedPipe reports whether err means that the reader of the output has gone, as head does when it has enough
// lines. Windows has two error numbers of its own for that.
func isClosedPipe(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) || os.PathSeparator == '\\' && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}

// warn writes one line to standard error.
func warn(message string) { progress.println("iso2022cat: " + printable(message)) }

// messageOf returns the message of err without the library's prefix, since warn adds the command's name.
func messageOf(err error) string { return strings.TrimPrefix(err.Error(), "iso2022: ") }

// printable escapes any controls and invalid UTF-8 in s, so that a file name cannot act on the terminal.
func printable(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, unicode.IsControl) {
		return s
	}
	quoted := strconv.Quote(s)
	return quoted[1 : len(quoted)-1]
}
