package main

import (
	"cmp"
	"errors"
	"io"
	"os"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal"
)

// job converts one file.
type job struct {
	*settings
	name string
	out  *output

	recording *terminal.Recording
	profile   *iso2022.Profile // with the options
	faults    faultLog
	notes     []error // warnings that are no faults
	// onWarning, if set, shows a warning at once.
	onWarning func(error)
}

// convertFile reports whether the file was converted. It leaves a failed write
// for the output to report.
func convertFile(s *settings, name string, out *output) bool {
	j := &job{settings: s, name: displayName(name), out: out}
	options := s.options
	options.OnFault = j.faults.addDecoded
	j.profile = s.from.With(options)
	err := j.convert(name)
	if out.Flush() != nil {
		return true
	}
	j.report(err)
	return err == nil || errors.Is(err, terminal.ErrCutShort)
}

func displayName(name string) string {
	if name == "-" {
		return "standard input"
	}
	return name
}

func (j *job) convert(path string) (err error) {
	in, o := os.Stdin, j.terminalOptions()
	if path != "-" {
		if in, err = os.Open(path); err != nil {
			return withoutPath(err)
		}
		defer in.Close()
	}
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
	j.profile = j.recording.Profile()

	switch j.mode {
	case modeEvents, modeExplain:
		return j.pump(j.eventWriter())
	case modeTranscript, modeScreen:
		return withoutPath(j.draw())
	case modeReplay:
		return withoutPath(j.replay())
	}
	return j.convertText()
}

// pump writes the data of every frame, and closes to.
func (j *job) pump(to io.WriteCloser) error {
	for {
		frame, err := j.recording.Next()
		if err == io.EOF {
			return to.Close()
		} else if err != nil {
			return worse(withoutPath(err), to.Close())
		}
		if _, err := to.Write(frame.Data); err != nil {
			return err
		}
	}
}

// worse returns the first error, unless it is only a warning and there is a second.
func worse(first, second error) error {
	if errors.Is(first, terminal.ErrCutShort) {
		return cmp.Or(second, first)
	}
	return cmp.Or(first, second)
}
