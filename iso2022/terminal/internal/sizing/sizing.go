// Package sizing works out the size of a terminal from a log that does not state it.
//
// A [Sizer] stands beside a screen. It looks at an event before and after the screen applies the event, and
// holds a few events back when only later events can say what they meant. It reads and changes the screen
// only through the screen's exported methods, and the screen does not know that it is being watched.
//
// The screen starts as wide as it can be, and stays so until something shows the right margin. It has the rows
// that the log has needed so far, and takes back rows that scrolled off when the log needs more.
//
//   - watch.go sends each event to the rules that concern it.
//   - height.go and width.go have the rules for scroll regions and cursor moves.
//   - wraps.go, editor.go and fullscreen.go have the rules for shells, pagers, tmux and Vim.
//   - doubt.go holds back events until the next ones explain them.
package sizing

import (
	"cmp"

	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// Size is a terminal's size. A dimension of 0 is unknown.
type Size struct{ Cols, Rows int }

// Sizer draws events on a screen of unknown size, and resizes the screen as the events show what the size was.
type Sizer struct {
	screen *screen.Screen
	// given has the dimensions that the caller or the recording gave, which no evidence may change.
	given Size
	// isSurvey says that this is a first look at the log, on a screen that records colours.
	isSurvey bool
	// watchesAll says that every event matters just now, and not only the events that usually do.
	watchesAll bool
	unsure     string // see Unsure

	width  widthEvidence
	height heightEvidence
	editor editor
	vim    vimVotes
	doubt  doubt
}

// New returns a Sizer for a blank screen, which it resizes. The dimensions in given are certain. Those in found,
// which usually come from a survey, are only where the Sizer starts.
func New(s *screen.Screen, given, found Size) *Sizer {
	z := &Sizer{screen: s, given: given}
	cols := cmp.Or(given.Cols, found.Cols)
	s.Resize(cmp.Or(cols, screen.MaxCols), cmp.Or(given.Rows, found.Rows, screen.UsualRows))
	s.MakeProvisional()
	if cols == 0 {
		z.forgetWidth()
	} else {
		z.width.certainty = widthShown
	}
	return z
}

// NewSurvey returns a Sizer for a first look at a log, whose result is [Sizer.Findings]. A survey is worth its
// time because the evidence of a size often comes after the first line that needs the size.
// The screen must record styles, since one rule looks at colours.
func NewSurvey(s *screen.Screen, given Size) *Sizer {
	z := New(s, given, Size{})
	z.isSurvey = true
	return z
}

// ImplyWidth gives the width that the log's source is known to use. Any evidence in the log outranks it.
func (z *Sizer) ImplyWidth(cols int) { z.width.implied = cols }

// Findings returns the size that a survey has found. The width is 0 if nothing has shown it.
func (z *Sizer) Findings() Size {
	const leastRows = 5 // A smaller scroll region says nothing about the screen.
	h := &z.height
	rows := max(h.lowest, h.regionBottom)
	if h.regionBottom < leastRows || h.lowest > h.regionBottom+1 {
		rows = max(rows, screen.UsualRows)
	}
	return Size{cmp.Or(z.width.first, z.width.implied), rows}
}

// Unsure says how the log contradicts the size that was worked out. It returns "" if the log does not.
func (z *Sizer) Unsure() string { return z.unsure }

// Finish draws whatever the Sizer is holding back. Call it after the last event.
func (z *Sizer) Finish() { z.settle(nil) }
