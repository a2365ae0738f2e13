package terminal

import (
	"cmp"
	"io"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/render"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// The largest screen. A larger size is clamped.
const (
	MaxCols = screen.MaxCols
	MaxRows = screen.MaxRows
)

// Size is the size of a terminal. A dimension that is zero, or less, is unknown.
type Size struct{ Cols, Rows int }

var usualSize = Size{screen.UsualCols, screen.UsualRows}

func (s Size) known() bool { return s.Cols > 0 && s.Rows > 0 }

// or takes from other each dimension that is unknown in s.
func (s Size) or(other Size) Size {
	return Size{cmp.Or(max(s.Cols, 0), max(other.Cols, 0)), cmp.Or(max(s.Rows, 0), max(other.Rows, 0))}
}

// Format is a kind of recording. The zero value means that it is to be detected.
type Format string

// The formats.
const (
	Raw        Format = "raw"
	Typescript Format = "typescript" // script(1), with or without a timing log
	BSDScript  Format = "bsd-script" // script -r on BSD and macOS
	Ttyrec     Format = "ttyrec"
	Asciicast  Format = "asciicast"
)

// Options say how to read and write. The zero value detects the format, works
// out the size, and writes plain text.
type Options struct {
	// Profile decodes the output, and its own options say what happens at a fault. Nil means "auto".
	Profile *iso2022.Profile
	Format  Format
	// Timing is the timing log of a typescript.
	Timing io.Reader

	// Size overrides the recording's size and its resize events. It may give one dimension alone.
	Size Size
	// InferSize works the size out from the output, whatever the recording says.
	// Without it, a transcript does so when there is no size, and a screen takes 80x24.
	InferSize bool

	// Color keeps colours and attributes, as SGR sequences.
	Color bool
	// HTML writes one self-contained page, with colours, links and line anchors, and no script.
	HTML bool
	// Title is the page's title.
	Title string
	// Timestamps puts its time before each line of a transcript.
	Timestamps bool
	// KeepAlternate puts in a transcript what stood on the alternate screen, as inside tmux.
	KeepAlternate bool

	// MaxOutput, if positive, is the most bytes that one call writes. The call then stops with [ErrOutputLimit],
	// having closed any colour or link. A page whose head does not fit is not written at all.
	// Set it for a stranger's log, since three bytes of a log can stand for a whole screen of text.
	// A [Player] finishes the event that reaches the limit, and then puts the terminal right.
	MaxOutput int64

	// OnWarning hears why the result may be wrong or incomplete: a [*LimitError],
	// or an error that wraps one of this package's Err values. Show these to the user.
	OnWarning func(error)
	// OnFrame sees each frame as it is read.
	OnFrame func(Frame)
	// OnWait is called when the input may pause, after all that is ready has been
	// written: flush there. It may come from another goroutine, but only while a read is waiting.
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

// profileFor knows that an asciicast holds UTF-8, whatever the recorded program designated.
func (o *Options) profileFor(format Format) *iso2022.Profile {
	label, options := "auto", iso2022.Options{}
	if o.Profile != nil {
		if options = o.Profile.Options(); o.Profile.Name() != label || format != Asciicast {
			return o.Profile
		}
	}
	if format == Asciicast {
		label = "terminal"
	}
	p, _ := iso2022.Lookup(label) // both are built in
	return p.With(options)
}
