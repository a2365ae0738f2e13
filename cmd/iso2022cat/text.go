package main

import (
	"cmp"
	"fmt"
	"io"
	"path/filepath"

	"example.com/iso2022/cmd/iso2022cat/internal/console"
	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/cmd/iso2022cat/internal/report"
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
)

// convertText decodes the input as text and writes it to the output.
func (j *job) convertText() error {
	if j.Options.Overstrike {
		text, end := j.textWriter(nil)
		return stream.MoreSerious(j.input.pump(stream.NewJoiner(stream.Transformed(j.profile.NewDecoder(), text))), end())
	}
	decoder := convert.NewLocator(j.profile)
	locator := decoder
	if j.NFC {
		// Composing changes the offsets in the text, so they no longer lead back to the input.
		locator = nil
	}
	text, end := j.textWriter(locator)
	var coded io.WriteCloser = stream.NewJoiner(stream.Transformed(decoder, text))
	if j.unguessedPipe != nil {
		if err := j.guessLate(coded, decoder); err != nil {
			return stream.MoreSerious(err, end())
		}
	}
	if j.mayWiden {
		coded = j.widening(coded, decoder)
	}
	return stream.MoreSerious(j.input.pump(coded), end())
}

// textWriter returns a writer that takes UTF-8, applies --nfc and --to-code, and writes to the output. The caller
// must call end after the last write. The locator lets an encoder's fault give its offset in the input; if locator
// is nil, the offset counts the UTF-8 that the encoder was given.
func (j *job) textWriter(locator *convert.Locator) (w io.Writer, end func() error) {
	w, end = j.out, func() error { return nil }
	prepend := func(consume stream.Consumer) {
		stage, endRest := stream.NewJoiner(consume), end
		w, end = stage, func() error { return cmp.Or(stage.Close(), endRest()) }
	}
	if j.To != nil {
		prepend(j.encodeTo(locator))
	}
	if j.NFC {
		prepend(convert.Composed(w))
	}
	return w, end
}

// eventWriter returns a writer that decodes its input and writes a line for each event, for --events or --explain.
func (j *job) eventWriter() io.WriteCloser {
	file := ""
	if len(j.Files) > 1 {
		file = j.name
		if j.Mode == flags.ModeExplain {
			fmt.Fprintf(j.out, "%s:\n", console.Printable(file))
		}
	}
	lines := &report.JSON{File: file}
	return stream.NewJoiner(stream.Events(j.profile.NewMachine(), func(ev *iso2022.Event) error {
		line := j.out.AvailableBuffer()
		if j.Mode == flags.ModeEvents {
			line = lines.Append(line, ev)
		} else {
			line = report.AppendExplanation(line, ev, j.Color)
		}
		_, err := j.out.Write(line)
		return err
	}))
}

// explainAsPage writes the output of --explain --html.
func (j *job) explainAsPage() error {
	page := report.NewPage(j.out.Writer, filepath.Base(j.name), j.profile)
	err := j.input.pump(stream.NewJoiner(page.Consume))
	page.End(err)
	if err == report.ErrPageLimit {
		j.warnings = append(j.warnings, err)
		return nil
	}
	return err
}
