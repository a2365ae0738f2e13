package screen

import (
	"cmp"
	"slices"
	"strconv"

	"example.com/iso2022/iso2022"
)

// sizing is what a screen of unknown size has learnt from the log. Such a screen
// is as wide as it can be until something shows the margin. It has the rows that
// the log has needed, and takes back those that scrolled off when it needs more.
type sizing struct {
	width widthEvidence
	// impliedWidth is that of the service that made the log. Any other evidence outranks it.
	impliedWidth int
	widest       int // the last column that was addressed and drawn on

	lowest       int  // the last row that was addressed and drawn on
	regionBottom int  // the lowest end of a scroll region
	sinceHome    int  // rows scrolled since the cursor was sent home, or -1 if that is long past
	adrift       bool // the screen has scrolled since the last address

	// The caller or the recording gave the width or the height, so no evidence may change it.
	fixedCols, fixedRows bool

	editor
	keypad bool // a full-screen program or a pager is running
	survey bool // this is a first look at the log, which can weigh styles too
	vim    struct{ column, votes int }
	line   []Cell // room for the line that rewrap lays out
	unsure string // why the size may be wrong
}

// NewUnsized returns a screen that works out its size as it goes. It starts from
// what a survey found, or from zeros.
func NewUnsized(cols, rows int, o Options) *Screen {
	s := New(cmp.Or(cols, MaxCols), cmp.Or(rows, UsualRows), o)
	if s.sizing = (&sizing{sinceHome: -1}); cols != 0 {
		s.sizing.width = widthShown
	}
	return s
}

// Fix settles the width or the height of a screen of unknown size. A dimension of 0 stays open.
func (s *Screen) Fix(cols, rows int) {
	if z := s.sizing; cols > 0 {
		s.cols, z.width, z.fixedCols = min(cols, MaxCols), widthShown, true
	}
	if rows > 0 {
		s.setHeight(min(rows, MaxRows))
		s.sizing.fixedRows = true
	}
}

// NewSurvey returns a screen for a first look at a log, since the evidence of a
// size often comes after the first line that needs it.
func NewSurvey(lineFeed LineFeed) *Screen {
	s := NewUnsized(0, 0, Options{LineFeed: lineFeed, Styled: true})
	s.sizing.survey = true
	return s
}

// Findings returns the size that a survey has found, with 0 for what it has not.
func (s *Screen) Findings() (cols, rows int) {
	const leastRows = 5 // a smaller region says nothing of the screen
	z := s.sizing
	if rows = max(z.lowest, z.regionBottom); z.regionBottom < leastRows || z.lowest > z.regionBottom+1 {
		rows = max(rows, UsualRows)
	}
	return cmp.Or(z.firstWidth, z.impliedWidth), rows
}

// Unsure says how the log contradicts the size that was worked out, or is empty.
func (s *Screen) Unsure() string {
	if s.sizing == nil {
		return ""
	}
	return s.sizing.unsure
}

// grow makes the screen taller, first with the rows that a taller one would still have.
func (s *Screen) grow(rows int) {
	if s.sizing.fixedRows {
		return
	}
	whole := s.top == 0 && s.bottom == len(s.rows)-1
	for len(s.rows) < min(rows, MaxRows) {
		if whole && s.count > 0 {
			s.count--
			s.primary.rows, *s.keptRow(s.count) = slices.Insert(s.primary.rows, 0, (*s.keptRow(s.count)).spellOut()), nil
			if s.primary.saved.y++; s.page == &s.primary {
				s.y++
			}
		} else {
			s.primary.rows = append(s.primary.rows, s.newRow())
		}
		s.alternate.rows = append(s.alternate.rows, s.newRow())
	}
	if s.writeKept(MaxRows - len(s.rows)); whole {
		s.bottom = len(s.rows) - 1
	}
}

// reachUp makes room for a move of n rows up. One that goes past all that was
// ever written only means "to the top".
func (s *Screen) reachUp(n int) {
	switch missing := n - s.y; {
	case missing <= 0 || s.sizing.fixedRows || s.page != &s.primary || s.top != 0 || s.bottom != len(s.rows)-1:
	case missing <= s.count:
		s.grow(len(s.rows) + missing)
	case s.count+len(s.rows) == MaxRows && n < 999:
		s.sizing.unsure = "the cursor moves up by more than " + strconv.Itoa(MaxRows) + " rows"
	}
}

// noteAddress is called before a move to column x and row y. An address past the
// edge counts only once something is drawn there.
func (s *Screen) noteAddress(x, y int) {
	z := s.sizing
	if z.survey {
		s.weighFullScreen(x, y)
	}
	redraws := x == 0 && y == 0 && z.sinceHome > 0 && z.sinceHome <= s.count
	if y >= z.lowest || x >= z.widest || redraws {
		s.raise(maybeBeyond, x, y)
		s.doubt.redraws = redraws
	} else if x == 0 && y == 0 {
		z.sinceHome = 0
	}
	z.adrift = false
}

func (s *Screen) settleAddress(ev *iso2022.Event) {
	d, z, next := &s.doubt, s.sizing, functionOf(ev).code
	if next == unseen {
		return
	}
	d.kind = noDoubt
	isHome := d.x == 0 && d.y == 0
	if z != nil && (next == characters || next == eraseLine || next == eraseDisplay && !isHome) {
		if d.redraws { // a second frame from the top: the first was no taller than the screen
			s.grow(len(s.rows) + z.sinceHome)
		}
		if d.y < MaxRows {
			z.lowest = max(z.lowest, d.y+1)
			s.grow(d.y + 1)
		}
		s.MoveTo(s.reachColumn(d.x), d.y)
	}
	if z != nil && isHome {
		z.sinceHome = 0
	}
}

// noteScroll forgets a move home after more rows than any real screen has.
func (z *sizing) noteScroll() {
	const tallest = 200
	if z.adrift = true; z.sinceHome >= 0 {
		if z.sinceHome++; z.sinceHome > tallest {
			z.sinceHome = -1
		}
	}
}

// noteRegion is called before the scroll region gets this last row, counted from 1.
func (s *Screen) noteRegion(top, bottom int) {
	z := s.sizing
	if bottom == 0 || bottom > MaxRows || z.fixedRows {
		return
	}
	z.regionBottom = max(z.regionBottom, bottom)
	if s.grow(bottom); top == 1 && s.y > bottom && z.adrift && s.page == &s.primary {
		// The cursor got here by scrolling, so it is on the last row, just under the region.
		before := s.y
		s.setHeight(bottom + 1)
		s.saved.y = max(s.saved.y-(before-s.y), 0)
	}
}

// ImplyWidth gives the width that the log's source usually has.
func (s *Screen) ImplyWidth(cols int) {
	if s.sizing != nil {
		s.sizing.impliedWidth = cols
	}
}
