// Package screen is a terminal's display, driven by decoder events. It follows
// xterm, and clamps every parameter to the screen.
package screen

import (
	"slices"
	"time"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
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

// recent is what some functions need to know of the event before them.
type recent uint8

const (
	otherEvent recent = iota
	printed
	returned // CR
	homed    // a move to the top left
)

// New returns a blank screen. The size is clamped to the maximum.
func New(cols, rows int, o Options) *Screen {
	s := &Screen{options: o, observer: noObserver{}}
	s.page = &s.primary
	s.Resize(cols, rows)
	s.resetTabs()
	return s
}

// Apply acts on one event.
func (s *Screen) Apply(ev *iso2022.Event) {
	if ev.Kind == iso2022.KindSequence && s.changesNothing(ev.Text) {
		s.previous = otherEvent
		return
	}
	if s.hasTextRows && !s.sparesCells(ev) {
		s.spellOut()
	}
	s.offset = ev.Offset
	now := otherEvent
	switch ev.Kind {
	case iso2022.KindText:
		if !s.appendToRow(ev.Text, ev.Set) {
			s.print(ev.Text, ev.Set)
		}
		now = printed
	case iso2022.KindError:
		if shown := Shown(ev); !s.appendToRow(shown, nil) {
			s.print(shown, nil)
		}
	case iso2022.KindControl:
		code := ControlOf(ev)
		if s.control(code); code == controls.CR {
			now = returned
		}
	case iso2022.KindEscape:
		s.escape(ev.Code, ev.Text[1:])
	case iso2022.KindSequence:
		if seq, ok := controls.ParseSequence(ev.Text); ok {
			now = s.sequence(&seq)
		}
	case iso2022.KindString:
		s.controlString(ev)
	}
	s.previous = now
}

// ApplySequence is [Screen.Apply] for a control sequence that the caller has already parsed.
func (s *Screen) ApplySequence(seq *controls.Sequence) {
	s.spellOut()
	s.previous = s.sequence(seq)
}

// SetTime gives the time of the events that follow. Each row remembers the time at which it was last written.
func (s *Screen) SetTime(now time.Duration) { s.now, s.hasTimes = now, true }

// Cursor returns the column and row of the cursor.
func (s *Screen) Cursor() (x, y int) { return s.x, s.y }

// Resize changes the size, without rewrapping. Text beyond a new right edge is
// hidden, but stays in the transcript.
func (s *Screen) Resize(cols, rows int) {
	s.spellOut()
	s.provisional, s.openEdge = false, 0
	s.EmptyScrollback()
	cols, rows = clamp(cols, 1, MaxCols), clamp(rows, 1, MaxRows)
	if cols == s.cols && rows == len(s.rows) {
		return
	}
	s.setHeight(rows)
	if s.wrapNext && cols > s.cols {
		s.x, s.wrapNext = s.x+1, false
	}
	s.cols, s.x = cols, min(s.x, cols-1)
}

// setHeight drops blank rows from the bottom, and then others from the top.
func (s *Screen) setHeight(rows int) {
	for _, p := range []*page{&s.primary, &s.alternate} {
		y := &p.saved.y
		if p == s.page {
			y = &s.y
		}
		for len(p.rows) > rows {
			if last := len(p.rows) - 1; last > *y && p.rows[last].Blank() {
				p.rows, s.spareRows = p.rows[:last], append(s.spareRows, p.rows[last])
				continue
			}
			free := p.rows[0]
			if p == &s.primary {
				free = s.retire(free)
			}
			p.rows, s.spareRows, *y = slices.Delete(p.rows, 0, 1), append(s.spareRows, free), max(*y-1, 0)
		}
		for len(p.rows) < rows {
			p.rows = append(p.rows, s.newRow())
		}
	}
	s.top, s.bottom, s.y = 0, rows-1, min(s.y, rows-1)
}

// newRow returns a blank row. It uses a row that has left the screen if there
// is one, since a log could otherwise have a screenful allocated for each few bytes.
func (s *Screen) newRow() *Row {
	if len(s.spareRows) == 0 {
		return new(Row)
	}
	r := s.spareRows[len(s.spareRows)-1]
	s.spareRows = s.spareRows[:len(s.spareRows)-1]
	r.reset()
	return r
}

func (s *Screen) overLimit(reason string) {
	if s.options.OnLimit != nil {
		s.options.OnLimit(s.offset, reason)
	}
}

func clamp(n, low, high int) int { return max(low, min(n, high)) }
