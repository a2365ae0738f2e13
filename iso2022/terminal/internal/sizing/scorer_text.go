package sizing

import (
	"bytes"
	"slices"
	"unicode/utf8"

	"example.com/iso2022/internal/cellwidth"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// This file has the part of the judge that scores text.

// ending describes how a stroke ended.
type ending struct {
	column         int  // where the stroke ended, or 0 if the latest step was no stroke
	leavesDebris   bool // unless the rest of the row is erased at once
	fits           bool // the stroke ended in the last column
	fills          bool // see fillGain
	spill          rune // the stroke's last character, if that alone went past the margin
	blanks         int  // the SPACEs at the stroke's end
	wrapsInPadding bool // those SPACEs went past the margin
}

// stroke prints text, and scores where it lands.
func (j *judge) stroke(text []byte) {
	s := j.screen
	x, y := s.Cursor()
	row, isInside := s.CursorRow(), y > 0 && s.Rows()[y-1].Wrapped()
	isPastText := x > row.Width()+1 && x >= len(j.erasedFrom(row))
	if isPastText && (j.movedUp || j.addressed && !s.OnAlternate()) {
		j.charge(gapCost)
	}
	if first, _ := utf8.DecodeRune(text); isInside && x == 0 && j.spilled != 0 && (first == j.spilled || j.addressed) {
		j.noteMargin(marginGain)
		s.Apply(&iso2022.Event{Kind: iso2022.KindText, Text: []byte{' '}}) // The spill was never meant to stay.
		s.MoveTo(x, y)
	}
	if j.mayHaveFilled && utf8.RuneCount(text) <= 2 {
		j.noteFill(true)
	} else if j.mayHaveFilled {
		j.charge(paddingCost)
	}
	j.spilled, j.mayHaveFilled = 0, false
	blanks := len(text) - len(bytes.TrimRight(text, " "))
	// Blanks with no sign before them may be there to rub out old text, unless the row has none.
	isSignedFill := blanks == s.Cols()-1 && blanks < len(text)
	isBareFill := blanks == s.Cols() && (j.hasFilled || blanks == len(text) && row.Width() == 0)
	j.ending = ending{blanks: blanks, fills: isSignedFill || isBareFill}
	j.landing.reset()
	j.landing.isCutOff = x == 0 && j.isCutOff(row) && row.Width() == 0
	j.print(text)
	j.ending.column, _ = s.Cursor()
	j.ending.fits = s.WrapsNext()
	if len(j.landing.printed) > 0 {
		j.scoreLanding(isInside, x)
	}
	j.returned, j.movedUp = false, false
}

// print prints a stroke one row at a time, so that each row can be read before it changes.
func (j *judge) print(text []byte) {
	s := j.screen
	for rest := text; len(rest) > 0; {
		if s.WrapsNext() && !s.Autowraps() {
			if len(bytes.TrimLeft(rest, " ")) > 0 {
				j.charge(beyondCost)
			}
			return
		}
		if s.WrapsNext() {
			j.beforeWrap(text, len(text)-len(rest))
		}
		n := j.readRow(rest)
		j.piece.Kind, j.piece.Text = iso2022.KindText, rest[:n]
		s.Apply(&j.piece)
		rest = rest[n:]
	}
}

// beforeWrap scores the wrap that the byte of text at index at is about to cause.
func (j *judge) beforeWrap(text []byte, at int) {
	j.ending.wrapsInPadding = j.ending.blanks > 2 && at >= len(text)-j.ending.blanks
	switch r, size := utf8.DecodeRune(text[at:]); {
	case at+size == len(text) && (!j.addressed || at >= j.screen.Cols() && r != ' ' && bytes.HasSuffix(text[:at], text[at:])):
		// A program that sends addresses often draws up to the edge. So only a whole row that ends with a
		// doubled character is then a sign.
		j.ending.spill = r
	case j.addressed && !j.ending.wrapsInPadding:
		j.charge(insideCost)
	}
}

// readRow returns how many bytes of text will land on one row, and adds their cells to the landing.
func (j *judge) readRow(text []byte) (n int) {
	s := j.screen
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
		erased = j.erasedFrom(row)
		if x < row.Width() {
			cells = row.Cells()
		}
	}
	isFresh := len(cells) == 0 && x >= len(erased) && len(j.landing.printed) == 0
	for n < len(text) && x < s.Cols() {
		r, size, columns := rune(text[n]), 1, 1
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRune(text[n:])
			columns = cellwidth.Of(r)
		}
		if !isFresh && columns > 0 {
			var visible, gone rune
			if x < len(cells) {
				visible = cells[x].Char
			}
			if x < len(erased) {
				gone = erased[x]
			}
			j.landing.add(r, visible, gone)
		}
		x, n = x+columns, n+size
	}
	if len(cells) > 0 && len(bytes.TrimLeft(text[:n], " ")) == 0 && !s.WrapsNext() {
		j.remember(y) // Blanks erase too.
	}
	return n
}

