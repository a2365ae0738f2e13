package sizing

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"example.com/iso2022/internal/cellwidth"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// This file has the part of the scorer that scores runs of text.

// runEnd describes how a run ended.
type runEnd struct {
	column         int  // where the run ended, or 0 if the latest event was no run
	hasLeftover    bool // old text still stands after the run; see leftoverPenalty
	inLastColumn   bool // the run ended in the last column
	mayBeRowFill   bool // the run has as many blanks as a row fill; see rowFillBonus
	overflow       rune // the run's last character, if that alone went past the margin
	blanks         int  // the number of SPACEs at the run's end
	wrapsInPadding bool // those SPACEs went past the margin
}

// drawRun prints a run, and scores the place where it is printed.
func (sc *scorer) drawRun(text []byte) {
	s := sc.screen
	x, y := s.Cursor()
	row, inContinuation := s.CursorRow(), isContinuationRow(s.Rows(), y)
	isPastText := x > row.Width()+1 && x >= len(sc.erasedFrom(row))
	if isPastText && (sc.movedUp || (sc.addressed && !s.OnAlternate())) {
		sc.penalize(gapPenalty)
	}
	if sc.overflow != 0 && inContinuation && x == 0 {
		sc.confirmForcedWrap(text)
	}
	if sc.mayHaveFilled {
		sc.confirmRowFill(text)
	}
	sc.overflow, sc.mayHaveFilled = 0, false

	blanks := len(text) - len(bytes.TrimRight(text, " "))
	isFillWithSymbol := blanks == s.Cols()-1 && blanks < len(text)
	// Blanks with no symbol before them may be there to erase old text, unless the row has none.
	erasesNothing := blanks == len(text) && row.Width() == 0
	isBareFill := blanks == s.Cols() && (sc.hasFilledRow || erasesNothing)
	sc.runEnd = runEnd{blanks: blanks, mayBeRowFill: isFillWithSymbol || isBareFill}
	sc.overlap.reset()
	sc.overlap.isOnLineEnd = x == 0 && sc.isErasedLineEnd(row) && row.Width() == 0

	sc.print(text)

	sc.runEnd.column, _ = s.Cursor()
	sc.runEnd.inLastColumn = s.WrapsNext()
	if len(sc.overlap.printed) > 0 {
		sc.scoreOverlap(inContinuation, x)
	}
	sc.returned, sc.movedUp = false, false
}

// confirmForcedWrap is called before a run that will be printed over the one character that went past the margin.
// That character was there to force a wrap if the run prints it again, or if the program sends addresses.
func (sc *scorer) confirmForcedWrap(text []byte) {
	if first, _ := utf8.DecodeRune(text); first != sc.overflow && !sc.addressed {
		return
	}
	sc.addMarginSign(forcedWrapBonus)
	// The character was never meant to stay, so it is blanked, and the run will not count as overwriting it.
	x, y := sc.screen.Cursor()
	sc.screen.Apply(&iso2022.Event{Kind: iso2022.KindText, Text: []byte{' '}})
	sc.screen.MoveTo(x, y)
}

// confirmRowFill is called before the run that follows blanks which may have been a row fill, or only padding. After
// a row fill, a program prints only a character or two, to erase the fill's symbol.
func (sc *scorer) confirmRowFill(text []byte) {
	if utf8.RuneCount(text) <= 2 {
		sc.addRowFill(true)
	} else {
		sc.penalize(wrappedPaddingPenalty)
	}
}

// print prints a run one row at a time, so that each row can be read before it changes.
func (sc *scorer) print(text []byte) {
	s := sc.screen
	for rest := text; len(rest) > 0; {
		if s.WrapsNext() && !s.Autowraps() {
			if len(bytes.TrimLeft(rest, " ")) > 0 {
				sc.penalize(pastMarginPenalty)
			}
			return
		}
		if s.WrapsNext() {
			sc.beforeWrap(text, len(text)-len(rest))
		}
		n := sc.readRow(rest)
		sc.piece.Kind, sc.piece.Text = iso2022.KindText, rest[:n]
		s.Apply(&sc.piece)
		rest = rest[n:]
	}
}

// beforeWrap scores the wrap that the character at text[at] is about to cause.
func (sc *scorer) beforeWrap(text []byte, at int) {
	end := &sc.runEnd
	end.wrapsInPadding = end.blanks > 2 && at >= len(text)-end.blanks
	r, size := utf8.DecodeRune(text[at:])
	mayForceWrap := at+size == len(text)
	if mayForceWrap && sc.addressed {
		// A program that sends addresses often draws up to the edge. So only a whole row that ends with a
		// doubled character then counts.
		mayForceWrap = at >= sc.screen.Cols() && r != ' ' && bytes.HasSuffix(text[:at], text[at:])
	}
	switch {
	case mayForceWrap:
		end.overflow = r
	case sc.addressed && !end.wrapsInPadding:
		sc.penalize(midLinePenalty)
	}
}

