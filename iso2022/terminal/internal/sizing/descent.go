package sizing

// This file has the part of a Follower that watches the line feeds after the lowest address. A program may address one
// row, and reach the rows under it with LF. So the lowest address need not be the last row.

// descent follows the cursor down from the lowest address, until the cursor moves up or down in any other way.
type descent struct {
	isOpen bool
	row    int // the cursor's row on a screen that is tall enough, counted from 1
	drawn  int // the last of those rows that was drawn on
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
		h.descent = descent{isOpen: true, row: h.lowest, grows: isNewRow}
	}
}

// descend takes the next event's use of the cursor, before that event is drawn.
func (f *Follower) descend(next use) {
	d := &f.height.descent
	switch {
	case !d.isOpen:
	case next == leaves:
		d.isOpen = false
	case next == draws && d.isOnText: // A pager writes over its prompt on the last row, and then scrolls.
		d.isOpen = false
	case next == draws:
		d.drawn = d.row
	case next == returns:
		d.isOnText = !f.screen.CursorRow().Blank()
	case next == feeds && d.row >= tallest: // No screen is so tall, so these lines have scrolled.
		*d = descent{}
	case next == feeds:
		d.row, d.isOnText = d.row+1, false
		if d.grows {
			f.grow(d.row)
		}
	}
	if !d.isOpen && d.drawn > 0 {
		f.height.descended, *d = f.height.lowestFed(), descent{}
	}
}

// lowestFed returns the last row that a descent has drawn on, counted from 1, or 0.
func (h height) lowestFed() int { return max(h.descended, h.descent.drawn) }
