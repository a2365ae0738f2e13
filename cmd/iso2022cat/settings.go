package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal"
)

// mode is the kind of output that the command writes. Its value is the name of the flag that selects it.
type mode string

const (
	modeText       mode = ""
	modeEvents     mode = "events"
	modeExplain    mode = "explain"
	modeTranscript mode = "transcript"
	modeScreen     mode = "screen"
	modeReplay     mode = "replay"
	modeChart      mode = "chart"
	modeGuess      mode = "guess"
	modeMail       mode = "mail"
	modeList       mode = "list"
)

// settings holds what the command line asks for, after parsing and checking.
type settings struct {
	mode    mode
	message string // a text such as the help, which is written in place of any other work
	shell   string // the value of --completion
	files   []string
	output  string

	from, to                 *iso2022.Profile // to is nil if the output is UTF-8
	fromSuffixes, toSuffixes suffixes
	options                  iso2022.Options // the options of the decoder
	encoderOptions           iso2022.Options
	silent, verbose          bool
	guesses                  bool   // whether -f guess was given; from is "auto" until the guess is made
	controls                 string // the value of --controls, or "" to let adaptTo choose
	nfc                      bool
	chart                    *graphicsets.Set

	format           terminal.Format
	timing           string
	size             sizeFlag
	alternate        string
	newline          string
	html, timestamps bool
	at               time.Duration // negative if --at was not given
	colorWhen        string        // the value of --color
	color            bool          // whether to write colour, as adaptTo decides
	speed            float64
	idleLimit        time.Duration // negative to use the recording's own limit
}

// onlyWith lists the flags that apply only in some modes, each with the modes in which it applies.
var onlyWith = []struct {
	flag  string
	modes []mode
}{
	{"to-code", []mode{modeText, modeTranscript, modeScreen, modeMail}},
	{"nfc", []mode{modeText, modeTranscript, modeScreen, modeMail}},
	{"overstrike", []mode{modeText}},
	{"size", []mode{modeScreen, modeTranscript, modeReplay}},
	{"at", []mode{modeScreen, modeReplay}},
	{"html", []mode{modeTranscript, modeScreen, modeExplain}},
	{"newline", []mode{modeTranscript, modeScreen}},
	{"alternate", []mode{modeTranscript}},
	{"timestamps", []mode{modeTranscript}},
	{"speed", []mode{modeReplay}},
	{"idle-limit", []mode{modeReplay}},
}

// parseSettings parses and checks the command line. Any error is a wrong usage.
func parseSettings(args []string) (*settings, error) {
	s := &settings{at: -1, idleLimit: -1, speed: 1}
	given, files, err := parseFlags(s.flags(), args)
	switch {
	case err != nil:
		return nil, err
	case slices.Contains(given, "help"):
		return &settings{message: helpText(s.sections())}, nil
	case slices.Contains(given, "man"):
		return &settings{message: manualPage(s.sections())}, nil
	case slices.Contains(given, "completion"):
		return &settings{message: completionScripts[s.shell](s.flags())}, nil
	case slices.Contains(given, "version"):
		return &settings{message: versionText()}, nil
	}

	for _, m := range []mode{modeEvents, modeExplain, modeTranscript, modeScreen, modeReplay, modeChart, modeList, modeGuess, modeMail} {
		if slices.Contains(given, string(m)) {
			if s.mode != modeText {
				return nil, fmt.Errorf("--%s and --%s cannot be used together", s.mode, m)
			}
			s.mode = m
		}
	}
	for _, rule := range onlyWith {
		switch {
		case !slices.Contains(given, rule.flag) || slices.Contains(rule.modes, s.mode):
		case s.mode == modeText:
			return nil, fmt.Errorf("--%s needs a mode such as --%s", rule.flag, rule.modes[0])
		default:
			return nil, fmt.Errorf("--%s cannot be used with --%s", rule.flag, s.mode)
		}
	}
	s.files = files
	if len(s.files) == 0 {
		s.files = []string{"-"}
	}
	return s, s.check()
}

// setFrom takes the value of -f, which is a label or the word "guess".
func (s *settings) setFrom(arg string) error {
	name, _, _ := strings.Cut(arg, "//")
	s.guesses = strings.EqualFold(name, "guess")
	if s.guesses {
		arg = "auto" + arg[len(name):]
	}
	return labelFlag(&s.from, &s.fromSuffixes)(arg)
}

// controlPolicies lists the values of --controls. The index of each is its iso2022.ControlPolicy.
var controlPolicies = []string{"keep", "safe", "strip", "show"}

// check refuses flags that contradict each other, and fills in the settings that follow from several flags.
func (s *settings) check() (err error) {
	switch {
	case s.timing != "" && s.format != "" && s.format != terminal.Typescript:
		return fmt.Errorf("--timing goes with a typescript, not with --format %s", s.format)
	case s.timing != "" && len(s.files) > 1:
		return errors.New("--timing goes with one typescript")
	case s.to != nil && !s.to.CanEncode():
		return fmt.Errorf("%v can be read, but has no encoder for -t", s.to)
	case s.options.Strict && s.options.OmitFaults:
		return errors.New("-c and --strict cannot be used together")
	}
	ignore := s.options.OmitFaults || s.fromSuffixes.ignore || s.toSuffixes.ignore
	s.options.OmitFaults = ignore && !s.options.Strict
	s.encoderOptions = iso2022.Options{OmitFaults: ignore, Transliterate: s.toSuffixes.transliterate}
	if s.to != nil && s.to.Name() == "UTF-8" {
		s.to = nil
	}
	switch {
	case s.html && (s.to != nil || s.nfc || s.colorWhen == "never"):
		return errors.New("--html writes a page in UTF-8 and in colour, so it does not go with -t, --nfc or --color never")
	case s.html && len(s.files) > 1:
		return errors.New("--html writes one page, of one file")
	}
	if s.from == nil {
		s.from, err = iso2022.Lookup("auto")
	}
	return err
}

// draws reports whether the mode treats the input as a terminal's output.
func (s *settings) draws() bool {
	return s.mode == modeTranscript || s.mode == modeScreen || s.mode == modeReplay
}

// adaptTo chooses the control policy and the use of colour, whose defaults depend on whether the output is a
// terminal.
func (s *settings) adaptTo(isTerminal bool) {
	if s.controls != "" {
		s.options.Controls = iso2022.ControlPolicy(slices.Index(controlPolicies, s.controls))
	} else if isTerminal {
		s.options.Controls = iso2022.SafeControls
	}
	s.color = s.colorWhen == "always" || s.colorWhen != "never" && isTerminal && os.Getenv("NO_COLOR") == ""
}