// readRow returns how many bytes of text will be printed on one row, and adds their cells to the overlap.
func (sc *scorer) readRow(text []byte) (n int) {
	s := sc.screen
	x, y := s.Cursor()
	row := s.CursorRow()
	if s.WrapsNext() {
		x, row = 0, nil // At the bottom, the row is a new one.
		if y+1 < len(s.Rows()) {
			row = s.Rows()[y+1]
		}
	}
	var cells []screen.Cell
	var erased []rune
	if row != nil {
		erased = sc.erasedFrom(row)
		if x < row.Width() {
			cells = row.Cells()
		}
	}
	overlapsNothing := len(cells) == 0 && x >= len(erased) && len(sc.overlap.printed) == 0
	for n < len(text) && x < s.Cols() {
		r, size := rune(text[n]), 1
		columns := 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(text[n:])
			columns = cellwidth.Of(r)
		}
		if !overlapsNothing && columns > 0 {
			var visibleChar, erasedChar rune
			if x < len(cells) {
				visibleChar = cells[x].Char
			}
			if x < len(erased) {
				erasedChar = erased[x]
			}
			sc.overlap.add(r, visibleChar, erasedChar)
		}
		x, n = x+columns, n+size
	}
	if len(cells) > 0 && len(bytes.TrimLeft(text[:n], " ")) == 0 && !s.WrapsNext() {
		sc.beforeErase(y) // Blanks erase too.
	}
	return n
}

// scoreOverlap scores a run that started in column x, where there is text or has been. inContinuation says that the
// run started in a continuation row.
func (sc *scorer) scoreOverlap(inContinuation bool, x int) {
	o := &sc.overlap
	similar := o.similarity()
	sc.score += similar.bonus()
	hasText := similar.visible > 0 // Blanks alone only erase.
	switch {
	case similar.isRedraw():
	case hasText && o.replacesErased() && o.isOnLineEnd:
		sc.penalize(replaceLineEndPenalty)
	case hasText && o.replacesErased(),
		hasText && o.startsOnErased() && (sc.addressed || o.isOnLineEnd):
		sc.penalize(replacePenalty)
	case o.overwritten > similar.repeated:
		sc.scoreOverwrite(hasText, inContinuation, x)
	}
}

// scoreOverwrite is the part of scoreOverlap for a run that has overwritten different text.
func (sc *scorer) scoreOverwrite(hasText, inContinuation bool, x int) {
	if hasText {
		sc.penalize(overwritePenalty)
	}
	switch {
	case sc.addressed: // A program that sends addresses redraws only the cells that have changed.
		return
	case inContinuation && x == 0 && sc.returned:
		sc.penalize(midLineReturnPenalty)
	case inContinuation:
		sc.penalize(midLinePenalty)
	case sc.unfinishedCols > 0 && hasText:
		sc.penalize(earlierLinePenalty)
		if sc.unfinishedCols > screen.UsualCols && !sc.movedDown && !sc.screen.OnAlternate() {
			sc.mayHaveMissedWrap = true
		}
	}
	// Only the nearest cells count. Text further on, such as a prompt at the right, may be meant to stay.
	const nearestCells = 3
	end, cells := &sc.runEnd, sc.screen.CursorRow().Cells()
	after := cells[min(end.column, len(cells)):min(end.column+nearestCells, len(cells))]
	isVisible := func(c screen.Cell) bool { return c.Char > ' ' }
	end.hasLeftover = x == 0 && !end.inLastColumn && slices.ContainsFunc(after, isVisible)
}

// functionKind sorts the functions that may follow a run.
type functionKind uint8

const (
	otherFunction functionKind = iota // anything but the kinds below, such as the end of the line
	moveBack                          // CR, or a sequence that moves left or to a given place
	backspace                         // BS
	erasure                           // a function that erases at the cursor
)

// endRun scores the end of the latest run, now that the next function is known.
func (sc *scorer) endRun(next functionKind) {
	end := sc.runEnd
	sc.runEnd = runEnd{}
	if end.hasLeftover && next != erasure {
		sc.penalize(leftoverPenalty)
		f := &sc.flaws[len(sc.flaws)-1]
		f.event, f.moveBackBeforeLeftover = sc.event, sc.lastMoveBack
	}
	if (next != moveBack && next != backspace) || end.column == 0 {
		return
	}
	_, y := sc.screen.Cursor()
	rowsAbove := y - sc.screen.LineTop()
	sc.lastMoveBack = rowsAbove*sc.screen.Cols() + end.column
	sc.effort += rowsAbove
	switch {
	case end.mayBeRowFill && (end.inLastColumn || sc.hasFilledRow):
		sc.addRowFill(end.blanks < sc.screen.Cols())
		sc.hasFilledRow = true
	case end.mayBeRowFill:
		sc.mayHaveFilled = true // Padding looks the same, so confirmRowFill decides.
	case end.wrapsInPadding && (next != backspace || end.overflow == 0):
		sc.penalize(wrappedPaddingPenalty)
	case end.overflow == ' ':
		// A long progress line that ends in SPACE and CR looks the same. If other words then overwrite that line,
		// it is taken for a forced wrap, and the transcript keeps both texts.
		sc.addMarginSign(forcedWrapBonus)
	case end.overflow != 0:
		sc.overflow = end.overflow // This counts only if confirmForcedWrap agrees.
	case end.inLastColumn && sc.addressed && sc.lastColumnPoints < mostLastColumnBonus:
		sc.score += lastColumnBonus
		sc.lastColumnPoints += lastColumnBonus
	}
	mayBeMargin := leastCols <= end.column && end.column <= mostCols && (end.blanks > 0 || sc.addressed)
	if mayBeMargin && sc.movesBack != nil {
		sc.movesBack[end.column]++
	}
}
