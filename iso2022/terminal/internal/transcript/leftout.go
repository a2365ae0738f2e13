package transcript

import "example.com/iso2022/iso2022/terminal/internal/screen"

// leftOut counts what a transcript without KeepAlternate loses from the alternate page. The last screen of a
// full-screen program is left out by design, so only more than that is worth a warning.
type leftOut struct {
	lines int // the rows with text that have scrolled off or have been cleared
	// wasCleared says that a screen with text has been cleared since the switch to the alternate page.
	wasCleared bool
	// wasReplaced says that such a screen was followed by another screen with text.
	wasReplaced bool
}

func (l *leftOut) beforeClear(rows []*screen.Row) {
	for _, row := range rows {
		if !row.Blank() {
			l.lines++
		}
	}
	if usedRows(rows) > 0 {
		l.wasReplaced, l.wasCleared = l.wasReplaced || l.wasCleared, true
	}
}

func (l *leftOut) beforeLeaving(rows []*screen.Row) {
	if l.wasCleared && usedRows(rows) > 0 {
		l.wasReplaced = true
	}
	l.wasCleared = false
}

// LeftOut returns how many lines of the alternate page scrolled off or were cleared unwritten. It returns 0 if
// nothing of value is lost, as when an editor moves by a line or two: the lines are then under half a screenful,
// and no screen has replaced another.
func (t *Transcript) LeftOut() int {
	if 2*t.leftOut.lines < len(t.screen.Rows()) && !t.leftOut.wasReplaced {
		return 0
	}
	return t.leftOut.lines
}
