// Package screen is a terminal's display, driven by decoder events. It follows
// xterm, and clamps every parameter to the screen.
package screen

import (
	"time"
)

// The largest screen. Both of its pages, full, take 16 MB.
const (
	MaxCols = 1000
	MaxRows = 500
)

// The size of a screen when nothing says otherwise.
const (
	UsualCols = 80
	UsualRows = 24
)

// LineFeed says whether LF also returns the carriage, as a terminal driver makes it.
type LineFeed uint8

// The choices.
const (
	KeepsColumn LineFeed = iota
	Returns
	// ReturnsIfFirstIsBare suits a log that should have CR LF but may have lost its CRs.
	ReturnsIfFirstIsBare
)

// Options set up a screen.
type Options struct {
	LineFeed LineFeed
	// Styled records colours, attributes and links. Without it they cost no time.
	Styled bool
	// OnLimit, if set, hears of a mark or link that was dropped, with its event's offset.
	OnLimit func(offset int64, reason string)
}

// cursor is what DECSC saves.
type cursor struct {
	x, y  int
	style Style
	// wrapNext is the deferred wrap: the last column is written, and the next
	// character starts a new line.
	wrapNext bool
	origin   bool // rows count from the top margin
}

type page struct {
	rows  []*Row
	saved cursor
}

// Screen is a terminal's display.
type Screen struct {
	options            Options
	observer           Observer
	cols               int
	primary, alternate page
	*page              // the one shown
	cursor
	top, bottom int // the scroll region, both ends included
	tabs        [MaxCols]bool

	noWrap, reverseWrap, insert, newLine bool

	previous recent // what the last event was
	last     rune   // what REP repeats
	offset   int64
	now      time.Duration // see SetTime
	hasTimes bool
	activity Activity
	effort   int64 // see Effort

	marks       markTable
	links       linkTable
	text        []byte // the start of the control string being read
	hasTextRows bool   // some row on the screen may be text
	spareRows   []*Row // see newRow

	// These serve a caller that does not know the size. See provisional.go.
	provisional bool
	openEdge    int // the least that ApparentCols returns, or 0 if the right margin is known
	scrollback  scrollback
	lineBuffer  []Cell // room for the line that Rewrap lays out

}

// New returns a blank screen. The size is clamped to the maximum.
func New(cols, rows int, o Options) *Screen {
	s := &Screen{options: o, observer: noObserver{}}
	s.page = &s.primary
	s.Resize(cols, rows)
	s.resetTabs()
	return s
}

// SetTime gives the time of the events that follow. Each row remembers the time at which it was last written.
func (s *Screen) SetTime(now time.Duration) { s.now, s.hasTimes = now, true }

func (s *Screen) overLimit(reason string) {
	if s.options.OnLimit != nil {
		s.options.OnLimit(s.offset, reason)
	}
}

func clamp(n, low, high int) int { return max(low, min(n, high)) }
