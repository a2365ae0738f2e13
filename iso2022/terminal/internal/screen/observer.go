package screen

// Observer hears when text is about to go from a screen. Its methods are called in the middle of an event.
// They may read the screen and change a [RowMap], but must not draw, and must not keep a row or a slice.
type Observer interface {
	// BeforeScroll is called before rows[0] scrolls off the top of the scroll region, on either page.
	// The other rows are those that follow it in the region.
	BeforeScroll(rows []*Row)
	// RowLeaves is called for a row that has gone off the top of the primary page for good. On a provisional
	// screen that is later than the scroll, when the row leaves the scrollback.
	RowLeaves(row *Row)
	// BeforeClear is called before the whole of the page that is shown is erased or filled.
	BeforeClear()
	// BeforeSwitch is called before the other page is shown.
	BeforeSwitch()
}

// Observe makes o the screen's one observer.
func (s *Screen) Observe(o Observer) { s.observer = o }

// noObserver is the Observer of a screen that nobody observes.
type noObserver struct{}

func (noObserver) BeforeScroll([]*Row) {}
func (noObserver) RowLeaves(*Row)      {}
func (noObserver) BeforeClear()        {}
func (noObserver) BeforeSwitch()       {}

// announceClear tells the observer that the page is about to be cleared. The rows in the scrollback are older
// than the primary page's rows, and no taller screen would show them after the clearing, so they leave first.
func (s *Screen) announceClear() {
	if !s.OnAlternate() {
		s.EmptyScrollback()
	}
	s.observer.BeforeClear()
}
