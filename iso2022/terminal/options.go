package terminal

import (
	"cmp"
	"io"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/internal/access"
	"example.com/iso2022/iso2022/terminal/internal/render"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// MaxCols and MaxRows are the size of the largest screen. A larger size is clamped to them.
const (
	MaxCols = screen.MaxCols
	MaxRows = screen.MaxRows
)

// Size is the size of a terminal, in cells. A dimension that is zero or negative is unknown.
type Size struct{ Cols, Rows int }

var usualSize = Size{screen.UsualCols, screen.UsualRows}

func (s Size) known() bool { return s.Cols > 0 && s.Rows > 0 }

// or returns s, with each dimension that is unknown in s taken from other.
func (s Size) or(other Size) Size {
	return Size{cmp.Or(max(s.Cols, 0), max(other.Cols, 0)), cmp.Or(max(s.Rows, 0), max(other.Rows, 0))}
}

// Format is a kind of recording. The zero value means that the format is detected from the content.
type Format string

// These are the formats that [Open] reads.
const (
	Raw        Format = "raw"        // a program's output and nothing else
	Typescript Format = "typescript" // from script(1), with or without a timing log
	BSDScript  Format = "bsd-script" // from script -r on BSD and macOS
	Ttyrec     Format = "ttyrec"     // from ttyrec(1)
	Asciicast  Format = "asciicast"  // from asciinema, versions 1 to 3
	// Docker is the multiplexed stream in which Docker's API sends the output of a container that has no TTY.
	Docker Format = "docker"
	// DockerJSON is the log of Docker's json-file driver. [Recording.DetectDockerJSON] says when it is detected.
	DockerJSON Format = "docker-json"
)

// Options say how a recording is read and how the result is written. The zero value detects the format, works out
// the size, and writes plain text.
type Options struct {
	// Profile decodes the program's output, and the profile's own options say what happens at a fault. Nil means
	// the profile "auto". When a log is drawn or played, DEC's line drawing also works under any locale's encoding.
	Profile *iso2022.Profile
	// Format overrides the detection of the format. Compression is always detected.
	Format Format
	// Timing is the timing log of a typescript, or nil.
	Timing io.Reader

	// Size overrides the recording's size and its resize events. It may give only one of the two dimensions.
	Size Size
	// InferSize works the size out from the output, whatever the recording says. Without InferSize, a recording
	// that states no size gets a worked-out size for a transcript, and 80x24 for a screen.
	InferSize bool

	// CREndsLine makes a CR start a new line in a transcript or on a screen, for a device that ends its lines with
	// CR alone. CR LF and LF CR still start only one line.
	CREndsLine bool

	// Color keeps colours and attributes, and writes them as SGR sequences.
	Color bool
	// HTML writes one self-contained web page, with colours, links and line anchors, and with no script.
	HTML bool
	// Title is the title of the web page.
	Title string
	// Timestamps starts each line of a transcript with the time at which its first row was last written.
	Timestamps bool
	// KeepAlternate makes a transcript include the lines of the alternate screen. Full-screen programs draw there,
	// and so does all work inside tmux.
	KeepAlternate bool

	// MaxOutput, if positive, is the most bytes that one call writes. At the limit, the call closes any open
	// colour or link and stops with [ErrOutputLimit]. A page whose head does not fit is not written at all. A
	// [Player] may go a little over: it finishes the event that reaches the limit, and then restores the terminal.
	//
	// Set MaxOutput for a log from a stranger, because three bytes of a log can stand for a whole screen of text.
	MaxOutput int64

	// OnWarning is called with each reason why the result may be wrong or incomplete. The reason is a
	// [*LimitError], or an error that wraps one of this package's Err values. Show these warnings to the user.
	OnWarning func(error)
	// OnFrame is called with each frame as the frame is read.
	OnFrame func(Frame)
	// OnWait is called when the input may pause, after all output that is ready has been written. Flush a buffered
	// writer there. The call may come from another goroutine, but only while a read is waiting.
	OnWait func()
}

func (o *Options) form() render.Form {
	switch {
	case o.HTML:
		return render.HTML
	case o.Color:
		return render.ANSI
	}
	return render.Plain
}

// rendering returns the options for the writer of a screen. A transcript adds its own to them.
func (o *Options) rendering() render.Options {
	return render.Options{Form: o.form(), Title: o.Title, MaxOutput: o.MaxOutput}
}

// profileFor returns the profile that decodes a recording of this format. A format in JSON always holds UTF-8,
// whatever the recorded program designated, so for such a format "auto" becomes "terminal".
func (o *Options) profileFor(format Format) *iso2022.Profile {
	p := o.Profile
	if p == nil {
		p, _ = iso2022.Lookup("auto") // The label is built in.
	}
	if traits.Of(p).Family == traits.Auto && (format == Asciicast || format == DockerJSON) {
		inUTF8, _ := iso2022.Lookup("terminal") // The label is built in.
		return inUTF8.With(p.Options())
	}
	return p
}

// onTerminal returns the form of a profile that reads a log which is drawn or played.
func onTerminal(p *iso2022.Profile) *iso2022.Profile {
	return access.OnTerminal(p).(*iso2022.Profile)
}
