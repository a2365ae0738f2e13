package flags

import (
	"os"
	"slices"
	"time"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal"
)

// Mode is the kind of output that the command writes. Its value is the name of the flag that selects it.
type Mode string

// These are the modes. ModeText, which writes the decoded text, is the mode when no flag selects another.
const (
	ModeText       Mode = ""
	ModeEvents     Mode = "events"
	ModeExplain    Mode = "explain"
	ModeTranscript Mode = "transcript"
	ModeScreen     Mode = "screen"
	ModeReplay     Mode = "replay"
	ModeChart      Mode = "chart"
	ModeGuess      Mode = "guess"
	ModeMail       Mode = "mail"
	ModeRun        Mode = "run"
	modeList       Mode = "list" // Parse puts the list in Settings.Message, so no caller needs this mode.
)

// Settings holds what the command line asks for, after parsing and checking.
type Settings struct {
	// Message, unless it is "", is the whole output, and the command has no other work. It is the text of --help,
	// --man, --version, --completion or --list.
	Message string
	// Mode is the kind of output to write.
	Mode Mode
	// Files has the names of the inputs. "-" stands for standard input, which is also the default.
	Files []string
	// Command has the program that ModeRun runs, and its arguments.
	Command []string
	// Output is the name of the output file. "" and "-" stand for standard output.
	Output string
	// Silent asks for no warnings and no progress line.
	Silent bool
	// Verbose asks for the name of each file as that file starts.
	Verbose bool

	// From is the profile of the input. It is "auto" if -f names no label.
	From *iso2022.Profile
	// Guesses says that -f guess was given.
	Guesses bool
	// Options has the options of the decoder. AdaptTo sets their control policy.
	Options iso2022.Options
	// To is the profile of the output, or nil if the output is UTF-8.
	To *iso2022.Profile
	// EncoderOptions has the options of To's encoder.
	EncoderOptions iso2022.Options
	// NFC asks for the output in Unicode's form C.
	NFC bool
	// Chart is the set whose code table ModeChart writes.
	Chart *graphicsets.Set
	// HTML asks for a web page.
	HTML bool
	// Color says whether to write colour. AdaptTo sets it.
	Color bool

	// Format is the format of the recordings, or "" if it is to be detected.
	Format terminal.Format
	// Timing is the name of a typescript's timing log, or "".
	Timing string
	// Size, unless it is zero, overrides the size that a recording states.
	Size terminal.Size
	// InferSize asks for the size to be worked out, even if the recording states one.
	InferSize bool
	// KeepAlternate asks a transcript to keep the lines that scrolled on the alternate screen.
	KeepAlternate bool
	// LineEnd is the control that ends a line of a recording, or "" if the user has not said.
	LineEnd LineEnd
	// Timestamps asks a transcript to put its time before each line.
	Timestamps bool
	// At is the time in the recording to go to. It is negative if --at was not given.
	At time.Duration
	// Speed is how many times as fast as the recording a replay plays.
	Speed float64
	// IdleLimit is the longest pause of a replay. It is negative if the recording's own limit applies.
	IdleLimit time.Duration

	// These fields hold values of flags from which Parse and AdaptTo work out the exported fields.
	fromSuffixes, toSuffixes suffixes
	alternate                string
	colorWhen                string
	controls                 string
	shell                    string
}

// LineEnd is a value of --newline.
type LineEnd string

// These are the controls that may end a line.
const (
	LF LineEnd = "lf"
	CR LineEnd = "cr"
)

// Draws reports whether the mode treats the input as a terminal's output.
func (s *Settings) Draws() bool {
	return s.Mode == ModeTranscript || s.Mode == ModeScreen || s.Mode == ModeReplay
}

// controlPolicies lists the values of --controls. The index of each is its iso2022.ControlPolicy.
var controlPolicies = []string{"keep", "safe", "strip", "show"}

// AdaptTo chooses the control policy and the use of colour, whose defaults depend on whether the output is a
// terminal.
func (s *Settings) AdaptTo(isTerminal bool) {
	if s.controls != "" {
		s.Options.Controls = iso2022.ControlPolicy(slices.Index(controlPolicies, s.controls))
	} else if isTerminal {
		s.Options.Controls = iso2022.SafeControls
	}
	switch s.colorWhen {
	case "always":
		s.Color = true
	case "never":
		s.Color = false
	default:
		s.Color = isTerminal && os.Getenv("NO_COLOR") == ""
	}
}
