// Package markup finds what a logger, such as a build server, has added to a program's output. The program
// did not know of these additions, and no terminal ever saw them, so the program's moves and erasures must not
// count them. A prefix is drawn and then marked, and the other additions are not drawn.
//
// A [Filter] stands between the decoder and the screen. It passes on the program's events, and passes on what
// the logger added as data. Each kind of markup has a file of its own:
//
//   - prefix.go: the time stamp that GitHub Actions puts before each line
//   - stamp.go: the time stamps that Buildkite sends as control strings
//   - note.go: the concealed notes in which Jenkins keeps its own data
//
// The result never depends on where the input was cut into events.
package markup

import (
	"time"

	"example.com/iso2022/iso2022"
)

// Receiver takes what a [Filter] finds, in the order of the log.
type Receiver interface {
	// Draw takes an event that belongs on the screen. The event is borrowed until Draw returns.
	Draw(ev *iso2022.Event)
	// Prefix says that the text just drawn ends a logger's prefix, which is this many columns wide. The
	// prefix counts only if it starts in the first column, in a log whose LF returns the carriage.
	Prefix(columns int)
	// Time gives the time of the events that follow, counted from the log's first time stamp.
	Time(now time.Duration)
	// Width gives the width of the terminal that this logger gives to a program.
	Width(columns int)
}

// Filter separates a logger's markup from a program's output.
type Filter struct {
	to     Receiver
	prefix prefixMatcher
	stamps stampReader
	note   noteState

	// piece and held are room for the events that the filter makes, so that those need no allocation.
	piece iso2022.Event
	held  [len(jenkinsNote)]byte
}

// NewFilter returns a filter for the start of a log.
func NewFilter(to Receiver) *Filter { return &Filter{to: to} }

// Inspect reports whether ev must go to [Filter.Apply]. If not, ev is plain output, and the caller draws it.
// The caller must show every event to Inspect, which notes where lines start. Few events are markup, so this
// method is kept small enough for the compiler to inline.
func (f *Filter) Inspect(ev *iso2022.Event) (wanted bool) {
	switch ev.Kind {
	case iso2022.KindText:
		return f.note.isOpen || f.prefix.mayMatch(ev.Text)
	case iso2022.KindControl:
		f.prefix = prefixMatcher{}
	case iso2022.KindSequence:
		wanted = ev.Text[2] == conceal[0]
	case iso2022.KindString:
		wanted = true
	}
	return wanted || f.note.isOpen
}

// Apply takes an event that [Filter.Inspect] wanted, and gives the receiver what the event holds.
func (f *Filter) Apply(ev *iso2022.Event) {
	if f.note.isOpen && f.takeNote(ev) {
		return
	}
	switch ev.Kind {
	case iso2022.KindText:
		f.drawText(ev)
	case iso2022.KindSequence:
		f.to.Draw(ev)
		f.note.isOpen = string(ev.Text[2:]) == conceal
	case iso2022.KindString:
		f.to.Draw(ev)
		f.readStamp(ev)
	default:
		f.to.Draw(ev)
	}
}

// Finish ends the log, and passes on any text that the filter was holding back.
func (f *Filter) Finish() { f.closeNote() }
