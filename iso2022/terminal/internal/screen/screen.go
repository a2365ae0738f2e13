// Package screen is a terminal emulator. It takes a decoder's events, and keeps the rows of cells that a
// terminal would show. It follows xterm, and clamps every parameter to the screen. It has cursor movement, erase and
// selective erase, insert and delete, scroll regions, origin mode, deferred and reverse wrap, tabs, REP, insert mode,
// SL, SR, DECIC, DECDC, DECALN, SGR and the alternate screens.
//
// The package recognises no program and no logger, and writes no output. Other packages read a screen
// through the methods in view.go, hear through an [Observer] when text is about to go, keep their own data about
// rows in a [RowMap], and can correct a size that was not known through the methods in provisional.go.
//
// A screen has two pages. The primary page is the one that a shell writes on. A full-screen program switches to
// the alternate page, and switches back when it ends. The code names control functions, such as CUU and DECSC,
// as ISO 6429 and xterm's manual do.
package screen

import (
	"time"
)

// MaxCols and MaxRows are the size of the largest screen. Its two pages take 16 MB when they are full.
//
// This size also bounds what a log can cost, because one short sequence can fill or shift the whole screen. That
// takes about a millisecond for each byte of the log, and the three bytes of DECALN give 500 KB of text.
const (
	MaxCols = 1000
	MaxRows = 500
)

// UsualCols and UsualRows are the size of a screen when nothing says otherwise.
const (
	UsualCols = 80
	UsualRows = 24
)

// LineFeed says whether LF also returns the carriage. On a terminal it does not, but the terminal driver puts a CR
// before each LF. A log that never went through a driver lacks those CRs.
type LineFeed uint8

const (
	// KeepsColumn makes LF only move down, as on a terminal.
	KeepsColumn LineFeed = iota
	// Returns makes LF also go to the first column.
	Returns
	// ReturnsIfFirstIsBare suits a log that should have CR LF but may have lost its CRs. It becomes Returns if the
	// first LF has no CR before it, and otherwise KeepsColumn.
	ReturnsIfFirstIsBare
)

// Options set up a screen.
type Options struct {
	LineFeed LineFeed
	// CREndsLine makes CR start a new line, as LF does. CR LF and LF CR each start only one.
	CREndsLine bool
	// Styled makes the screen record colours, attributes and links. Without Styled, they cost no time.
	Styled bool
	// OnLimit, if set, is called for each combining mark or link that a limit makes the screen drop. The offset is
	// that of the event which brought the mark or link.
	OnLimit func(offset int64, reason string)
}

// cursor is the cursor's position, with the other state that DECSC saves.
type cursor struct {
	x, y  int
	style Style
	// wrapNext says that a wrap is deferred: the last column is written, and the next character starts a new row.
	wrapNext bool
	origin   bool // addresses count from the top of the scroll region (DECOM)
}

// page is the primary or the alternate page. Each page has its own saved cursor.
type page struct {
	rows  []*Row
	saved cursor
}

// Screen is a terminal's display.
type Screen struct {
	options      Options
	firstOptions Options // the options before the log could change LineFeed
	observer     Observer

	cols               int
	primary, alternate page
	*page              // the page that is shown
	cursor
	top, bottom int // the first and last rows of the scroll region
	tabs        [MaxCols]bool

	noWrap      bool // autowrap (DECAWM) is off, so text piles up in the last column
	reverseWrap bool // a move left from the first column goes to the end of the row above
	insertMode  bool // new text pushes the rest of its row to the right (IRM)
	newLineMode bool // the program has asked that LF also return the carriage (LNM)

	previous   eventClass
	offset     int64         // where the current event starts in the stream
	now        time.Duration // see SetTime
	hasTimes   bool
	nextMargin Margin // what is waiting for a row; see margin.go
	activity   Activity
	effort     int64 // see Effort

	lastChar        rune // the character that REP repeats
	lastIsEastAsian bool // the latest text event was one that IsEastAsian

	marks       markTable
	links       linkTable
	oscString   []byte // the start of the OSC string that is being read
	hasTextRows bool   // some row of the primary page may be kept as text; see textrow.go
	spareRows   []*Row // see newRow
	rowsMade    uint16 // see Row.index

	// These fields serve a caller that does not know the size. See provisional.go.
	provisional bool
	openEdge    int // the least that ApparentCols returns, or 0 if the right margin is known
	scrollback  scrollback
	lineBuffer  []Cell // room for the line that Rewrap lays out
}

// New returns a blank screen. The size is clamped to between 1x1 and MaxCols by MaxRows.
func New(cols, rows int, o Options) *Screen {
	s := &Screen{options: o, firstOptions: o}
	s.Reset()
	s.Resize(cols, rows)
	return s
}

// Reset makes the screen as new, at 1x1 and with no observer. It keeps the memory of the rows.
func (s *Screen) Reset() {
	s.observer = noObserver{}
	s.EmptyScrollback()
	spare := append(append(s.spareRows, s.primary.rows...), s.alternate.rows...)
	primary, alternate := page{rows: s.primary.rows[:0]}, page{rows: s.alternate.rows[:0]}
	*s = Screen{
		options: s.firstOptions, firstOptions: s.firstOptions, observer: s.observer,
		primary: primary, alternate: alternate, spareRows: spare, rowsMade: s.rowsMade,
	}
	s.page = &s.primary
	s.Resize(1, 1)
	s.resetTabs()
}

// SetTime gives the time of the events that follow. Each row remembers the time at which it was last written.
func (s *Screen) SetTime(now time.Duration) { s.now, s.hasTimes = now, true }

func (s *Screen) overLimit(reason string) {
	if s.options.OnLimit != nil {
		s.options.OnLimit(s.offset, reason)
	}
}

func clamp(n, low, high int) int { return max(low, min(n, high)) }
