package sizing

// This file has the part of a Resizer that counts the line feeds after the lowest address. A program may address one
// row, and reach the rows under it with LF. So the lowest address need not be the last row. But ordinary output that
// scrolls looks the same, so those rows count only if they prove to be part of a display: the cursor goes back up
// over them to the address's row, or they are on the alternate screen. Any other LF on the last row scrolls.

// feedCount follows the cursor down from the lowest address, until the cursor moves up or down in any way but by a
// line feed. Its rows are those of a screen that is tall enough, counted from 1.
type feedCount struct {
	isActive   bool
	addressRow int
	cursorRow  int
	drawnRow   int // the last row that was drawn on
	// isDisplay says that the rows count.
	isDisplay bool
	// growsScreen says that the address itself was under the screen, so no survey has chosen the height for these
	// rows. Otherwise a survey has found whether scrolling scores better than a taller screen.
	growsScreen bool
	// isOnText says that a CR has returned the cursor to the start of some text.
	isOnText bool
}

// startFeedCount is called when the log uses the lowest address so far. isNewRow says that the screen had to grow for
// that address. Nothing is counted if the height is given, or if a scroll region shows it.
func (r *Resizer) startFeedCount(isNewRow bool) {
	h := &r.height
	if r.given.Rows == 0 && h.lowestAddress >= leastRows && !h.regionShowsHeight() && !r.screen.HasRegion() {
		h.feeds = feedCount{
			isActive: true, addressRow: h.lowestAddress, cursorRow: h.lowestAddress,
			isDisplay: r.screen.OnAlternate(), growsScreen: isNewRow,
		}
	}
}

// countFeeds takes the next event's use of the cursor, before that event is drawn.
func (r *Resizer) countFeeds(next cursorUse) {
	c := &r.height.feeds
	switch {
	case !c.isActive:
	case next == movesAway:
		r.height.lowestByEarlierLF = r.height.lowestByLF()
		*c = feedCount{}
	case next == draws && c.isOnText: // A pager writes over its prompt on the last row, and then scrolls.
		*c = feedCount{}
	case next == draws:
		c.drawnRow = c.cursorRow
	case next == returns:
		c.isOnText = !r.screen.CursorRow().Blank()
	case next == feedsLine && c.cursorRow >= min(2*c.addressRow-1, mostLikelyRows):
		// A display that sends addresses does not lie mostly under the lowest one, so these lines have scrolled.
		*c = feedCount{}
	case next == feedsLine:
		c.cursorRow, c.isOnText = c.cursorRow+1, false
		if c.growsScreen && c.isDisplay {
			r.grow(c.cursorRow)
		}
	}
}

// confirmDisplay is called before a move of n rows up, and so before that move ends the count. A move back to the
// address's row shows that the counted rows are a display.
func (r *Resizer) confirmDisplay(n int) {
	if c := &r.height.feeds; c.isActive && c.cursorRow-n <= c.addressRow {
		c.isDisplay = true
		if c.growsScreen {
			r.grow(c.drawnRow)
		}
	}
}

// lowestByLF returns the lowest row of a display that line feeds have reached and that was drawn on. The row is
// counted from 1, and is 0 if there is none.
func (h height) lowestByLF() int {
	if h.feeds.isDisplay {
		return max(h.lowestByEarlierLF, h.feeds.drawnRow)
	}
	return h.lowestByEarlierLF
}
