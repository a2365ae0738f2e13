package screen

import (
	"bytes"
	"slices"
	"time"
)

// Row is one row of the screen.
type Row struct {
	cells  []Cell        // the columns past the end are plain blanks
	text   rowText       // is used in place of cells while isText is true; see textrow.go
	time   time.Duration // when the row was last written
	margin *Margin       // nil until the row first needs one

	// generation changes each time that the row is cleared for new text. With index, it is the key of a [RowMap].
	generation uint32
	// index counts the rows that the screen made before this one. Rows are used again, so a screen makes only about
	// as many as its two pages and its scrollback can hold.
	index uint16

	wrapped bool // the text goes on in the next row
	// startsLine says that the row does not go on from the row above, which has scrolled off as a wrapped row.
	startsLine bool
}

// Cells returns the row's cells, which the caller must not change. The columns past them are plain blanks.
func (r *Row) Cells() []Cell { return r.toCells().cells }

// Text returns the row's text, if the row is kept as text. Such text is never empty, and has no link.
// A caller that is in a hurry asks for the text first, because [Row.Cells] turns the row into cells for good.
func (r *Row) Text() (text []byte, ok bool) { return r.text.bytes, r.isText() }

// Runs returns the styled parts of the text that [Row.Text] returns, in order.
func (r *Row) Runs() []Run { return r.text.runs }

// Width returns the number of columns up to the end of the row's cells or text.
func (r *Row) Width() int { return max(len(r.cells), r.text.columns) }

// Wrapped reports whether the row's text goes on in the next row.
func (r *Row) Wrapped() bool { return r.wrapped }

// StartsLine reports whether the row has been parted from the row before it, after that row had scrolled off.
func (r *Row) StartsLine() bool { return r.startsLine }

// Time returns the time at which the row was last written.
func (r *Row) Time() time.Duration { return r.time }

// Blank reports whether the row has no visible character.
func (r *Row) Blank() bool {
	if r.isText() {
		return len(bytes.TrimRight(r.text.bytes, " ")) == 0
	}
	return !slices.ContainsFunc(r.cells, func(c Cell) bool { return !c.Blank() })
}

// Written returns the cells up to the last one that was printed. So the cells that a coloured erase leaves are not
// counted, just as those of a plain erase are not.
func (r *Row) Written() []Cell {
	cells := r.Cells()
	return cells[:writtenLength(cells)]
}

func writtenLength(cells []Cell) int {
	n := len(cells)
	for n > 0 && cells[n-1].Char == 0 && cells[n-1].Marks == 0 {
		n--
	}
	return n
}

// reset makes the row blank, as a new row is, but keeps its memory.
func (r *Row) reset() {
	r.cells, r.text.columns = r.cells[:0], 0
	r.wrapped, r.startsLine = false, false
	r.time = 0
	r.clearMargin()
	r.generation++
}

// extend makes the row at least n cells long, by adding blanks.
func (r *Row) extend(n int) {
	old := len(r.cells)
	if n <= old {
		return
	}
	r.reserve(n)
	r.cells = r.cells[:n]
	clear(r.cells[old:])
}

// reserve makes room for n cells.
func (r *Row) reserve(n int) {
	if n > cap(r.cells) {
		r.cells = append(make([]Cell, 0, min(max(2*n, 128), max(n, MaxCols))), r.cells...)
	}
}

// breakWideAt blanks a wide character that has one half on each side of the boundary before column x. It is called
// at each end of a change, because half of a character cannot be shown.
func (r *Row) breakWideAt(x int) {
	if 0 < x && x < len(r.cells) && r.cells[x].Char == RightHalf {
		r.cells[x-1].Char, r.cells[x-1].Marks = 0, 0
		r.cells[x].Char = 0
	}
}

// erase fills the columns from from to to-1 with blank, on a screen that is cols wide. An erase that reaches the
// right margin also ends the row's join with the next row.
func (r *Row) erase(from, to, cols int, blank Cell) {
	r.breakWideAt(from)
	if to >= cols {
		r.cells, r.wrapped = r.cells[:min(from, len(r.cells))], false
	}
	r.breakWideAt(to)
	if blank != (Cell{}) {
		r.extend(to)
	}
	for x := from; x < min(to, len(r.cells)); x++ {
		r.cells[x] = blank
	}
}

// eraseUnprotected is a selective erase. It spares the cells that DECSCA protects, and the styles of all cells.
func (r *Row) eraseUnprotected(from, to int) {
	for x := from; x < min(to, len(r.cells)); x++ {
		if c := &r.cells[x]; c.Style.Unpack().Attributes&protected == 0 {
			r.breakWideAt(x)
			r.breakWideAt(x + 1)
			c.Char, c.Marks = 0, 0
		}
	}
}

// insert puts n blanks at column x, and moves the cells from there to the right. The caller keeps n within cols-x.
func (r *Row) insert(x, n, cols int, blank Cell) {
	r.breakWideAt(x)
	r.breakWideAt(cols - n)
	end := min(max(len(r.cells), x)+n, cols)
	r.extend(end)
	r.cells = r.cells[:end]
	copy(r.cells[x+n:], r.cells[x:])
	for i := range n {
		r.cells[x+i] = blank
	}
}

// remove deletes n cells at column x, and fills the end of the row with blank. The caller keeps n within cols-x.
func (r *Row) remove(x, n, cols int, blank Cell) {
	r.breakWideAt(x)
	r.breakWideAt(x + n)
	r.breakWideAt(cols)
	r.cells = r.cells[:min(len(r.cells), cols)]
	if x < len(r.cells) {
		r.cells = slices.Delete(r.cells, x, min(x+n, len(r.cells)))
	}
	r.erase(cols-n, cols, cols, blank)
}
