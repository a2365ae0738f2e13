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

// mode is what the command writes, named by its flag.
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
	modeList       mode = "list"
)

// settings are the command line, checked.
type settings struct {
	mode    mode
	message string // the help or the version, in place of any work
	files   []string
	output  string

	from, to                 *iso2022.Profile // to is nil for UTF-8
	fromSuffixes, toSuffixes suffixes
	options                  iso2022.Options
	writing                  iso2022.Options // for to
	silent, verbose          bool
	guesses                  bool   // from stands in until the guess is made
	controls                 string // empty if it depends on the output
	nfc                      bool
	chart                    *graphicsets.Set

	format           terminal.Format
	timing           string
	size             sizeFlag
	alternate        string
	html, timestamps bool
	at               time.Duration // negative for the end
	colorWhen        string
	color            bool
	speed            float64
	idleLimit        time.Duration // negative for the recording's own
}

// onlyWith lists the flags that mean nothing in some modes, with those in which they do.
var onlyWith = []struct {
	flag  string
	modes []mode
}{
	{"to-code", []mode{modeText, modeTranscript, modeScreen}},
	{"nfc", []mode{modeText, modeTranscript, modeScreen}},
	{"overstrike", []mode{modeText}},
	{"size", []mode{modeScreen, modeTranscript, modeReplay}},
	{"at", []mode{modeScreen, modeReplay}},
	{"html", []mode{modeTranscript, modeScreen}},
	{"alternate", []mode{modeTranscript}},
	{"timestamps", []mode{modeTranscript}},
	{"speed", []mode{modeReplay}},
	{"idle-limit", []mode{modeReplay}},
}

func parseSettings(args []string) (*settings, error) {
	s := &settings{at: -1, idleLimit: -1, speed: 1}
	given, files, err := parseFlags(s.flags(), args)
	switch {
	case err != nil:
		return nil, err
	case slices.Contains(given, "help"):
		return &settings{message: helpText}, nil
	case slices.Contains(given, "version"):
		return &settings{message: versionText()}, nil
	}

	for _, m := range []mode{modeEvents, modeExplain, modeTranscript, modeScreen, modeReplay, modeChart, modeList, modeGuess} {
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
	if s.files = files; len(s.files) == 0 {
		s.files = []string{"-"}
	}
	return s, s.check()
}

func (s *settings) flags() []flag {
	o := &s.options
	byName := new(bool) // for flags whose presence is all that parseSettings needs
	return []flag{
		{name: "from-code", short: 'f', value: s.setFrom},
		{name: "to-code", short: 't', value: labelFlag(&s.to, &s.toSuffixes)},
		{name: "output", short: 'o', value: parsed(&s.output, parsePath)},
		{name: "omit-faults", short: 'c', on: &o.OmitFaults},
		{name: "silent", short: 's', on: &s.silent},
		{name: "verbose", on: &s.verbose},
		{name: "strict", on: &o.Strict},
		{name: "g0", value: parsed(&o.Initial[0], parseSet)},
		{name: "g1", value: parsed(&o.Initial[1], parseSet)},
		{name: "g2", value: parsed(&o.Initial[2], parseSet)},
		{name: "g3", value: parsed(&o.Initial[3], parseSet)},
		{name: "controls", value: parsed(&s.controls, oneOf(controlPolicies...))},
		{name: "arabic-digits", on: &o.ArabicDigits},
		{name: "mirror", on: &o.Mirror},
		{name: "overstrike", on: &o.Overstrike},
		{name: "nfc", on: &s.nfc},

		{name: "events", on: byName},
		{name: "explain", on: byName},
		{name: "guess", on: byName},
		{name: "chart", value: parsed(&s.chart, parseMappedSet)},
		{name: "list", short: 'l', on: byName},

		{name: "transcript", on: byName},
		{name: "screen", on: byName},
		{name: "at", value: parsed(&s.at, parseDuration)},
		{name: "size", value: parsed(&s.size, parseSize)},
		{name: "color", value: parsed(&s.colorWhen, oneOf("auto", "always", "never"))},
		{name: "html", on: &s.html},
		{name: "timestamps", on: &s.timestamps},
		{name: "alternate", value: parsed(&s.alternate, oneOf("keep", "drop"))},
		{name: "replay", on: byName},
		{name: "speed", value: parsed(&s.speed, parseSpeed)},
		{name: "idle-limit", value: parsed(&s.idleLimit, parseDuration)},
		{name: "format", value: parsed(&s.format, oneOf(terminal.Raw, terminal.Typescript, terminal.BSDScript, terminal.Ttyrec, terminal.Asciicast))},
		{name: "timing", value: parsed(&s.timing, parsePath)},

		{name: "help", short: 'h', on: byName},
		{name: "version", short: 'V', on: byName},
	}
}

func (s *settings) setFrom(arg string) error {
	name, _, _ := strings.Cut(arg, "//")
	if s.guesses = strings.EqualFold(name, "guess"); s.guesses {
		arg = "auto" + arg[len(name):]
	}
	return labelFlag(&s.from, &s.fromSuffixes)(arg)
}

// controlPolicies are in the order of iso2022.ControlPolicy.
var controlPolicies = []string{"keep", "safe", "strip", "show"}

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
	s.writing = iso2022.Options{OmitFaults: ignore, Transliterate: s.toSuffixes.transliterate}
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

// adaptTo settles what depends on whether the output is a terminal.
func (s *settings) adaptTo(isTerminal bool) {
	if s.controls != "" {
		s.options.Controls = iso2022.ControlPolicy(slices.Index(controlPolicies, s.controls))
	} else if isTerminal {
		s.options.Controls = iso2022.SafeControls
	}
	s.color = s.colorWhen == "always" || s.colorWhen != "never" && isTerminal && os.Getenv("NO_COLOR") == ""
}
