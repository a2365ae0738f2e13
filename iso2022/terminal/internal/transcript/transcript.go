// Package transcript decides which rows of a screen are written out, and when. The aim is to write each
// line once, as it finally stood. So a row is normally written when it leaves the screen, when the
// screen is cleared, or at the end of the log.
//
// Someone who follows a live log should not have to wait for a line to scroll off. So at a pause
// the finished lines are written early, and are written again only if they change. See early.go.
package transcript

import (
	"example.com/iso2022/iso2022/terminal/internal/render"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// Options say what a transcript holds.
type Options struct {
	// KeepAlternate puts the lines of the alternate page in the transcript too.
	KeepAlternate bool
	// Live says that a line that was written early is written again even if only its colours change.
	// Without Live, a log gives the same lines in colour as it does in plain text.
	Live bool
}

// Transcript is the [screen.Observer] that writes a screen's lines.
type Transcript struct {
	screen  *screen.Screen
	lines   *render.Writer
	options Options

	// writtenEarly has the checksum of each row that was written early; see early.go.
	writtenEarly screen.RowMap[checksum]
	// inWrappedLine says that the last row to scroll off goes on in the next row.
	inWrappedLine bool
	leftOut       leftOut
	// movesUpAtLongPause is the screen's count of moves up at the last long pause.
	movesUpAtLongPause int64
}

// New starts a transcript of s, and makes the transcript the observer of s.
func New(s *screen.Screen, lines *render.Writer, o Options) *Transcript {
	t := &Transcript{screen: s, lines: lines, options: o}
	s.Observe(t)
	return t
}

// keepsPage reports whether the page that is shown belongs in the transcript.
func (t *Transcript) keepsPage() bool { return !t.screen.OnAlternate() || t.options.KeepAlternate }

// BeforeScroll is part of [screen.Observer]. A row of the primary page is not written yet, since the
// screen may take the row back. A row of the alternate page is gone at once.
func (t *Transcript) BeforeScroll(rows []*screen.Row) {
	row := rows[0]
	if t.writtenEarly.Find(row) != nil && !t.inWrappedLine {
		t.forgetIfChanged(firstLine(rows))
	}
	t.inWrappedLine = row.Wrapped()
	switch {
	case !t.screen.OnAlternate():
	case t.options.KeepAlternate:
		t.write(row)
	case !row.Blank():
		t.leftOut.lines++
	}
}

// RowLeaves is part of [screen.Observer].
func (t *Transcript) RowLeaves(row *screen.Row) { t.write(row) }

// BeforeClear is part of [screen.Observer]. It writes the page that is about to be cleared.
func (t *Transcript) BeforeClear() {
	if t.keepsPage() {
		t.writePage(t.screen.Rows(), 0)
	} else {
		t.leftOut.beforeClear(t.screen.Rows())
	}
}

// BeforeSwitch is part of [screen.Observer]. If both pages go in the transcript, the lines of the old page
// must come before those of the new page. The primary page will be shown again, so its lines are written early.
func (t *Transcript) BeforeSwitch() {
	switch rows := t.screen.Rows(); {
	case !t.keepsPage():
		t.leftOut.beforeLeaving(rows)
	case !t.options.KeepAlternate:
	case t.screen.OnAlternate():
		t.writePage(rows, 0)
	default:
		t.writeEarly(rows[:usedRows(rows)])
	}
}

// End writes the lines that are still on the screen. If the log ends on the alternate page,
// that page is written after the primary page, even without KeepAlternate.
func (t *Transcript) End() {
	s := t.screen
	s.EmptyScrollback()
	if s.OnAlternate() {
		t.leftOut.beforeLeaving(s.Rows())
		t.writePage(s.PrimaryRows(), 0)
		t.writePage(s.Rows(), 0)
		return
	}
	_, least := s.Cursor()
	for y, row := range s.Rows() {
		if row.Margin().Prefix != "" {
			least = max(least, y+1)
		}
	}
	t.writePage(s.Rows(), least)
}

// writePage writes the rows of a page down to the last that is not blank, and at least leastRows of them.
func (t *Transcript) writePage(rows []*screen.Row, leastRows int) {
	rows = rows[:max(leastRows, usedRows(rows))]
	t.forgetChangedLines(rows)
	for _, row := range rows {
		t.write(row)
	}
	t.lines.EndOpenLine()
}

// write writes a row, unless the row was written early and has not changed since.
func (t *Transcript) write(row *screen.Row) {
	if t.isWritten(row) {
		t.lines.EndOpenLine()
	} else {
		t.lines.WriteRow(t.screen, row)
	}
	t.writtenEarly.Delete(row)
}

// usedRows returns the number of rows down to the last that is not blank.
func usedRows(rows []*screen.Row) int {
	n := len(rows)
	for n > 0 && rows[n-1].Blank() {
		n--
	}
	return n
}
