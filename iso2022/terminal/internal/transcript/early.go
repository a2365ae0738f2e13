package transcript

import (
	"hash/maphash"
	"math/bits"
	"slices"
	"sync"

	"example.com/iso2022/iso2022/terminal/internal/render"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// A row that is written early stays on the screen, where the program may still change it. So the transcript
// keeps a checksum of what was written, and the row is written again only if its checksum has changed.

// checksum is a hash of what is written for a row.
type checksum uint64

// Pause writes the lines above the cursor early. Call it when a live log falls silent. A program that
// has lately moved up is likely to redraw those lines, so in that case only a long pause writes them.
func (t *Transcript) Pause(long bool) {
	const redrawMemory = 100 // rows; the blocks that a program redraws are seldom further apart
	activity := t.screen.Activity()
	if long {
		t.movesUpAtLongPause = activity.MovesUp
	}
	mayRedraw := activity.MovesUp != t.movesUpAtLongPause && activity.Indexes-activity.IndexesAtMoveUp < redrawMemory
	if !mayRedraw && t.keepsPage() {
		t.writeEarly(t.screen.Rows()[:t.screen.LineTop()])
	}
}

// writeEarly writes the scrollback, and then rows, which are the first rows of the screen.
func (t *Transcript) writeEarly(rows []*screen.Row) {
	t.forgetChangedLines(rows)
	for i := range t.screen.ScrollbackLen() {
		t.writeAndRemember(t.screen.ScrollbackRow(i))
	}
	for _, row := range rows {
		t.writeAndRemember(row)
	}
}

func (t *Transcript) writeAndRemember(row *screen.Row) {
	t.write(row)
	*t.writtenEarly.Add(row) = t.checksumOf(row)
}

// isWritten reports whether a row was written early, and has not changed since.
func (t *Transcript) isWritten(row *screen.Row) bool {
	written := t.writtenEarly.Find(row)
	return written != nil && *written == t.checksumOf(row)
}

// forgetChangedLines calls forgetIfChanged for each line in rows.
func (t *Transcript) forgetChangedLines(rows []*screen.Row) {
	for len(rows) > 0 {
		line := firstLine(rows)
		t.forgetIfChanged(line)
		rows = rows[len(line):]
	}
}

// forgetIfChanged makes all the rows of a wrapped line be written again if any one of them has changed.
// Otherwise the transcript would show a piece of the line on its own.
func (t *Transcript) forgetIfChanged(line []*screen.Row) {
	if len(line) > 1 && slices.ContainsFunc(line, func(row *screen.Row) bool { return !t.isWritten(row) }) {
		for _, row := range line {
			t.writtenEarly.Delete(row)
		}
	}
}

// firstLine returns the first of rows, with the rows that wrapping has joined to it.
func firstLine(rows []*screen.Row) []*screen.Row {
	n := 1
	for n < len(rows) && rows[n-1].Wrapped() {
		n++
	}
	return rows[:n]
}

// checksumOf returns the checksum that a row would have now. Styles and links count only in a live transcript.
func (t *Transcript) checksumOf(row *screen.Row) checksum {
	const fnvStart, fnvPrime = 14695981039346656037, 1099511628211
	sum, link := uint64(fnvStart), screen.LinkID(0)
	mix := func(value uint64) { sum = bits.RotateLeft64((sum^value)*fnvPrime, 29) }
	form := render.Plain
	if t.options.Live {
		form = t.lines.Form()
	}
	for _, c := range form.Shown(row.Cells()) {
		mix(uint64(max(c.Char, ' '))<<16 | uint64(c.Marks))
		if form != render.Plain {
			mix(uint64(c.Style.Visible()))
		}
		if form == render.HTML && c.Link != link {
			link = c.Link // The address is hashed, because a redrawn link gets a new ID.
			mix(maphash.String(linkSeed(), t.screen.LinkAddress(link)))
		}
	}
	return checksum(sum)
}

var linkSeed = sync.OnceValue(maphash.MakeSeed)
