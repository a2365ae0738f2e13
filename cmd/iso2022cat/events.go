package main

import (
	"fmt"
	"path/filepath"

	"example.com/iso2022/cmd/iso2022cat/internal/console"
	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/cmd/iso2022cat/internal/input"
	"example.com/iso2022/cmd/iso2022cat/internal/output"
	"example.com/iso2022/cmd/iso2022cat/internal/report"
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
)

// writeEvents writes a line for each event of the input, for --events or --explain.
func writeEvents(out *output.File, s *flags.Settings, text *input.Text, log *fileLog) error {
	lines := new(report.JSON)
	if len(s.Files) > 1 {
		lines.File = log.name
		if s.Mode == flags.ModeExplain {
			fmt.Fprintf(out, "%s:\n", console.Printable(log.name))
		}
	}
	writeLine := func(ev *iso2022.Event) error {
		line := out.AvailableBuffer()
		if s.Mode == flags.ModeEvents {
			line = lines.Append(line, ev)
		} else {
			line = report.AppendExplanation(line, ev, s.Color)
		}
		_, err := out.Write(line)
		return err
	}
	return pump(stream.Events(text.Profile.NewMachine(), writeLine), piecesOf(text.Source), log)
}

// explainAsPage writes the output of --explain --html.
func explainAsPage(out *output.File, text *input.Text, log *fileLog) error {
	page := report.NewPage(out.Writer, filepath.Base(log.name), text.Profile)
	err := pump(page.Consume, piecesOf(text.Source), log)
	page.End(err)
	if err == report.ErrPageLimit {
		log.keepWarning(err)
		return nil
	}
	return err
}
