package flags

import (
	"maps"
	"slices"

	"example.com/iso2022/iso2022/terminal"
)

// section is a group of flags in the help.
type section struct {
	title string
	flags []flag
}

// sections returns every flag of the command, each bound to the field of s that it sets. The parser, --help, --man
// and --completion are all made from this one table.
func (s *Settings) sections() []section {
	o := &s.Options
	// Parse finds these flags by name among those given, so nothing reads this variable.
	presenceOnly := new(bool)
	formats := []terminal.Format{
		terminal.Raw, terminal.Typescript, terminal.BSDScript, terminal.Ttyrec, terminal.Asciicast,
		terminal.Docker, terminal.DockerJSON,
	}
	shells := slices.Sorted(maps.Keys(completionScripts))
	return []section{
		{"Text", []flag{
			{name: "from-code", short: 'f', arg: argument{name: "LABEL", set: s.setFrom, words: inputLabelWords},
				help: "the input's encoding (default auto, which follows the input's own escapes); " +
					"guess picks the likeliest"},
			{name: "to-code", short: 't', arg: argument{name: "LABEL", set: s.setTo, words: outputLabelWords},
				help: "the output's encoding (default UTF-8); " +
					"LABEL//TRANSLIT writes near forms, and LABEL//IGNORE is -c"},
			{name: "output", short: 'o', arg: fileArgument(&s.Output),
				help: "write FILE, replacing it only if the run succeeds"},
			{name: "omit-faults", short: 'c', on: &o.OmitFaults,
				help: "leave faults out in place of writing U+FFFD"},
			{name: "silent", short: 's', on: &s.Silent,
				help: "give no warnings, and show no progress"},
			{name: "verbose", on: &s.Verbose,
				help: "name each file as it starts"},
			{name: "strict", on: &o.Strict,
				help: "stop at the first fault, or at what the label forbids"},
			{name: "g0", arg: setArgument(&o.Initial[0], parseSet),
				help: "start with SET in G0"},
			{name: "g1", arg: setArgument(&o.Initial[1], parseSet),
				help: "start with SET in G1"},
			{name: "g2", arg: setArgument(&o.Initial[2], parseSet),
				help: "start with SET in G2"},
			{name: "g3", arg: setArgument(&o.Initial[3], parseSet),
				help: "start with SET in G3"},
			{name: "controls", arg: choiceArgument("HOW", &s.controls, controlPolicies...),
				help: "keep, safe, strip or show (default: safe on a terminal, keep elsewhere)"},
			{name: "arabic-digits", on: &o.ArabicDigits,
				help: "show 0 to 9 in Arabic-Indic form"},
			{name: "mirror", on: &o.Mirror,
				help: "swap ( ) < > [ ] { } for their mirror shapes"},
			{name: "overstrike", on: &o.Overstrike,
				help: "compose characters that BS or CR put in one position"},
			{name: "nfc", on: &s.NFC,
				help: "compose the output to Unicode's form C"},
			{name: "mail", generation: 1, on: presenceOnly,
				help: "show a message or an mbox as its reader would see it"},
			{name: "run", generation: 2, on: presenceOnly, takesCommand: true,
				help: "run the COMMAND that follows on a pseudo-terminal in the encoding of -f, " +
					"and convert its output and its keys"},
		}},
		{"Inspection", []flag{
			{name: "guess", on: presenceOnly,
				help: "rank the encodings that each file may be in"},
			{name: "events", on: presenceOnly,
				help: "write one JSON object for each event"},
			{name: "explain", on: presenceOnly,
				help: "write the events for a person; with --html, as a web page"},
			{name: "chart", arg: setArgument(&s.Chart, parseMappedSet),
				help: "write the code table of SET"},
			{name: "list", short: 'l', on: presenceOnly,
				help: "list the labels and the sets"},
		}},
		{"Terminal recordings (raw, script, ttyrec, asciicast or Docker, also compressed)", []flag{
			{name: "transcript", on: presenceOnly,
				help: "write every line as it finally stood"},
			{name: "screen", on: presenceOnly,
				help: "write the last screen"},
			{name: "replay", on: presenceOnly,
				help: "play it; keys: space . left right + - q"},
			{name: "html", on: &s.HTML,
				help: "with --transcript, --screen or --explain: write a web page"},
			{name: "color", arg: choiceArgument("WHEN", &s.colorWhen, "auto", "always", "never"),
				help: "auto, always or never"},
			{name: "size", arg: argument{name: "COLSxROWS", set: s.setSize},
				help: "override the recording's size; auto works it out, as --transcript does when there is none"},
			{name: "timestamps", on: &s.Timestamps,
				help: "with --transcript: put its time before each line"},
			{name: "alternate", arg: choiceArgument("HOW", &s.alternate, "keep", "drop"),
				help: "with --transcript: keep or drop (the default) what scrolled on the alternate screen, " +
					"as inside tmux"},
			{name: "newline", generation: 1, arg: choiceArgument("END", &s.LineEnd, LF, CR),
				help: "with --transcript or --screen: lf, or cr for a device that ends its lines with CR alone"},
			{name: "at", arg: argument{name: "DURATION", set: parsed(&s.At, parseDuration)},
				help: "with --screen or --replay: go to that time"},
			{name: "speed", arg: argument{name: "N", set: parsed(&s.Speed, parseSpeed)},
				help: "with --replay: play N times as fast"},
			{name: "idle-limit", arg: argument{name: "DURATION", set: parsed(&s.IdleLimit, parseDuration)},
				help: "with --replay: shorten longer pauses to this"},
			{name: "format", arg: choiceArgument("FORMAT", &s.Format, formats...),
				help: "raw, typescript, bsd-script, ttyrec, asciicast, docker or docker-json"},
			{name: "timing", arg: fileArgument(&s.Timing),
				help: "the timing log of a typescript"},
		}},
		{"About the command", []flag{
			{name: "help", short: 'h', on: presenceOnly,
				help: "show this help"},
			{name: "version", short: 'V', on: presenceOnly,
				help: "show the version"},
			{name: "man", generation: 1, on: presenceOnly,
				help: "write the manual page, for man -l -"},
			{name: "completion", generation: 1, arg: choiceArgument("SHELL", &s.shell, shells...),
				help: "write the completions for bash, zsh or fish"},
		}},
	}
}

// flags returns the flags of all the sections.
func (s *Settings) flags() (all []flag) {
	for _, section := range s.sections() {
		all = append(all, section.flags...)
	}
	return all
}
