package main

import (
	"cmp"
	"io"

	"golang.org/x/text/transform"

	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/cmd/iso2022cat/internal/input"
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
)

// convertText decodes the input as text, or as library records, and writes it to the output.
func convertText(b *batch, s *flags.Settings, text *input.Text, log *fileLog) error {
	profile, next := text.Profile, piecesOf(text.Source)
	decoder := convert.NewLocator(profile)
	if s.Guesses {
		next = guessText(text, log, func(p *iso2022.Profile) {
			profile = p
			decoder.Switch(p)
			log.adviser.SetProfile(p)
		})
	}
	if holdsRecords(s, text.Source, profile) {
		// Package marc judges each field, so signs such as a byte-order mark must not lead to advice for plain text.
		log.adviser = nil
		return convertRecords(b.out, s, loggedReader{text, log}, profile, log)
	}
	var transformer transform.Transformer = decoder
	locator := decoder
	if s.Options.Overstrike {
		transformer = profile.NewDecoder()
	}
	if s.Options.Overstrike || s.NFC {
		locator = nil // These options change the offsets in the text, so they no longer lead back to the input.
	}
	w, end := b.textWriter(s, locator, log)
	return stream.MoreSerious(pump(stream.Transformed(transformer, w), next, log), end())
}

// textWriter returns a writer that takes UTF-8, applies --nfc and --to-code, and writes to the output. The caller
// must call end after the last write. The locator lets an encoder's fault give its offset in the input, and may be nil.
func (b *batch) textWriter(s *flags.Settings, locator *convert.Locator, log *fileLog) (w io.Writer, end func() error) {
	w, end = b.out, func() error { return nil }
	prepend := func(consume stream.Consumer) {
		stage, endRest := stream.NewJoiner(consume), end
		w, end = stage, func() error { return cmp.Or(stage.Close(), endRest()) }
	}
	if b.encoder != nil {
		prepend(b.encoder.StartFile(locator, log.addFault))
	}
	if s.NFC {
		prepend(convert.Composed(w))
	}
	return w, end
}
