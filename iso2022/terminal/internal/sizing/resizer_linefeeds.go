package sizing

// This file has the part of a Follower that watches the line feeds after the lowest address. A program may address one
// row, and reach the rows under it with LF. So the lowest address need not be the last row. But ordinary output that
// scrolls looks the same, so those rows count only if they prove to be part of a display: the cursor goes back up
// over them, or they are on the alternate screen.

// descent follows the cursor down from the lowest address, until the cursor moves up or down in any other way.
// Its rows are those of a screen that is tall enough, counted from 1.
type descent struct {
	isOpen bool
	start  int // the row of the address
	row    int // the cursor's row
	drawn  int // the last row that was drawn on
	// isDisplay says that the rows count.
	isDisplay bool
	// grows says that the address itself was under the screen, so no survey has chosen the height for these rows.
	grows bool
	// isOnText says that a CR has returned the cursor to the start of some text.
	isOnText bool
}

// startDescent is called when the cursor has settled on the lowest address so far. isNewRow says that the screen
// had to grow for that address.
func (f *Follower) startDescent(isNewRow bool) {
	h := &f.height
	if f.given.Rows == 0 && h.lowest >= leastRows && !h.regionShowsHeight() && !f.screen.HasRegion() {
		h.descent = descent{
			isOpen: true, start: h.lowest, row: h.lowest, isDisplay: f.screen.OnAlternate(), grows: isNewRow,
		}
	}
}

// descend takes the next event's use of the cursor, before that event is drawn.
func (f *Follower) descend(next use) {
	d := &f.height.descent
	switch {
	case !d.isOpen:
	case next == leaves:
		f.height.descended, *d = f.height.lowestFed(), descent{}
	case next == draws && d.isOnText: // A pager writes over its prompt on the last row, and then scrolls.
		*d = descent{}
	case next == draws:
		d.drawn = d.row
	case next == returns:
		d.isOnText = !f.screen.CursorRow().Blank()
	case next == feeds && d.row >= min(2*d.start-1, tallest):
		// A display that sends addresses does not lie mostly under the lowest one, so these lines have scrolled.
		*d = descent{}
	case next == feeds:
		d.row, d.isOnText = d.row+1, false
		if d.grows && d.isDisplay {
			f.grow(d.row)
		}
	}
}

// ascend is called before a move of n rows up, and so before that move ends the descent.
func (f *Follower) ascend(n int) {
	if d := &f.height.descent; d.isOpen && d.row-n <= d.start {
		d.isDisplay = true
		if d.grows {
			f.grow(d.drawn)
		}
	}
}

// lowestFed returns the last row of a display that a descent has drawn on, counted from 1, or 0.
func (h height) lowestFed() int {
	if h.descent.isDisplay {
		return max(h.descended, h.descent.drawn)
	}
	return h.descended
}
