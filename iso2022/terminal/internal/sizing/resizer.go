package sizing

import (
	"cmp"
	"fmt"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// farRight is the first column that programs name only to reach the edge, as in CSI 999 C.
const farRight = 500

// Resizer draws events on a screen of uncertain size, and keeps the screen large enough that no move is cut short.
// If the width is unknown, the screen is as wide as it can be, and has an open right edge. No line then wraps before
// column [screen.MaxCols].
type Resizer struct {
	screen   *screen.Screen
	given    Size   // the dimensions that the caller or the recording gave, which nothing may change
	cols     int    // the width at which lines wrap, or 0 if that is unknown
	widest   int    // the last column that the cursor was sent to, counted from 1
	warning  string // see Warning
	mostRows int

	height height
	// wantsAll says that an address is pending or line feeds are being counted, so that every event matters.
	wantsAll bool
}

// NewResizer returns a Resizer for a blank screen, which it resizes. The dimensions in given are certain.
// Those in found, which come from a survey, are only where the Resizer starts.
func NewResizer(s *screen.Screen, given, found Size) *Resizer {
	r := &Resizer{screen: s, given: given, mostRows: screen.MaxRows, cols: cmp.Or(given.Cols, found.Cols)}
	s.Resize(cmp.Or(r.cols, screen.MaxCols), cmp.Or(given.Rows, found.Rows, screen.UsualRows))
	s.MakeProvisional()
	if r.cols == 0 {
		r.openEdge()
	}
	return r
}

// Size returns the size as it now stands. The width is 0 if no line wraps.
func (r *Resizer) Size() Size { return Size{r.cols, len(r.screen.Rows())} }

// EndSurveyed says that the part of the log in which a survey looked for the height has been drawn.
func (r *Resizer) EndSurveyed() {
	r.height.staysUntested = r.given.Rows == 0 && r.height.isUnknown() && len(r.screen.Rows()) == screen.UsualRows
}

// SetWidth changes the width at which lines wrap from now on. With a width of 0, no line wraps.
func (r *Resizer) SetWidth(cols int) {
	switch {
	case cols == r.cols || r.given.Cols > 0:
	case cols == 0:
		r.openEdge()
	default:
		r.cols = cols
		r.screen.Rewrap(cols)
	}
}

func (r *Resizer) openEdge() {
	r.cols = 0
	r.screen.OpenRightEdge(max(screen.UsualCols, r.widest))
}

// Warning says how the log has contradicted the size. It returns "" if the log has not.
func (r *Resizer) Warning() string { return r.warning }

// Wants reports whether ev must go to [Resizer.Apply]. If not, the caller may give ev straight to the screen.
// Text, controls, SGR and EL are most of a log and seldom matter here, so this method knows them without
// parsing, and is kept small enough for the compiler to inline.
func (r *Resizer) Wants(ev *iso2022.Event) bool {
	if ev.Kind != iso2022.KindSequence || r.wantsAll {
		return r.wantsAll
	}
	final := ev.Text[len(ev.Text)-1]
	return final != controls.EL && final != controls.SGR
}

// Apply makes room for ev, and draws it.
func (r *Resizer) Apply(ev *iso2022.Event) {
	if ev.Kind != iso2022.KindSequence {
		r.beforeEvent(useOf(ev))
		r.screen.Apply(ev)
		return
	}
	seq, ok := controls.ParseSequence(ev.Text)
	if !ok {
		r.screen.Apply(ev)
		return
	}
	r.makeRoom(&seq)
	r.applySequence(&seq)
}

// makeRoom makes the screen tall enough for the cursor's place, and for a move up or down from there.
func (r *Resizer) makeRoom(seq *controls.Sequence) {
	switch final := seq.Final; {
	case isStandard(seq) && (final == controls.CUU || final == controls.CPL):
		n := max(seq.Params.At(0, 1), 1)
		r.confirmDisplay(n)
		r.beforeEvent(movesAway)
		r.beforeMoveUp(n)
	case isStandard(seq) && (final == controls.CUD || final == controls.CNL || final == controls.VPR):
		r.beforeEvent(movesAway)
		r.beforeMoveDown(max(seq.Params.At(0, 1), 1))
	default:
		r.beforeEvent(useOfSequence(seq))
	}
}

// applySequence draws a sequence, after makeRoom.
func (r *Resizer) applySequence(seq *controls.Sequence) {
	if !isStandard(seq) {
		if seq.Private == '?' && seq.Final == controls.DECSET && string(seq.Params) == bracketedPasteMode {
			// Shells turn on bracketed paste at each prompt. A prompt ends any display, so the line feeds before it
			// have only scrolled.
			r.height.wentHome, r.height.feeds = false, feedCount{}
		}
		r.screen.ApplySequence(seq)
		return
	}
	s, n := r.screen, max(seq.Params.At(0, 1), 1)
	x, _ := s.Cursor()
	switch seq.Final {
	case controls.CUF, controls.HPR:
		r.moveAlongRow(seq, x+n)
		return
	case controls.CHA, controls.HPA:
		r.moveAlongRow(seq, n-1)
		return
	case controls.CUP, controls.HVP:
		r.beforeAddress(max(seq.Params.At(1, 1), 1)-1, s.RowAt(n))
	case controls.VPA:
		r.beforeAddress(x, s.RowAt(n))
	case controls.DECSTBM:
		r.beforeRegion(n, seq.Params.At(1, 0))
	}
	s.ApplySequence(seq)
}

// isStandard reports whether a sequence has no private marker and no intermediate byte.
func isStandard(seq *controls.Sequence) bool { return seq.Private == 0 && len(seq.Intermediates) == 0 }

// moveAlongRow applies a sequence that sends the cursor to column x of its row.
func (r *Resizer) moveAlongRow(seq *controls.Sequence, x int) {
	if r.cols > 0 {
		r.screen.ApplySequence(seq)
		return
	}
	x = r.reachColumn(x)
	r.screen.ApplySequence(seq)
	_, y := r.screen.Cursor()
	r.screen.MoveTo(x, y)
}

// reachColumn returns the column at which a move to column x ends. It widens the screen if the move needs that.
func (r *Resizer) reachColumn(x int) int {
	if r.given.Cols > 0 {
		return x
	}
	if x >= farRight {
		return min(x, r.screen.ApparentCols()-1)
	}
	r.widest = max(r.widest, x+1)
	if r.cols > 0 && x >= r.cols {
		r.warning = fmt.Sprintf("it wraps at column %d but draws in column %d", r.cols, x+1)
	}
	if r.cols == 0 || x >= r.cols {
		r.openEdge() // This moves the open edge out to the widest column.
	}
	return x
}
