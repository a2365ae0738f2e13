// Package flags reads the command line of iso2022cat. One table of flags drives the parser, the help, the manual
// page and the shells' completions.
package flags

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal"
)

// flaggedModes lists the modes that a flag selects.
var flaggedModes = []Mode{
	ModeEvents, ModeExplain, ModeTranscript, ModeScreen, ModeReplay, ModeChart, modeList, ModeGuess, ModeMail, ModeRun,
}

// onlyWith lists the flags that apply only in some modes, each with the modes in which it applies.
var onlyWith = []struct {
	flag  string
	modes []Mode
}{
	{"to-code", []Mode{ModeText, ModeTranscript, ModeScreen, ModeMail}},
	{"nfc", []Mode{ModeText, ModeTranscript, ModeScreen, ModeMail}},
	{"overstrike", []Mode{ModeText}},
	{"size", []Mode{ModeScreen, ModeTranscript, ModeReplay}},
	{"at", []Mode{ModeScreen, ModeReplay}},
	{"html", []Mode{ModeTranscript, ModeScreen, ModeExplain}},
	{"newline", []Mode{ModeTranscript, ModeScreen}},
	{"alternate", []Mode{ModeTranscript}},
	{"timestamps", []Mode{ModeTranscript}},
	{"speed", []Mode{ModeReplay}},
	{"idle-limit", []Mode{ModeReplay}},
}

// Parse parses and checks the command line. Any error is a wrong usage.
func Parse(args []string) (*Settings, error) {
	s := &Settings{At: -1, IdleLimit: -1, Speed: 1}
	given, files, err := parseFlags(s.flags(), args)
	switch {
	case err != nil:
		return nil, err
	case slices.Contains(given, "help"):
		return &Settings{Message: helpText(s.sections())}, nil
	case slices.Contains(given, "man"):
		return &Settings{Message: manualPage(s.sections())}, nil
	case slices.Contains(given, "completion"):
		return &Settings{Message: completionScripts[s.shell](s.flags())}, nil
	case slices.Contains(given, "version"):
		return &Settings{Message: versionText()}, nil
	}

	for _, m := range flaggedModes {
		if slices.Contains(given, string(m)) {
			if s.Mode != ModeText {
				return nil, fmt.Errorf("--%s and --%s cannot be used together", s.Mode, m)
			}
			s.Mode = m
		}
	}
	if s.Mode == ModeRun {
		s.Command = files
		if err := cmp.Or(checkFlagsOfRun(given), s.check()); err != nil {
			return nil, err
		}
		return s, s.checkRun()
	}
	for _, rule := range onlyWith {
		switch {
		case !slices.Contains(given, rule.flag) || slices.Contains(rule.modes, s.Mode):
		case s.Mode == ModeText:
			return nil, fmt.Errorf("--%s needs a mode such as --%s", rule.flag, rule.modes[0])
		default:
			return nil, fmt.Errorf("--%s cannot be used with --%s", rule.flag, s.Mode)
		}
	}
	s.Files = files
	if len(s.Files) == 0 {
		s.Files = []string{"-"}
	}
	if s.Mode == modeList {
		s.Message = listText()
	}
	return s, s.check()
}

// check refuses flags that contradict each other, and fills in the settings that follow from several flags.
func (s *Settings) check() (err error) {
	switch {
	case s.Timing != "" && s.Format != "" && s.Format != terminal.Typescript:
		return fmt.Errorf("--timing goes with a typescript, not with --format %s", s.Format)
	case s.Timing != "" && len(s.Files) > 1:
		return errors.New("--timing goes with one typescript")
	case s.To != nil && !s.To.CanEncode():
		return fmt.Errorf("%v can be read, but has no encoder for -t", s.To)
	case s.Options.Strict && s.Options.OmitFaults:
		return errors.New("-c and --strict cannot be used together")
	}
	s.KeepAlternate = s.alternate == "keep"
	ignore := s.Options.OmitFaults || s.fromSuffixes.ignore || s.toSuffixes.ignore
	s.Options.OmitFaults = ignore && !s.Options.Strict
	s.EncoderOptions = iso2022.Options{OmitFaults: ignore, Transliterate: s.toSuffixes.transliterate}
	if s.To != nil && traits.Of(s.To).Family == traits.UTF8 {
		s.To = nil
	}
	switch {
	case s.HTML && (s.To != nil || s.NFC || s.colorWhen == "never"):
		return errors.New("--html writes a page in UTF-8 and in colour, " +
			"so it does not go with -t, --nfc or --color never")
	case s.HTML && len(s.Files) > 1:
		return errors.New("--html writes one page, of one file")
	}
	if s.From == nil {
		s.From, err = iso2022.Lookup("auto")
	}
	return err
}
