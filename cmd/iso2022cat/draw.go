package main

import (
	"errors"
	"path/filepath"

	"example.com/iso2022/cmd/iso2022cat/internal/advice"
	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/internal/source"
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022/terminal"
)

// drawOrPlay writes the output of --transcript, --screen or --replay. o says how to open and decode the input.
func drawOrPlay(b *batch, s *flags.Settings, in *source.Source, o terminal.Options, log *fileLog) error {
	o.Size, o.InferSize = s.Size, s.InferSize
	o.Color, o.HTML = s.Color, s.HTML
	o.Timestamps, o.KeepAlternate = s.Timestamps, s.KeepAlternate
	o.CREndsLine = s.LineEnd == flags.CR
	o.Title = filepath.Base(log.name)
	o.OnFrame = func(frame terminal.Frame) {
		log.noteInput(frame.Data)
		log.adviser.NoteSize(frame.Resize)
	}
	var recording *terminal.Recording
	o.OnWarning = func(err error) {
		switch _, isLimit := errors.AsType[*terminal.LimitError](err); {
		case isLimit:
			log.addFault(func() error { return err })
		case s.LineEnd != "" && errors.Is(err, terminal.ErrCRLineEnds): // The user has said how the lines end.
		default:
			log.keepWarning(err)
			if s.Mode == flags.ModeReplay && isInteractive(b.out, recording) {
				warnOnScreen(b.out, err)
			}
		}
	}
	if s.Silent && s.Mode == flags.ModeReplay {
		o.OnWarning = nil // The player then shows no warning either.
	}
	recording, err := terminal.Open(in, o)
	if err != nil {
		return err
	}
	defer recording.Close()
	recording.DetectDockerJSON()
	log.isRecording = recording.Format() != terminal.Raw
	log.adviser = advice.New(s, recording.Format(), recording.Profile())
	log.adviser.NoteSize(recording.Size())

	if s.At >= 0 && !recording.Timed() {
		return errors.New("--at needs a recording with timing; for a typescript, add --timing")
	}
	if s.Mode == flags.ModeReplay {
		return replay(b, s, recording)
	}
	w, end := b.textWriter(s, nil, log)
	if s.Mode == flags.ModeTranscript {
		return stream.MoreSerious(recording.WriteTranscript(w), end())
	}
	return stream.MoreSerious(recording.WriteScreen(w, s.At), end())
}