// scoreLanding scores a stroke that started in column x, where there is text or has been. isInside says that the
// stroke started in a row that goes on from the row above.
func (j *judge) scoreLanding(isInside bool, x int) {
	like := j.landing.likeness()
	j.score += like.gain()
	switch {
	case like.isRedraw():
		return
	case like.visible > 0 && j.landing.replacesErased() && j.landing.isCutOff:
		j.charge(cutCost)
		return
	case like.visible > 0 && (j.landing.replacesErased() || (j.addressed || j.landing.isCutOff) && j.landing.startsOnErased()):
		j.charge(replaceCost)
		return
	case j.landing.covered <= like.repeated:
		return
	}
	if like.visible > 0 { // Blanks alone only erase.
		j.charge(clashCost)
	}
	switch {
	case j.addressed: // A program that sends addresses redraws only the cells that have changed.
		return
	case isInside && x == 0 && j.returned:
		j.charge(garbleCost)
	case isInside:
		j.charge(insideCost)
	case j.leftWidth > 0 && like.visible > 0:
		j.charge(trespassCost)
		j.hasTrespassed = j.hasTrespassed || j.leftWidth > screen.UsualCols && !j.movedDown && !j.screen.OnAlternate()
	}
	cells := j.screen.CursorRow().Cells()
	const adjoining = 3 // cells; text further on, such as a prompt at the right, may have a life of its own
	rest := cells[min(j.ending.column, len(cells)):min(j.ending.column+adjoining, len(cells))]
	j.ending.leavesDebris = x == 0 && !j.ending.fits && slices.ContainsFunc(rest, func(c screen.Cell) bool { return c.Char > ' ' })
}

// sequel is what follows a stroke.
type sequel uint8

const (
	goesOn     sequel = iota // anything but the others, such as the end of the line
	turnsBack                // CR, or a sequence that moves left or to a given place
	stepsBack                // BS
	erasesRest               // a function that erases at the cursor
)

// endStroke scores the end of the latest stroke, now that the next function is known.
func (j *judge) endStroke(next sequel) {
	e := j.ending
	j.ending = ending{}
	if e.leavesDebris && next != erasesRest {
		j.charge(debrisCost)
		m := &j.marks[len(j.marks)-1]
		m.step, m.debrisAfter = j.step, j.lastTurn
	}
	if next != turnsBack && next != stepsBack || e.column == 0 {
		return
	}
	_, y := j.screen.Cursor()
	rowsAbove := y - j.screen.LineTop()
	j.lastTurn, j.effort = rowsAbove*j.screen.Cols()+e.column, j.effort+rowsAbove
	switch {
	case e.fills && (e.fits || j.hasFilled):
		j.noteFill(e.blanks < j.screen.Cols())
		j.hasFilled = true
	case e.fills:
		j.mayHaveFilled = true // Padding looks the same, but only a fill is followed by rubbing out its sign.
	case e.wrapsInPadding && (next != stepsBack || e.spill == 0):
		j.charge(paddingCost)
	case e.spill == ' ':
		j.noteMargin(marginGain)
	case e.spill != 0:
		j.spilled = e.spill // This counts only if the character is printed again.
	case e.fits && j.addressed && j.fits < mostFitGain:
		j.score, j.fits = j.score+fitGain, j.fits+fitGain
	}
	if j.turns != nil && e.column >= leastCols && e.column <= mostCols && (e.blanks > 0 || j.addressed) {
		j.turns[e.column]++
	}
}
