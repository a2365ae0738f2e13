package screen

import (
	"bytes"
	"slices"
	"time"
)

// What a cell holds in place of a character. Zero is a blank.
const (
	rightHalf rune = -1 // of the wide character before it
	padding   rune = -2 // left over where a wide character wrapped
)

type cell struct {
	char  rune
	marks markID
	link  linkID
	style packedStyle
}

func (c *cell) blank() bool { return (c.char <= 0 || c.char == ' ') && c.marks == 0 }

// row is one line of the screen. Cells past its slice are plain blanks.
type row struct {
	cells   []cell
	wrapped bool          // the text goes on in the next row
	time    time.Duration // when it was last written
	// sent is the row's sum when it went to the transcript ahead of its time, or 0.
	sent uint64

	// With isText the row has no cells, but this text of so many columns. See textrow.go.
	isText  bool
	text    []byte
	columns int
}

func (r *row) blank() bool {
	if r.isText {
		return len(bytes.TrimRight(r.text, " ")) == 0
	}
	return !slices.ContainsFunc(r.cells, func(c cell) bool { return !c.blank() })
}

// written returns the cells up to the last with a character, so that a coloured erase counts for no more than a plain one.
func (r *row) written() []cell {
	n := len(r.cells)
	for n > 0 && r.cells[n-1].char == 0 && r.cells[n-1].marks == 0 {
		n--
	}
	return r.cells[:n]
}

// has reports whether the row has ASCII text at column x. In pattern, 9 stands for any digit.
func (r *row) has(x int, pattern string) bool {
	if x+len(pattern) > len(r.cells) {
		return false
	}
	for i, c := range r.cells[x : x+len(pattern)] {
		if want := rune(pattern[i]); c.char != want && (want != '9' || c.char < '0' || c.char > '9') {
			return false
		}
	}
	return true
}

// reach makes the row at least n cells long.
func (r *row) reach(n int) {
	old := len(r.cells)
	if n <= old {
		return
	}
	r.reserve(n)
	r.cells = r.cells[:n]
	clear(r.cells[old:])
}

// reserve makes room for n cells.
func (r *row) reserve(n int) {
	if n > cap(r.cells) {
		r.cells = append(make([]cell, 0, min(max(2*n, 128), max(n, MaxCols))), r.cells...)
	}
}

// cutAt blanks a wide character that lies across the boundary before column x.
func (r *row) cutAt(x int) {
	if 0 < x && x < len(r.cells) && r.cells[x].char == rightHalf {
		r.cells[x-1].char, r.cells[x-1].marks, r.cells[x].char = 0, 0, 0
	}
}

// erase fills columns from to to-1 with blank.
func (r *row) erase(from, to, cols int, blank cell) {
	r.cutAt(from)
	if to >= cols {
		r.cells, r.wrapped = r.cells[:min(from, len(r.cells))], false
	}
	r.cutAt(to)
	if blank != (cell{}) {
		r.reach(to)
	}
	for x := from; x < min(to, len(r.cells)); x++ {
		r.cells[x] = blank
	}
}

// eraseUnprotected keeps the cells that DECSCA protects, and all attributes.
func (r *row) eraseUnprotected(from, to int) {
	for x := from; x < min(to, len(r.cells)); x++ {
		if c := &r.cells[x]; c.style.unpack().attrs&protected == 0 {
			r.cutAt(x)
			r.cutAt(x + 1)
			c.char, c.marks = 0, 0
		}
	}
}

// insert moves the cells from x on right by n, at most cols-x.
func (r *row) insert(x, n, cols int, blank cell) {
	r.cutAt(x)
	r.cutAt(cols - n)
	end := min(max(len(r.cells), x)+n, cols)
	r.reach(end)
	r.cells = r.cells[:end]
	copy(r.cells[x+n:], r.cells[x:])
	for i := range n {
		r.cells[x+i] = blank
	}
}

// remove moves the cells from x+n on left by n, at most cols-x.
func (r *row) remove(x, n, cols int, blank cell) {
	r.cutAt(x)
	r.cutAt(x + n)
	r.cutAt(cols)
	r.cells = r.cells[:min(len(r.cells), cols)]
	if x < len(r.cells) {
		r.cells = slices.Delete(r.cells, x, min(x+n, len(r.cells)))
	}
	r.erase(cols-n, cols, cols, blank)
}
