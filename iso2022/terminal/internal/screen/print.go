package screen

import (
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/cellwidth"
)

// decGraphics is DEC Special Graphics, the set with which a terminal draws lines.
var decGraphics = graphicsets.Standard().Find(graphicsets.Size94, "0")

// hasBlank reports whether a set's U+00A0 shows as an empty cell, as 5/15 of DEC Special Graphics does.
func hasBlank(set *graphicsets.Set) bool { return set == decGraphics }

// hasSpacingMarks reports whether a set's marks take a cell, as the vowels of ISO 9036 do (clause 7). That set is
// registered as ISO-IR 89.
func hasSpacingMarks(set *graphicsets.Set) bool { return set != nil && set.Number() == "89" }

// print puts text in cells at the cursor. The set is the one that the text came from, or nil.
func (s *Screen) print(text []byte, set *graphicsets.Set) {
	for len(text) > 0 {
		n := 0
		s.rows[s.y].toCells()
		if !s.wrapNext && !s.insertMode {
			n = s.printRun(text)
		}
		if n == 0 {
			var r rune
			r, n = utf8.DecodeRune(text)
			if r == '\u00A0' && hasBlank(set) {
				r = ' '
			}
			if columns := cellwidth.Of(r); columns > 0 || hasSpacingMarks(set) {
				s.printRune(r, max(columns, 1))
			} else {
				s.combine(r)
			}
		}
		text = text[n:]
	}
}

// printRun is the fast path of print. It prints the first characters of text that fit in the row and need nothing
// except their cells, and returns the number of their bytes.
func (s *Screen) printRun(text []byte) (n int) {
	// No character has more cells than bytes.
	line, x := s.rows[s.y], s.x
	line.extend(x)
	line.reserve(min(x+len(text), s.cols))
	cells, c := line.cells[:min(x+len(text), s.cols)], s.styledCell()
	// Rewrap can leave a right half in the first column, with its left half in the row above.
	split := 0 < x && x < len(line.cells) && line.cells[x].Char == RightHalf
	for n < len(text) && x < len(cells) {
		if text[n] < utf8.RuneSelf {
			count := putASCII(cells[x:], text[n:], c)
			x, n = x+count, n+count
			continue
		}
		r, size := decodeValid(text[n:])
		columns := cellwidth.Of(r)
		if columns == 0 || x+columns > len(cells) || r == '\u00A0' {
			break
		}
		cells[x+columns-1] = Cell{Char: RightHalf, Link: c.Link, Style: c.Style}
		cells[x] = Cell{Char: r, Link: c.Link, Style: c.Style}
		x, n = x+columns, n+size
	}
	if n == 0 {
		return 0
	}
	// If one half of a wide character is overwritten, the other half becomes a blank.
	if split {
		line.cells[s.x-1].Char, line.cells[s.x-1].Marks = 0, 0
	}
	if x >= len(line.cells) {
		line.cells = cells[:x]
	} else if line.cells[x].Char == RightHalf {
		line.cells[x].Char = 0
	}
	s.lastChar = cells[x-1].Char
	if s.lastChar == RightHalf {
		s.lastChar = cells[x-2].Char
	}
	line.time = s.now
	s.x, s.wrapNext = min(x, s.cols-1), x == s.cols
	return n
}

// putASCII puts the ASCII at the start of text in cells, with the style and link of like, and returns the number
// of characters. It is not inlined, so that its loop has the processor's registers to itself.
//
//go:noinline
func putASCII(cells []Cell, text []byte, like Cell) int {
	text = text[:min(len(text), len(cells))]
	for i, b := range text {
		if b >= utf8.RuneSelf {
			return i
		}
		like.Char = rune(b)
		cells[i] = like
	}
	return len(text)
}

// decodeValid is utf8.DecodeRune for a decoder's output, which is known to be valid and so needs no checks.
func decodeValid(text []byte) (r rune, size int) {
	if len(text) >= 3 && text[0]&0xF0 == 0xE0 {
		return rune(text[0]&0x0F)<<12 | rune(text[1]&0x3F)<<6 | rune(text[2]&0x3F), 3
	}
	return utf8.DecodeRune(text)
}

// printRune prints one character that is this many columns wide, and wraps first if the character does not fit.
func (s *Screen) printRune(r rune, columns int) {
	s.lastChar = r
	columns = min(columns, s.cols)
	switch fits := s.x+columns <= s.cols; {
	case s.noWrap && s.cols == MaxCols && s.provisional && (s.wrapNext || !fits):
		s.wrap() // This margin is only the limit of the emulator, and text must not be lost to it.
	case s.noWrap && !fits:
		return
	case s.noWrap:
	case s.wrapNext || !fits:
		s.wrap()
	}
	if s.insertMode {
		s.effort += int64(len(s.rows[s.y].cells))
		s.rows[s.y].insert(s.x, columns, s.cols, Cell{})
	}
	cells, c := s.claim(columns), s.styledCell()
	c.Char = RightHalf
	cells[columns-1] = c
	c.Char = r
	cells[0] = c
}

// wrap joins the cursor's row to the next row, and moves to the start of that row.
func (s *Screen) wrap() {
	if !s.wrapNext {
		s.claim(1)[0] = Cell{Char: padding}
	}
	line := s.rows[s.y]
	line.breakWideAt(s.cols)
	line.extend(s.cols)
	line.cells, line.wrapped = line.cells[:s.cols], true
	s.x = 0
	s.index()
	s.rows[s.y].toCells().startsLine = false
}

// styledCell returns a blank cell with the current style and link.
func (s *Screen) styledCell() Cell { return Cell{Style: s.style.Pack(), Link: s.links.current} }

// claim returns the n cells at the cursor for writing, and moves the cursor past them.
func (s *Screen) claim(n int) []Cell {
	line, end := s.rows[s.y], s.x+n
	line.breakWideAt(s.x)
	line.breakWideAt(end)
	line.extend(end)
	line.time = s.now
	cells := line.cells[s.x:end]
	s.x, s.wrapNext = min(end, s.cols-1), end == s.cols
	return cells
}

// combine adds a combining mark to the character before the cursor. At the start of a row there is no such
// character, so the mark is put on a SPACE.
func (s *Screen) combine(mark rune) {
	if s.x == 0 && !s.wrapNext {
		if unicode.Is(unicode.Cf, mark) {
			return // A format character has no shape, and must not move the line to the right.
		}
		s.printRune(' ', 1)
	}
	line, x := s.rows[s.y], s.x-1
	if s.wrapNext {
		x = s.x
	}
	line.extend(x + 1)
	if x > 0 && line.cells[x].Char == RightHalf {
		x--
	}
	var limit string
	line.cells[x].Marks, limit = s.marks.extend(line.cells[x].Marks, mark)
	if limit != "" {
		s.overLimit(limit)
	}
}
