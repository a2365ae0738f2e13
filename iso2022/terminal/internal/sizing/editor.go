package sizing

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// A shell's line editor never moves above its prompt. So if the cursor moves up by more rows than it has come
// down, then the line being edited must have wrapped on the real screen.

// editor is what is known of a shell's line editor.
type editor struct {
	// editing says that bracketed paste is on. bash, zsh and fish turn it on at each prompt, and off for each command.
	editing bool
	// keypad says that the keypad is in application mode, as it is while a pager or a full-screen program runs.
	keypad bool
	// revisits says that the editor has gone down into a row that was wrapped at a guessed width.
	revisits bool
	// indexesAtPrompt is what the screen's count of indexes would be with the cursor on the prompt's row.
	indexesAtPrompt int64
	// indexesAtMoveBack is the screen's count of indexes at the last CR or BS, if hasMovedBack is set.
	indexesAtMoveBack int64
	hasMovedBack      bool
}

// rowsBelowPrompt returns how far the cursor has come down since the prompt started.
func (z *Sizer) rowsBelowPrompt() int {
	return int(z.screen.Activity().Indexes - z.editor.indexesAtPrompt)
}

// addRowsBelowPrompt counts a move that the screen does not count as an index. A move up has a negative n.
func (z *Sizer) addRowsBelowPrompt(n int) { z.editor.indexesAtPrompt -= int64(n) }

// noteMoveBack notes a CR or BS, and reports whether there was already one since the cursor came down to this row.
func (z *Sizer) noteMoveBack() (again bool) {
	e, indexes := &z.editor, z.screen.Activity().Indexes
	again = e.hasMovedBack && e.indexesAtMoveBack == indexes
	e.hasMovedBack, e.indexesAtMoveBack = true, indexes
	return again
}

// setEditing follows the start and the end of a shell's prompt. A guessed width holds for one prompt only.
func (z *Sizer) setEditing(on bool) {
	e := &z.editor
	e.editing, e.revisits = on && !z.screen.OnAlternate(), false
	e.indexesAtPrompt = z.screen.Activity().Indexes
	if on {
		z.height.wentHome = false
	}
	if z.width.certainty == widthGuessed {
		z.forgetWidth()
	}
}

// holdEditorMoveUp holds back a move of n rows up if the move would go above the prompt, and reports whether it did so.
func (z *Sizer) holdEditorMoveUp(n int) bool {
	if !z.editor.editing || z.rowsBelowPrompt() >= n || z.width.certainty == widthShown || !canShowMargin(z.lineLength()) {
		z.addRowsBelowPrompt(-n)
		return false
	}
	z.raise(doubt{kind: editorIsUp, up: n})
	z.screen.DeferMoveUp()
	return true
}

// settleMoveUp adds up the editor's moves until another event comes. If the moves lead to the end of the
// prompt, they give the width. If not, only the number of rows is known, and the width is a guess.
func (z *Sizer) settleMoveUp(ev *iso2022.Event) (held bool) {
	d, next := &z.doubt, functionOf(ev)
	switch next.code {
	case cursorUp:
		d.up += next.count
		return true
	case cursorForward:
		d.right += next.count
		return true
	case cursorBack, controls.BS:
		d.right -= next.count
		return true
	}
	d.kind = noDoubt
	_, y := z.screen.Cursor()
	length := z.lineLength()
	wraps := d.up - z.rowsBelowPrompt() + y - z.screen.LineTop() // how often the line must have wrapped
	fits := func(cols int) bool { return cols >= leastCols && (length/cols == wraps || (length-1)/cols == wraps) }
	// If the moves end just after the prompt, then these columns fill a whole number of rows.
	span := length + d.right - promptEnd(z.firstRowOfLine(), "$#%>")
	if wraps > 0 && d.right != 0 && span%wraps == 0 && fits(span/wraps) {
		z.showWidth(span/wraps, length)
	} else if cols := likelyWidth(fits, length/max(wraps, 1)); cols > 0 {
		z.width.certainty = widthGuessed
		z.rewrap(cols, length)
	}
	z.addRowsBelowPrompt(-d.up)
	x, y := z.screen.Cursor()
	z.screen.MoveTo(x+d.right, y-d.up)
	return false
}

// likelyWidth returns a common width that fits, or else the width just under widest if that fits, or else 0.
func likelyWidth(fits func(cols int) bool, widest int) int {
	for _, cols := range [...]int{screen.UsualCols, 120, 100, 132, 160, 200, min(widest-1, screen.MaxCols)} {
		if fits(cols) {
			return cols
		}
	}
	return 0
}

// beforeLineFeed notes whether the cursor is about to go down into the rest of a line that a guess has wrapped.
func (z *Sizer) beforeLineFeed() {
	z.editor.revisits = z.width.certainty == widthGuessed && z.screen.CursorRow().Wrapped()
}

// beforeText is called before any text is printed.
func (z *Sizer) beforeText() {
	if z.editor.revisits {
		z.noteEdit()
	}
}

// noteEdit is called for an edit whose place in the line depends on the width.
func (z *Sizer) noteEdit() {
	if z.width.certainty == widthGuessed {
		z.unsure = "a command line is edited across rows, but nothing shows where it wraps"
	}
}
