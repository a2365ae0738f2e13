package main

import (
	"errors"
	"path/filepath"
	"slices"

	"example.com/iso2022/iso2022/terminal"
)

func (j *job) terminalOptions() terminal.Options {
	return terminal.Options{
		Profile: j.profile, Format: j.format, Size: j.size.Size, InferSize: j.size.auto,
		Color: j.color, HTML: j.html, Title: filepath.Base(j.name), Timestamps: j.timestamps, KeepAlternate: j.alternate == "keep",
		OnWarning: j.noteWarning,
		OnFrame:   func(frame terminal.Frame) { j.evidence.note(frame.Data) },
		OnWait:    func() { _ = j.out.Flush() }, // the next write fails with the same error
	}
}

func (j *job) noteWarning(err error) {
	if _, ok := errors.AsType[*terminal.LimitError](err); ok {
		j.faults.add(func() error { return err })
		return
	}
	if j.onWarning != nil {
		j.onWarning(err)
	}
	if !slices.Contains(j.notes, err) {
		j.notes = append(j.notes, err)
	}
}

// withRemedy adds the flag that deals with one of package terminal's errors.
func withRemedy(err error) string {
	for cause, remedy := range map[error]string{
		terminal.ErrAlternateLeftOut: "; --alternate keep gives them",
		terminal.ErrSizeUnsure:       "; give it with --size",
		terminal.ErrNoTimes:          "; for a typescript, add --timing",
	} {
		if errors.Is(err, cause) {
			return err.Error() + remedy
		}
	}
	return err.Error()
}

var errAtNeedsTimes = errors.New("--at needs a recording with timing; for a typescript, add --timing")

func (j *job) draw() error {
	if j.at >= 0 && !j.recording.Timed() {
		return errAtNeedsTimes
	}
	text, end := j.textWriter(nil)
	if j.mode == modeTranscript {
		return worse(j.recording.WriteTranscript(text), end())
	}
	return worse(j.recording.WriteScreen(text, j.at), end())
}
