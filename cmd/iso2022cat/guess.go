package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"example.com/iso2022/cmd/iso2022cat/internal/console"
	"example.com/iso2022/cmd/iso2022cat/internal/input"
	"example.com/iso2022/internal/source"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/terminal"
)

// writeRanking writes the line of --guess for one file: the likely labels with their confidences.
func writeRanking(out io.Writer, name string, text *source.Source) error {
	_, _ = text.Peek(guess.MaxSample) // A slow pipe gets time for a whole sample. The Reader meets any error again.
	isSettled := false
	r := guess.NewReader(text, guess.Options{OnChoice: func(guess.Choice) { isSettled = true }})
	c, err := r.Choice()
	for !isSettled && err == nil {
		_, err = r.Next()
		c, _ = r.Choice()
	}
	// A file that fails after its sample can still be ranked.
	if c.Basis == guess.OnlyASCII && err != nil && err != io.EOF && !errors.Is(err, terminal.ErrCutShort) {
		return err
	}
	var parts []string
	switch c.Basis {
	case guess.Binary:
		parts = []string{"binary"}
	case guess.Unsure:
		parts = []string{"cannot tell"}
	}
	for _, candidate := range c.Ranking {
		parts = append(parts, withConfidence(candidate.Label, candidate.Confidence))
	}
	_, err = fmt.Fprintf(out, "%s: %s\n", console.Printable(name), strings.Join(parts, ", "))
	return err
}

func withConfidence(label string, confidence float64) string {
	return fmt.Sprintf("%s %.0f%%", label, 100*confidence)
}

// guessOnce returns the profile for -f guess in a mode that cannot change it later. It consumes nothing of in. Of a
// pipe it examines only the start.
func guessOnce(in *source.Source, o terminal.Options, isDrawn bool, log *fileLog) (*iso2022.Profile, error) {
	const most = 1 << 20
	seen, mayGoOn := in, false
	if !in.CanRewind() {
		head, err := in.LookAhead(most)
		seen, mayGoOn = source.New(bytes.NewReader(head), source.Options{}), err == nil
	}
	text, err := input.OpenText(seen, terminal.Options{Format: o.Format})
	if err != nil {
		return o.Profile, seen.Rewind() // The conversion will meet the error again, unless more input mends it.
	}
	defer text.Close()
	c, _ := guess.NewReader(text.Source, guess.Options{Decoding: o.Profile.Options(), Terminal: isDrawn}).Choice()
	if c.Basis == guess.OnlyASCII && mayGoOn {
		c.Label, c.Profile = o.Profile.Name(), o.Profile
	}
	log.warn(describeChoice(c))
	return c.Profile, seen.Rewind()
}

// guessText returns the pieces of a text for -f guess. It tells the user each choice. It calls use with the first
// profile before it returns, and with each later one before the first piece that needs it.
func guessText(text *input.Text, log *fileLog, use func(*iso2022.Profile)) pieces {
	profileOf := func(c guess.Choice) *iso2022.Profile {
		if traits.Of(c.Profile).Family == traits.Auto {
			return text.Profile // The format of a recording may have put another profile in the place of "auto".
		}
		return c.Profile
	}
	hasChosen := false
	r := guess.NewReader(text.Source, guess.Options{Decoding: text.Profile.Options(), OnChoice: func(c guess.Choice) {
		if hasChosen {
			const form = "from offset %d read as %s, since %s lacks the character there"
			log.warn(fmt.Sprintf(form, c.Offset, c.Label, c.Previous))
		} else {
			log.warn(describeChoice(c))
		}
		hasChosen = true
		use(profileOf(c))
	}})
	_, _ = r.Choice() // Next meets any error again.
	return r.Next
}

// describeChoice returns the message that names the label of a file.
func describeChoice(c guess.Choice) string {
	// The second label is named too if it has at least this share of the best label's confidence.
	const near = 0.1
	message := "read as " + withConfidence(c.Label, c.Confidence)
	if c.Previous != "" {
		message += fmt.Sprintf(", since %s lacks the character at offset %d", c.Previous, c.Offset)
	}
	if len(c.Ranking) > 1 && c.Ranking[1].Confidence >= near*c.Confidence {
		message += "; it may be " + withConfidence(c.Ranking[1].Label, c.Ranking[1].Confidence)
	}
	switch c.Basis {
	case guess.Binary:
		return "the file is binary, not text; read as " + c.Label
	case guess.Unsure:
		return "cannot tell the encoding; " + message
	}
	return message
}
