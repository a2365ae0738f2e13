package main

import (
	"cmp"
	"fmt"

	"example.com/iso2022/cmd/iso2022cat/internal/console"
	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/cmd/iso2022cat/internal/input"
	"example.com/iso2022/cmd/iso2022cat/internal/mailview"
	"example.com/iso2022/internal/stream"
	"example.com/iso2022/internal/traits"
)

// showMail writes the output of --mail, and warns of each problem as it is found.
func showMail(b *batch, s *flags.Settings, text *input.Text, log *fileLog) error {
	losses := 0
	o := mailview.Options{Text: s.Options, OnProblem: func(problem *mailview.Problem) {
		if problem.LeftOut {
			losses++
		}
		log.warn(problem.Error())
	}}
	if text.IsLive() {
		o.IsSilent = text.IsSilent
	}
	if len(s.Files) > 1 {
		o.File = console.Printable(log.name)
	}
	if traits.Of(s.From).Family != traits.Auto {
		o.Fallback = text.Profile
	}
	w, end := b.textWriter(s, nil, log)
	err := stream.MoreSerious(mailview.Write(w, loggedReader{text, log}, o), end())
	if losses > 0 && !s.Options.OmitFaults {
		return cmp.Or(err, fmt.Errorf("pieces of mail left out: %d, which -c accepts", losses))
	}
	return err
}
