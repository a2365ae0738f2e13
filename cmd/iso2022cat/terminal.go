package main

import (
	"errors"
	"path/filepath"
	"slices"

	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022/terminal"
)

// terminalOptions returns the options for opening the input. They flush the output whenever the input makes the
// command wait, so that the output keeps up with a live pipe.
func (j *job) terminalOptions() terminal.Options {
	options := terminal.Options{
		Profile: j.profile, Format: j.Format, Size: j.Size, InferSize: j.InferSize,
		Color: j.Color, HTML: j.HTML, Title: filepath.Base(j.name), Timestamps: j.Timestamps, KeepAlternate: j.KeepAlternate,
		CREndsLine: j.LineEnd == flags.CR,
		OnWarning:  j.noteWarning,
		OnFrame:    j.noteFrame,
		OnWait:     func() { _ = j.out.Flush() }, // The next write will fail with any error of this flush.
	}
	if j.Silent && j.Mode == flags.ModeReplay {
		options.OnWarning = nil // The player then shows no warning either.
	}
	return options
}

func (j *job) noteFrame(frame terminal.Frame) {
	j.evidence.note(frame.Data)
	j.stderr.AddProgress(len(frame.Data))
}

// noteWarning takes a warning from package terminal. An exceeded limit counts as a fault. Any other warning is
// kept once, however often it comes.
func (j *job) noteWarning(err error) {
	if _, ok := errors.AsType[*terminal.LimitError](err); ok {
		j.faults.add(func() error { return err })
		return
	}
	if j.LineEnd != "" && errors.Is(err, terminal.ErrCRLineEnds) {
		return // The user has said how the lines end.
	}
	if j.onWarning != nil {
		j.onWarning(err)
	}
	if !slices.Contains(j.warnings, err) {
		j.warnings = append(j.warnings, err)
	}
}

// withRemedy returns the message of err. If a flag can deal with the error, the message names that flag.
func withRemedy(err error) string {
	for cause, remedy := range map[error]string{
		terminal.ErrAlternateLeftOut: "; --alternate keep gives them",
		terminal.ErrSizeUnsure:       "; give it with --size",
		terminal.ErrCRLineEnds:       "; --newline cr keeps them",
		terminal.ErrNoTimes:          "; for a typescript, add --timing",
	} {
		if errors.Is(err, cause) {
			return err.Error() + remedy
		}
	}
	return err.Error()
}

var errAtNeedsTimes = errors.New("--at needs a recording with timing; for a typescript, add --timing")

// draw writes the output of --transcript or --screen.
func (j *job) draw() error {
	if j.At >= 0 && !j.recording.Timed() {
		return errAtNeedsTimes
	}
	text, end := j.textWriter(nil)
	if j.Mode == flags.ModeTranscript {
		return stream.MoreSerious(j.recording.WriteTranscript(text), end())
	}
	return stream.MoreSerious(j.recording.WriteScreen(text, j.At), end())
}
