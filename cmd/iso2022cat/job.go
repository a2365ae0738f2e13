package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"

	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal"
)

// job converts one file.
type job struct {
	*settings
	name string
	out  *output

	recording    *terminal.Recording
	profile      *iso2022.Profile // with the options
	input        input
	faults       faultLog
	evidence     evidence
	readsRecords bool
	live         *convert.Live // the input, if its label is yet to be guessed
	notes        []error       // warnings that are no faults
	// onWarning, if set, shows a warning at once.
	onWarning func(error)
}

// convertFile reports whether the file was converted. It leaves a failed write
// for the output to report.
func convertFile(s *settings, name string, out *output) bool {
	j := &job{settings: s, name: displayName(name), out: out}
	if s.verbose && name != "-" {
		fmt.Fprintln(os.Stderr, printable(name)+":")
	}
	options := s.options
	options.OnFault = j.noteFault
	j.profile = s.from.With(options)
	err := j.convert(name)
	if out.Flush() != nil {
		return true
	}
	j.report(err)
	return err == nil || errors.Is(err, terminal.ErrCutShort)
}

func (j *job) use(p *iso2022.Profile) { j.profile, j.evidence.seeksC1 = p, windowsKin(p.Name()) != "" }

func displayName(name string) string {
	if name == "-" {
		return "standard input"
	}
	return name
}

func (j *job) convert(path string) (err error) {
	file := os.Stdin
	if path != "-" {
		if file, err = os.Open(path); err != nil {
			return withoutPath(err)
		}
		defer file.Close()
	}
	var in io.Reader = file
	if j.mode == modeGuess {
		return j.writeRanking(in)
	} else if j.guesses {
		in = j.guessFirst(file)
	}
	o := j.terminalOptions()
	if j.timing != "" {
		timing, err := os.Open(j.timing)
		if err != nil {
			return err
		}
		defer timing.Close()
		o.Timing = timing
	}
	if j.recording, err = terminal.Open(in, o); err != nil {
		return withoutPath(err)
	}
	defer j.recording.Close()
	j.input.recording = j.recording
	j.use(j.recording.Profile())

	switch j.mode {
	case modeEvents, modeExplain:
		return j.input.pump(j.eventWriter())
	case modeTranscript, modeScreen:
		return withoutPath(j.draw())
	case modeReplay:
		return withoutPath(j.replay())
	}
	if j.mayConvertRecords() && j.holdsRecords() {
		return j.convertRecords()
	}
	return j.convertText()
}

// worse returns the first error, unless it is only a warning and there is a second.
func worse(first, second error) error {
	if errors.Is(first, terminal.ErrCutShort) {
		return cmp.Or(second, first)
	}
	return cmp.Or(first, second)
}
