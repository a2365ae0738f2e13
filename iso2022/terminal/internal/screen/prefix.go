package screen

// A row may start with a prefix that the program did not write, and does not know of. For the program, the row
// starts after the prefix. So CR, CHA and EL leave the prefix alone. Any other change to the prefix's cells
// makes them ordinary text.

// MarkPrefix declares that the text just printed ends a prefix of this many columns. It does nothing unless
// the prefix starts in the first column of the cursor's row, and leaves some room after it.
func (s *Screen) MarkPrefix(columns int) {
	if s.x == columns && !s.wrapNext {
		s.rows[s.y].prefix = columns
	}
}

// FirstColumn returns the column at which the cursor's row starts for the program. It is 0 if the row has no prefix.
func (s *Screen) FirstColumn() int {
	if prefix := s.rows[s.y].prefix; prefix < s.cols {
		return prefix
	}
	return 0
}

// changeFrom is called before the cells from column x on are changed. It ends a prefix that the change reaches.
func (r *Row) changeFrom(x int) {
	if x < r.prefix {
		r.prefix = 0
	}
}

// overprintPrefix is called before text is printed at column x, inside the prefix. The prefix survives if the text
// repeats what is there, as when a program rubs out with BS and SPACE one column more than it wrote.
func (r *Row) overprintPrefix(x int, text []byte) {
	for i, b := range text[:min(len(text), r.prefix-x)] {
		if x+i >= len(r.cells) || r.cells[x+i].Char != rune(b) {
			r.prefix = 0
			return
		}
	}
}
