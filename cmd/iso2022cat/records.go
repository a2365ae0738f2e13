package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"example.com/iso2022/cmd/iso2022cat/internal/advice"
	"example.com/iso2022/cmd/iso2022cat/internal/flags"
	"example.com/iso2022/cmd/iso2022cat/internal/input"
	"example.com/iso2022/internal/source"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/marc"
)

// holdsRecords reports whether the input is library records, and the flags ask for a conversion that package marc can
// do. Done as plain text, such a conversion would make the lengths in the records wrong. Unless a flag names a coding
// of records, the options that change how text is shown ask for plain text.
func holdsRecords(s *flags.Settings, in *source.Source, from *iso2022.Profile) bool {
	if traits.Of(from).IsForRecords() || (s.To != nil && traits.Of(s.To).IsForRecords()) {
		hasLeader, _ := input.StartsWithRecord(in)
		return hasLeader
	}
	o := s.Options
	isReshaped := o.Overstrike || o.ArabicDigits || o.Mirror || o.Initial != iso2022.Options{}.Initial
	isShown := isReshaped || o.Controls != iso2022.KeepControls
	if s.To != nil || (isShown && !s.NFC) || !marc.CanRead(from) {
		return false
	}
	_, hasDirectory := input.StartsWithRecord(in)
	return hasDirectory
}

// convertRecords converts a file of library records, and warns of each problem as it is found.
func convertRecords(out io.Writer, s *flags.Settings, in io.Reader, from *iso2022.Profile, log *fileLog) error {
	o := marc.Options{From: from, NFC: s.NFC}
	if traits.Of(from).Family == traits.Auto {
		utf8, _ := iso2022.Lookup("UTF-8") // The label is built in, so Lookup cannot fail.
		o.From = utf8.With(s.Options)
	}
	if s.To != nil {
		o.To = s.To.With(s.EncoderOptions)
	}
	hasAdvised := false
	// describe gives the advice only with the first problem that calls for it, because it holds for the whole file.
	describe := func(problem *marc.RecordError) string {
		message := strings.ReplaceAll(problem.Error(), libraryPrefix, "")
		if toTry := advice.ForRecord(problem, o); toTry != "" && !hasAdvised {
			hasAdvised = true
			return joined(message, toTry)
		}
		return message
	}
	leftOut, remedy := 0, ""
	o.OnProblem = func(problem *marc.RecordError) {
		if problem.LeftOut {
			leftOut++
		}
		remedy = cmp.Or(remedy, advice.ForLostRecord(problem))
		if !s.Silent {
			log.warn(describe(problem))
		}
	}
	err := marc.Convert(out, in, o)
	if problem, ok := errors.AsType[*marc.RecordError](err); ok {
		return errors.New(describe(problem))
	}
	if err == nil && leftOut > 0 && !s.Options.OmitFaults {
		return errors.New(joined(fmt.Sprintf("records left out: %d, which -c accepts", leftOut), remedy))
	}
	return err
}
