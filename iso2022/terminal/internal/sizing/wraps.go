package sizing

import (
	"bytes"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// A terminal does not wrap when its last column is written, but only when the next character comes. A program
// that needs the cursor on the next row at once writes a SPACE, and then goes back with CR or BS. The length
// of the line at such a forced wrap shows the margin. This file tells forced wraps from other uses of those bytes.

// beforeMoveBack is called before CR and BS. It raises a doubt if the control may end a forced wrap.
func (z *Sizer) beforeMoveBack(code controls.Code) {
	if z.given.Cols > 0 {
		return
	}
	overwrote := z.noteMoveBack()
	if code == controls.CR && z.isOrdinaryOutput() {
		return
	}
	cells, end := z.screen.CursorRow().Written(), z.columnsBeforeCursor()
	if !z.screen.JustPrinted() || end == 0 || end != len(cells) || cells[end-1].Char != ' ' {
		return
	}
	x, _ := z.screen.Cursor()
	length, isShown, editing := z.lineLength(), z.width.certainty == widthShown, z.editor.editing
	switch filler := fillerWidth(cells); {
	case !canShowMargin(length) || isShown && x == 0:
	case code == controls.BS:
		if z.editor.keypad && !editing && !isShown {
			z.raise(doubt{kind: maybePager, length: length})
		}
	case !editing && filler > 0:
		z.raise(doubt{kind: maybeFiller, length: length, filler: filler})
	case isShown && x == 1: // The SPACE has wrapped at the known margin, as it should.
	case editing || !overwrote && promptEnd(z.firstRowOfLine(), "$#") > 0:
		z.raise(doubt{kind: maybeWrap, length: length})
	}
}

// isOrdinaryOutput reports whether the cursor's row is kept as text, and cannot be a shell's. Most rows
// of a log are such, and it would be slow to make cells for each of them.
func (z *Sizer) isOrdinaryOutput() bool {
	text, isText := z.screen.CursorRow().Text()
	if !isText {
		return false
	}
	if text[len(text)-1] != ' ' {
		return true
	}
	_, y := z.screen.Cursor()
	return !z.editor.editing && z.screen.LineTop() == y && !bytes.ContainsAny(text, "#$%")
}

// fillerWidth returns the columns of zsh's filler at the end of cells, or 0 if there is none. Before each
// prompt, zsh writes a sign and then SPACEs, which together are exactly as wide as the screen.
func fillerWidth(cells []screen.Cell) int {
	x := len(cells) - 1
	for x > 0 && cells[x].Char == ' ' {
		x--
	}
	if sign := cells[x].Char; sign != '%' && sign != '#' || len(cells)-x < leastCols {
		return 0
	}
	return len(cells) - x
}

// settleFiller waits for the SPACE and CR with which zsh rubs out the sign of its filler.
func (z *Sizer) settleFiller(ev *iso2022.Event) (held bool) {
	d, next := &z.doubt, functionOf(ev).code
	if next == characters && len(d.text) == 0 && string(ev.Text) == " " {
		d.text = append(d.text, ' ')
		return true
	}
	d.kind = noDoubt
	if next == controls.CR && len(d.text) == 1 {
		z.showWidth(d.filler, d.length-1)
		_, y := z.screen.Cursor()
		z.screen.MoveTo(0, y)
	}
	z.printHeldText()
	return false
}

// settlePager takes SPACE and BS for a pager's forced wrap if more text follows at once.
func (z *Sizer) settlePager(ev *iso2022.Event) {
	d := &z.doubt
	d.kind = noDoubt
	if functionOf(ev).code == characters {
		z.showWidth(d.length-1, d.length-1)
	}
}

// settleWrap tells a line editor's forced wrap from a CR that returns to draw the line again.
func (z *Sizer) settleWrap(ev *iso2022.Event) (held bool) {
	d, next := &z.doubt, functionOf(ev).code
	wraps := len(d.text) > 0 || next == cursorUp
	switch {
	case next == unseen || next == controls.CR && !wraps:
		return false
	case next == eraseLine && !wraps:
		d.erases = true
		return true
	case next == characters:
		redraw := z.matchRedraw(ev.Text)
		if redraw == matchesSoFar {
			d.text = append(d.text, ev.Text...)
			return true
		}
		wraps = redraw == differs
	}
	d.kind = noDoubt
	if wraps {
		z.showWidth(d.length-1, d.length-1)
	}
	if d.erases {
		z.screen.EraseToEndOfLine()
	}
	z.printHeldText()
	return false
}

// matchRedraw reports whether the held text, and then text, start a redrawn line. Such a line starts as
// the old line does, or with one of the prompts that readline shows for a search or a numeric argument.
func (z *Sizer) matchRedraw(text []byte) match {
	const compared = 4 // cells
	var oldStart []byte
	cells := z.firstRowOfLine().Written()
	for _, c := range cells[:min(compared, len(cells))] {
		oldStart = z.screen.AppendCell(oldStart, c)
	}
	for _, start := range [...]string{string(oldStart), "(rev", "(fai", "(i-s", "(arg"} {
		if m := matchStart(z.doubt.text, text, start); m != differs {
			return m
		}
	}
	return differs
}

// match is the result of matchStart.
type match uint8

const (
	differs      match = iota
	matchesSoFar       // more text is needed for an answer
	matches
)

// matchStart reports whether held, and then text, begin with start. The final answer does not depend on
// where the text was cut into events.
func matchStart(held, text []byte, start string) match {
	rest, ok := strings.CutPrefix(start, string(held))
	n := min(len(rest), len(text))
	switch {
	case !ok || string(text[:n]) != rest[:n]:
		return differs
	case n < len(rest):
		return matchesSoFar
	}
	return matches
}
