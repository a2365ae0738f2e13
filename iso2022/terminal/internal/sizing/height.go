package sizing

import (
	"strconv"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// heightEvidence is what the log has shown of the height.
type heightEvidence struct {
	lowest       int // the last row that was addressed and then drawn on, counted from 1
	regionBottom int // the last row of the lowest scroll region, counted from 1

	// These are the screen's count of scrolled rows when the cursor was last sent to any address, and home.
	scrollsAtAddress, scrollsAtHome int64
	wentHome                        bool // scrollsAtHome is set, and no shell prompt has come since
}

// grow makes the screen at least this tall, unless the height was given.
func (z *Sizer) grow(rows int) {
	if z.given.Rows == 0 {
		z.screen.Grow(rows)
	}
}

// beforeMoveUp makes room for a move of n rows up. A move that goes past all that was ever written
// only means "to the top", and shows nothing.
func (z *Sizer) beforeMoveUp(n int) {
	const toTheTop = 999
	s := z.screen
	_, y := s.Cursor()
	missing, rows, scrolledOff := n-y, len(s.Rows()), s.ScrollbackLen()
	switch {
	case missing <= 0 || z.given.Rows > 0 || s.OnAlternate() || s.HasRegion():
	case missing <= scrolledOff:
		s.Grow(rows + missing)
	case scrolledOff+rows == screen.MaxRows && n < toTheTop:
		z.unsure = "the cursor moves up by more than " + strconv.Itoa(screen.MaxRows) + " rows"
	}
}

// beforeAddress is called before a move to column x and row y. An address past the known edges counts
// only once something is drawn there, because programs also send such an address to find the edges.
func (z *Sizer) beforeAddress(x, y int) {
	if z.isSurvey {
		z.weighFullScreen(x, y)
	}
	isHome, scrolled := x == 0 && y == 0, z.scrolledSinceHome()
	redraws := isHome && scrolled > 0 && scrolled <= z.screen.ScrollbackLen()
	if y >= z.height.lowest || x >= z.width.widest || redraws {
		z.raise(doubt{kind: maybeBeyond, x: x, y: y, redraws: redraws})
	} else if isHome {
		z.noteHome()
	}
	z.height.scrollsAtAddress = z.screen.Activity().Scrolls
}

// settleAddress makes the screen reach the address in the doubt, if ev draws there.
func (z *Sizer) settleAddress(ev *iso2022.Event) {
	d, next := &z.doubt, functionOf(ev).code
	if next == unseen {
		return
	}
	d.kind = noDoubt
	isHome := d.x == 0 && d.y == 0
	if next == characters || next == eraseLine || next == eraseDisplay && !isHome {
		if d.redraws { // A second frame starts at the top, so the first frame was no taller than the screen.
			z.grow(len(z.screen.Rows()) + z.scrolledSinceHome())
		}
		if d.y < screen.MaxRows {
			z.height.lowest = max(z.height.lowest, d.y+1)
			z.grow(d.y + 1)
		}
		z.screen.MoveTo(z.reachColumn(d.x), d.y)
	}
	if isHome {
		z.noteHome()
	}
}

func (z *Sizer) noteHome() {
	z.height.wentHome, z.height.scrollsAtHome = true, z.screen.Activity().Scrolls
}

// scrolledSinceHome returns how many rows have scrolled off since the cursor was sent home. It returns 0 if
// those are more rows than any real screen has, because they cannot then be one frame of a program's display.
func (z *Sizer) scrolledSinceHome() int {
	const tallest = 200
	scrolled := z.screen.Activity().Scrolls - z.height.scrollsAtHome
	if !z.height.wentHome || scrolled > tallest {
		return 0
	}
	return int(scrolled)
}

// beforeRegion is called before the scroll region gets these first and last rows, counted from 1.
func (z *Sizer) beforeRegion(top, bottom int) {
	if bottom == 0 || bottom > screen.MaxRows || z.given.Rows > 0 {
		return
	}
	s := z.screen
	z.height.regionBottom = max(z.height.regionBottom, bottom)
	s.Grow(bottom)
	_, y := s.Cursor()
	hasScrolled := s.Activity().Scrolls != z.height.scrollsAtAddress
	if top == 1 && y > bottom && hasScrolled && !s.OnAlternate() {
		// The cursor got here by scrolling, so it was on the real screen's last row, just under the region.
		s.Shrink(bottom + 1)
	}
}
