package sizing

import (
	"strconv"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// This file has the part of a Follower that keeps the screen tall enough.

// height is what the log has shown of the height.
type height struct {
	lowest       int // the last row that was addressed and then drawn on, counted from 1
	regionBottom int // the last row of the lowest scroll region, counted from 1
	descended    int // the last row that a finished descent drew on, counted from 1

	scrollsAtHome int64 // the screen's count of scrolled rows when the cursor was last sent home
	wentHome      bool  // scrollsAtHome is set, and no shell prompt has come since

	address address
	descent descent
	// isUnsurveyed says that the height is still the usual one, and that no survey will test it again.
	isUnsurveyed bool
}

const (
	// leastRows is shorter than any real terminal. A smaller scroll region or address says nothing about the screen.
	leastRows = 5
	// tallest is taller than any real terminal.
	tallest = 200
)

// likely returns the height to assume unless another makes more sense.
func (h height) likely() int {
	if h.regionShowsHeight() {
		return max(h.lowest, h.regionBottom)
	}
	return max(h.lowest, h.lowestFed(), screen.UsualRows)
}

// regionShowsHeight reports whether a scroll region seems to end at the last row, or just above a status line.
func (h height) regionShowsHeight() bool {
	return h.regionBottom >= leastRows && h.lowest <= h.regionBottom+1
}

// isUnknown reports whether nothing has reached the last row of a screen of the usual height.
func (h height) isUnknown() bool { return max(h.lowest, h.regionBottom) < screen.UsualRows }

// address is a move past the known edges. It counts only once something is drawn there, because programs also
// send such an address to find the edges.
type address struct {
	isOpen  bool
	x, y    int
	redraws bool // the address may start a second frame of a display that has scrolled
}

// use says what an event does with the cursor's position.
type use uint8

const (
	leaves       use = iota // the event moves on, or does something else that shows no interest in the position
	ignores                 // the event neither moves nor draws
	returns                 // CR, which keeps the row
	staysOnRow              // any other move along the row, ECH or REP
	feeds                   // LF, IND or NEL
	draws                   // text, or EL
	erasesScreen            // ED
)

func useOf(ev *iso2022.Event) use {
	switch code := screen.ControlOf(ev); {
	case ev.Kind == iso2022.KindText || ev.Kind == iso2022.KindError:
		return draws
	case ev.IsControl(controls.CR):
		return returns
	case ev.Kind != iso2022.KindEscape && ev.Kind != iso2022.KindControl:
		return ignores
	case code == controls.LF || code == controls.IND || code == controls.NEL:
		return feeds
	case code == controls.BS || code == controls.HT:
		return staysOnRow
	case ev.Kind == iso2022.KindEscape || code.Category() == controls.FormatEffector:
		return leaves
	}
	return ignores
}

// These are the parameters of two of DEC's private modes.
const (
	visibleCursorMode  = "25"   // DECTCEM, which some programs reset and set around every write
	bracketedPasteMode = "2004" // A shell sets this mode before each prompt.
)

func useOfSequence(seq *controls.Sequence) use {
	switch params := string(seq.Params); {
	case seq.Final == controls.SGR:
		return ignores
	case seq.Private == '?' && (params == visibleCursorMode || params == bracketedPasteMode):
		return ignores
	case !isStandard(seq):
		return leaves
	}
	switch seq.Final {
	case controls.EL:
		return draws
	case controls.ED:
		return erasesScreen
	case controls.CUF, controls.CUB, controls.CHA, controls.HPA, controls.HPR, controls.ECH, controls.REP:
		return staysOnRow
	}
	return leaves
}

// grow makes the screen at least this tall, unless the height was given.
func (f *Follower) grow(rows int) {
	if f.given.Rows == 0 {
		f.screen.Grow(min(rows, f.mostRows))
	}
}

// beforeMoveUp makes room for a move of n rows up. A move that goes past all that was ever written
// only means "to the top", and shows nothing.
func (f *Follower) beforeMoveUp(n int) {
	const toTheTop = 999
	s := f.screen
	_, y := s.Cursor()
	missing, rows, scrolledOff := n-y, len(s.Rows()), s.ScrollbackLen()
	switch {
	case missing <= 0 || f.given.Rows > 0 || s.OnAlternate() || s.HasRegion():
	case missing <= scrolledOff:
		f.grow(rows + missing)
	case scrolledOff+rows == screen.MaxRows && n < toTheTop:
		f.unsure = "the cursor moves up by more than " + strconv.Itoa(screen.MaxRows) + " rows"
	}
}

// beforeMoveDown makes room for a move of n rows down. A screen that tall would not have lost the rows that have
// scrolled off, so they need room too. A move past the tallest screen only means "to the bottom".
func (f *Follower) beforeMoveDown(n int) {
	s := f.screen
	_, y := s.Cursor()
	rows := y + n + 1
	if rows <= len(s.Rows()) || s.HasRegion() {
		return
	}
	if !s.OnAlternate() {
		rows += s.ScrollbackLen()
	}
	if rows <= tallest {
		f.grow(rows)
	}
}

// beforeAddress is called before a move to column x and row y.
func (f *Follower) beforeAddress(x, y int) {
	// On a screen that ends at this row, the cursor would have been here already.
	if _, from := f.screen.Cursor(); f.height.isUnsurveyed && leastRows <= y && y < from && y >= f.height.lowest && !f.screen.OnAlternate() {
		f.unsure = "the cursor is sent up to row " + strconv.Itoa(y+1) + ", which may be the last"
	}
	isHome, scrolled := x == 0 && y == 0, f.scrolledSinceHome()
	redraws := isHome && scrolled > 0 && scrolled <= f.screen.ScrollbackLen()
	if y+1 >= f.height.lowest || x >= f.widest || redraws {
		f.height.address, f.isWatching = address{true, x, y, redraws}, true
	} else if isHome {
		f.noteHome()
	}
}

// beforeEvent makes the screen tall enough for what the next event does at the cursor.
func (f *Follower) beforeEvent(next use) {
	f.settleAddress(next)
	f.descend(next)
	f.isWatching = f.height.address.isOpen || f.height.descent.isOpen
}

// settleAddress makes the screen reach an open address, if the next event draws there or goes down from there.
func (f *Follower) settleAddress(next use) {
	a := &f.height.address
	if next == returns {
		a.x = 0
	}
	if !a.isOpen || next == ignores || next == returns {
		return
	}
	a.isOpen = false
	isHome := a.x == 0 && a.y == 0
	goesDown := next == feeds && leastRows <= a.y && a.y < tallest
	if next == draws || goesDown || (next == erasesScreen && !isHome) {
		if a.redraws { // A second frame starts at the top, so the first frame was no taller than the screen.
			f.grow(len(f.screen.Rows()) + f.scrolledSinceHome())
		}
		switch {
		case goesDown && !f.screen.OnAlternate():
			// A program such as top leaves its display with an LF from the row under it, which may not exist.
			f.height.lowest = max(f.height.lowest, a.y)
			f.grow(a.y)
		case f.height.lowest <= a.y+1 && a.y < screen.MaxRows:
			isNewRow := a.y >= len(f.screen.Rows())
			f.height.lowest = a.y + 1
			f.grow(a.y + 1)
			f.startDescent(isNewRow)
		}
		f.screen.MoveTo(f.reachColumn(a.x), a.y)
	}
	if isHome {
		f.noteHome()
	}
}

func (f *Follower) noteHome() {
	f.height.wentHome, f.height.scrollsAtHome = true, f.screen.Activity().Scrolls
}

// scrolledSinceHome returns how many rows have scrolled off since the cursor was sent home. It returns 0 if
// those are more rows than any real screen has, because they cannot then be one frame of a program's display.
func (f *Follower) scrolledSinceHome() int {
	scrolled := f.screen.Activity().Scrolls - f.height.scrollsAtHome
	if !f.height.wentHome || scrolled > tallest {
		return 0
	}
	return int(scrolled)
}

// beforeRegion is called before the scroll region gets these first and last rows, counted from 1.
func (f *Follower) beforeRegion(top, bottom int) {
	if bottom == 0 || bottom > screen.MaxRows || f.given.Rows > 0 {
		return
	}
	f.height.regionBottom = max(f.height.regionBottom, bottom)
	f.grow(bottom)
}
