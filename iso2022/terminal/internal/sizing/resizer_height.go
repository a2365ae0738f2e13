package sizing

import (
	"strconv"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// This file has the part of a Resizer that keeps the screen tall enough.

// height is what the log has shown of the height.
type height struct {
	lowestAddress     int // the last row that was addressed and then drawn on, counted from 1
	regionBottom      int // the last row of the lowest scroll region, counted from 1
	lowestByEarlierLF int // the last row that a finished feedCount found to be drawn on, counted from 1

	scrollsAtHome int64 // the screen's count of scrolled rows when the cursor was last sent home
	wentHome      bool  // scrollsAtHome is set, and no shell prompt has come since

	pending pendingAddress
	feeds   feedCount
	// staysUntested says that the height is still the usual one, and that no survey will test it again.
	staysUntested bool
}

const (
	// leastRows is shorter than any real terminal. A smaller scroll region or address says nothing about the screen.
	leastRows = 5
	// mostLikelyRows is taller than any real terminal. A move down or a line feed, which is weak evidence, makes no
	// screen taller than this. An address, a scroll region or a move up can, up to [screen.MaxRows].
	mostLikelyRows = 200
)

// likely returns the height to assume unless another scores better. With no sign of the height, it is the usual one.
func (h height) likely() int {
	if h.regionShowsHeight() {
		return max(h.lowestAddress, h.regionBottom)
	}
	return max(h.lowestAddress, h.lowestByLF(), screen.UsualRows)
}

// regionShowsHeight reports whether a scroll region seems to end at the last row, or just above a status line.
func (h height) regionShowsHeight() bool {
	return h.regionBottom >= leastRows && h.lowestAddress <= h.regionBottom+1
}

// isUnknown reports whether nothing has reached the last row of a screen of the usual height.
func (h height) isUnknown() bool { return max(h.lowestAddress, h.regionBottom) < screen.UsualRows }

// pendingAddress is a move past the known edges. It counts only once something is drawn there, because programs also
// send such an address to find the edges.
type pendingAddress struct {
	isActive bool
	x, y     int
	redraws  bool // the address may start a second frame of a display that has scrolled
}

// cursorUse says what an event does with the cursor's position.
type cursorUse uint8

const (
	movesAway     cursorUse = iota // the event moves on, or does something else that shows no interest in the position
	ignoresCursor                  // the event neither moves nor draws
	returns                        // CR, which keeps the row
	staysOnRow                     // any other move along the row, ECH or REP
	feedsLine                      // LF, IND or NEL
	draws                          // text, or EL
	erasesScreen                   // ED
)

func useOf(ev *iso2022.Event) cursorUse {
	switch code := screen.ControlOf(ev); {
	case ev.Kind == iso2022.KindText || ev.Kind == iso2022.KindError:
		return draws
	case ev.IsControl(controls.CR):
		return returns
	case ev.Kind != iso2022.KindEscape && ev.Kind != iso2022.KindControl:
		return ignoresCursor
	case code == controls.LF || code == controls.IND || code == controls.NEL:
		return feedsLine
	case code == controls.BS || code == controls.HT:
		return staysOnRow
	case ev.Kind == iso2022.KindEscape || code.Category() == controls.FormatEffector:
		return movesAway
	}
	return ignoresCursor
}

// These are the parameters of two of DEC's private modes.
const (
	visibleCursorMode  = "25"   // DECTCEM, which some programs reset and set around every write
	bracketedPasteMode = "2004" // A shell sets this mode before each prompt.
)

func useOfSequence(seq *controls.Sequence) cursorUse {
	switch params := string(seq.Params); {
	case seq.Final == controls.SGR:
		return ignoresCursor
	case seq.Private == '?' && (params == visibleCursorMode || params == bracketedPasteMode):
		return ignoresCursor
	case !isStandard(seq):
		return movesAway
	}
	switch seq.Final {
	case controls.EL:
		return draws
	case controls.ED:
		return erasesScreen
	case controls.CUF, controls.CUB, controls.CHA, controls.HPA, controls.HPR, controls.ECH, controls.REP:
		return staysOnRow
	}
	return movesAway
}

// grow makes the screen at least this tall, unless the height was given.
func (r *Resizer) grow(rows int) {
	if r.given.Rows == 0 {
		r.screen.Grow(min(rows, r.mostRows))
	}
}

// beforeMoveUp makes room for a move of n rows up. A move that goes past all that was ever written
// only means "to the top", and shows nothing.
func (r *Resizer) beforeMoveUp(n int) {
	const toTheTop = 999
	s := r.screen
	_, y := s.Cursor()
	missing := n - y
	rows, scrolledOff := len(s.Rows()), s.ScrollbackLen()
	switch {
	case missing <= 0 || r.given.Rows > 0 || s.OnAlternate() || s.HasRegion():
	case missing <= scrolledOff:
		r.grow(rows + missing)
	case scrolledOff+rows == screen.MaxRows && n < toTheTop:
		r.warning = "the cursor moves up by more than " + strconv.Itoa(screen.MaxRows) + " rows"
	}
}

// beforeMoveDown makes room for a move of n rows down. A screen that tall would not have lost the rows that have
// scrolled off, so they need room too. A move past mostLikelyRows only means "to the bottom".
func (r *Resizer) beforeMoveDown(n int) {
	s := r.screen
	_, y := s.Cursor()
	rows := y + n + 1
	if rows <= len(s.Rows()) || s.HasRegion() {
		return
	}
	if !s.OnAlternate() {
		rows += s.ScrollbackLen()
	}
	if rows <= mostLikelyRows {
		r.grow(rows)
	}
}

// beforeAddress is called before a move to column x and row y.
func (r *Resizer) beforeAddress(x, y int) {
	// On a screen that ends at this row, the cursor would have been here already.
	_, from := r.screen.Cursor()
	mayBeLastRow := leastRows <= y && y < from && y >= r.height.lowestAddress
	if mayBeLastRow && r.height.staysUntested && !r.screen.OnAlternate() {
		r.warning = "the cursor is sent up to row " + strconv.Itoa(y+1) + ", which may be the last"
	}
	isHome, scrolled := x == 0 && y == 0, r.scrolledSinceHome()
	redraws := isHome && scrolled > 0 && scrolled <= r.screen.ScrollbackLen()
	if y+1 >= r.height.lowestAddress || x >= r.widest || redraws {
		r.height.pending, r.wantsAll = pendingAddress{true, x, y, redraws}, true
	} else if isHome {
		r.noteHome()
	}
}

// beforeEvent makes the screen tall enough for what the next event does at the cursor.
func (r *Resizer) beforeEvent(next cursorUse) {
	r.confirmAddress(next)
	r.countFeeds(next)
	r.wantsAll = r.height.pending.isActive || r.height.feeds.isActive
}

// confirmAddress makes the screen reach a pending address, if the next event draws there or goes down from there.
func (r *Resizer) confirmAddress(next cursorUse) {
	a := &r.height.pending
	if next == returns {
		a.x = 0
	}
	if !a.isActive || next == ignoresCursor || next == returns {
		return
	}
	a.isActive = false
	isHome := a.x == 0 && a.y == 0
	goesDown := next == feedsLine && leastRows <= a.y && a.y < mostLikelyRows
	if next == draws || goesDown || (next == erasesScreen && !isHome) {
		if a.redraws { // A second frame starts at the top, so the first frame was no taller than the screen.
			r.grow(len(r.screen.Rows()) + r.scrolledSinceHome())
		}
		switch {
		case goesDown && !r.screen.OnAlternate():
			// A program such as top leaves its display with an LF from the row under it, which may not exist.
			r.height.lowestAddress = max(r.height.lowestAddress, a.y)
			r.grow(a.y)
		case r.height.lowestAddress <= a.y+1 && a.y < screen.MaxRows:
			isNewRow := a.y >= len(r.screen.Rows())
			r.height.lowestAddress = a.y + 1
			r.grow(a.y + 1)
			r.startFeedCount(isNewRow)
		}
		r.screen.MoveTo(r.reachColumn(a.x), a.y)
	}
	if isHome {
		r.noteHome()
	}
}

func (r *Resizer) noteHome() {
	r.height.wentHome, r.height.scrollsAtHome = true, r.screen.Activity().Scrolls
}

// scrolledSinceHome returns how many rows have scrolled off since the cursor was sent home. It returns 0 if
// those are more rows than any real screen has, because they cannot then be one frame of a program's display.
func (r *Resizer) scrolledSinceHome() int {
	scrolled := r.screen.Activity().Scrolls - r.height.scrollsAtHome
	if !r.height.wentHome || scrolled > mostLikelyRows {
		return 0
	}
	return int(scrolled)
}

// beforeRegion is called before the scroll region gets these first and last rows, counted from 1.
func (r *Resizer) beforeRegion(top, bottom int) {
	if bottom == 0 || bottom > screen.MaxRows || r.given.Rows > 0 {
		return
	}
	r.height.regionBottom = max(r.height.regionBottom, bottom)
	r.grow(bottom)
}
