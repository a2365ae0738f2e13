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

// Follower draws events on a screen of uncertain size, and keeps the screen large enough that no move is cut short.
// If the width is unknown, the screen is as wide as it can be, and has an open right edge.
type Follower struct {
	screen   *screen.Screen
	given    Size // the dimensions that the caller or the recording gave, which nothing may change
	cols     int  // the width at which lines wrap, or 0 if that is unknown
	widest   int  // the last column that the cursor was sent to, counted from 1
	unsure   string
	mostRows int

	height height
	// isWatching says that an address or a descent is open, so that every event matters.
	isWatching bool
}

// NewFollower returns a Follower for a blank screen, which it resizes. The dimensions in given are certain.
// Those in found, which come from a survey, are only where the Follower starts.
func NewFollower(s *screen.Screen, given, found Size) *Follower {
	f := &Follower{screen: s, given: given, mostRows: screen.MaxRows, cols: cmp.Or(given.Cols, found.Cols)}
	s.Resize(cmp.Or(f.cols, screen.MaxCols), cmp.Or(given.Rows, found.Rows, screen.UsualRows))
	s.MakeProvisional()
	if f.cols == 0 {
		f.openEdge()
	}
	return f
}

// Size returns the size as it now stands. The width is 0 if no line wraps.
func (f *Follower) Size() Size { return Size{f.cols, len(f.screen.Rows())} }

// EndSurveyed says that the part of the log in which a survey looked for the height has been drawn.
func (f *Follower) EndSurveyed() {
	f.height.isUnsurveyed = f.given.Rows == 0 && f.height.isUnknown() && len(f.screen.Rows()) == screen.UsualRows
}

// SetWidth changes the width at which lines wrap from now on. With a width of 0, no line wraps.
func (f *Follower) SetWidth(cols int) {
	switch {
	case cols == f.cols || f.given.Cols > 0:
	case cols == 0:
		f.openEdge()
	default:
		f.cols = cols
		f.screen.Rewrap(cols)
	}
}

func (f *Follower) openEdge() {
	f.cols = 0
	f.screen.OpenRightEdge(max(screen.UsualCols, f.widest))
}

// Unsure says how the log has contradicted the size. It returns "" if the log has not.
func (f *Follower) Unsure() string { return f.unsure }

// Wants reports whether ev must go to [Follower.Apply]. If not, the caller may give ev straight to the screen.
// Text, controls, SGR and EL are most of a log and seldom matter here, so this method knows them without
// parsing, and is kept small enough for the compiler to inline.
func (f *Follower) Wants(ev *iso2022.Event) bool {
	if ev.Kind != iso2022.KindSequence || f.isWatching {
		return f.isWatching
	}
	final := ev.Text[len(ev.Text)-1]
	return final != controls.EL && final != controls.SGR
}

// Apply makes room for ev, and draws it.
func (f *Follower) Apply(ev *iso2022.Event) {
	if ev.Kind != iso2022.KindSequence {
		f.beforeEvent(useOf(ev))
		f.screen.Apply(ev)
		return
	}
	seq, ok := controls.ParseSequence(ev.Text)
	if !ok {
		f.screen.Apply(ev)
		return
	}
	f.makeRoom(&seq)
	f.applySequence(&seq)
}

// makeRoom makes the screen tall enough for the cursor's place, and for a move up or down from there.
func (f *Follower) makeRoom(seq *controls.Sequence) {
	switch {
	case isStandard(seq) && (seq.Final == controls.CUU || seq.Final == controls.CPL):
		n := max(seq.Params.At(0, 1), 1)
		f.ascend(n)
		f.beforeEvent(leaves)
		f.beforeMoveUp(n)
	case isStandard(seq) && (seq.Final == controls.CUD || seq.Final == controls.CNL || seq.Final == controls.VPR):
		f.beforeEvent(leaves)
		f.beforeMoveDown(max(seq.Params.At(0, 1), 1))
	default:
		f.beforeEvent(useOfSequence(seq))
	}
}

// applySequence draws a sequence, after makeRoom.
func (f *Follower) applySequence(seq *controls.Sequence) {
	if !isStandard(seq) {
		if seq.Private == '?' && seq.Final == controls.DECSET && string(seq.Params) == "2004" {
			// Shells turn on bracketed paste at each prompt, which ends any display.
			f.height.wentHome, f.height.descent = false, descent{}
		}
		f.screen.ApplySequence(seq)
		return
	}
	s, n := f.screen, max(seq.Params.At(0, 1), 1)
	x, _ := s.Cursor()
	switch seq.Final {
	case controls.CUF, controls.HPR:
		f.moveAlongRow(seq, x+n)
		return
	case controls.CHA, controls.HPA:
		f.moveAlongRow(seq, n-1)
		return
	case controls.CUP, controls.HVP:
		f.beforeAddress(max(seq.Params.At(1, 1), 1)-1, s.RowAt(n))
	case controls.VPA:
		f.beforeAddress(x, s.RowAt(n))
	case controls.DECSTBM:
		f.beforeRegion(n, seq.Params.At(1, 0))
	}
	s.ApplySequence(seq)
}

func isStandard(seq *controls.Sequence) bool { return seq.Private == 0 && len(seq.Intermediates) == 0 }

// moveAlongRow applies a sequence that sends the cursor to column x of its row.
func (f *Follower) moveAlongRow(seq *controls.Sequence, x int) {
	if f.cols > 0 {
		f.screen.ApplySequence(seq)
		return
	}
	x = f.reachColumn(x)
	f.screen.ApplySequence(seq)
	_, y := f.screen.Cursor()
	f.screen.MoveTo(x, y)
}

// reachColumn returns the column at which a move to column x ends. It widens the screen if the move needs that.
func (f *Follower) reachColumn(x int) int {
	if f.given.Cols > 0 {
		return x
	}
	if x >= farRight {
		return min(x, f.screen.ApparentCols()-1)
	}
	f.widest = max(f.widest, x+1)
	if f.cols > 0 && x >= f.cols {
		f.unsure = fmt.Sprintf("it wraps at column %d but draws in column %d", f.cols, x+1)
	}
	if f.cols == 0 || x >= f.cols {
		f.openEdge() // This moves the open edge out to the widest column.
	}
	return x
}
