package screen

import (
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/cellwidth"
)

// hasSpacingMarks reports whether a set's marks take a cell, as the vowels of ISO 9036 do (clause 7).
func hasSpacingMarks(set *graphicsets.Set) bool { return set != nil && set.Number() == "89" }

// hasBlank reports whether a set's U+00A0 shows as an empty cell, as 5/15 of DEC Special Graphics does.
func hasBlank(set *graphicsets.Set) bool {
	return set != nil && set.Name() == "DEC-Special-Graphics"
}

// print is print without the shortcut for rows that are kept as text.
func (s *Screen) print(text []byte, set *graphicsets.Set) {
	for len(text) > 0 {
		n := 0
		s.rows[s.y].spellOut()
		if !s.wrapNext && !s.insert {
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

// printRun prints the characters that fit in the row and need no more than their cells.
func (s *Screen) printRun(text []byte) (n int) {
	// No character has more cells than bytes.
	line, x := s.rows[s.y], s.x
	if x < line.prefix {
		line.overprintPrefix(x, text)
	}
	line.reach(x)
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
		r, size := decodeSound(text[n:])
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
	// A wide character that is half overwritten goes altogether.
	if split {
		line.cells[s.x-1].Char, line.cells[s.x-1].Marks = 0, 0
	}
	if x >= len(line.cells) {
		line.cells = cells[:x]
	} else if line.cells[x].Char == RightHalf {
		line.cells[x].Char = 0
	}
	if s.last = cells[x-1].Char; s.last == RightHalf {
		s.last = cells[x-2].Char
	}
	line.time, s.x, s.wrapNext = s.now, min(x, s.cols-1), x == s.cols
	return n
}

// putASCII is a function of its own, so that its loop has the registers to itself.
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

// decodeSound is utf8.DecodeRune for a decoder's output, which needs no checks.
func decodeSound(text []byte) (r rune, size int) {
	if len(text) >= 3 && text[0]&0xF0 == 0xE0 {
		return rune(text[0]&0x0F)<<12 | rune(text[1]&0x3F)<<6 | rune(text[2]&0x3F), 3
	}
	return utf8.DecodeRune(text)
}

func (s *Screen) printRune(r rune, columns int) {
	s.last = r
	columns = min(columns, s.cols)
	switch fits := s.x+columns <= s.cols; {
	case s.noWrap && s.cols == MaxCols && s.provisional && (s.wrapNext || !fits):
		s.wrap() // the real margin is unknown, and text must not be lost to ours
	case s.noWrap && !fits:
		return
	case s.noWrap:
	case s.wrapNext || !fits:
		s.wrap()
	}
	if s.insert {
		s.effort += int64(len(s.rows[s.y].cells))
		s.rows[s.y].insert(s.x, columns, s.cols, Cell{})
	}
	cells, c := s.claim(columns), s.styledCell()
	c.Char = RightHalf
	cells[columns-1] = c
	c.Char = r
	cells[0] = c
}

func (s *Screen) wrap() {
	if !s.wrapNext {
		s.claim(1)[0] = Cell{Char: padding}
	}
	line := s.rows[s.y]
	line.changeFrom(s.cols)
	line.cutAt(s.cols)
	line.reach(s.cols)
	line.cells, line.wrapped = line.cells[:s.cols], true
	s.x = 0
	s.index()
	s.rows[s.y].spellOut()
}

func (s *Screen) styledCell() Cell { return Cell{Style: s.style.Pack(), Link: s.links.current} }

// claim returns the n cells at the cursor for writing, and moves past them.
func (s *Screen) claim(n int) []Cell {
	line, end := s.rows[s.y], s.x+n
	line.changeFrom(s.x)
	line.cutAt(s.x)
	line.cutAt(end)
	line.reach(end)
	line.time = s.now
	cells := line.cells[s.x:end]
	s.x, s.wrapNext = min(end, s.cols-1), end == s.cols
	return cells
}

// combine adds a mark to the character before the cursor. At the start of a row
// it has none, and takes a cell as if it stood on a space.
func (s *Screen) combine(mark rune) {
	if s.x == 0 && !s.wrapNext {
		if unicode.Is(unicode.Cf, mark) {
			return // has no shape, and must not move the line
		}
		s.printRune(' ', 1)
	}
	line, x := s.rows[s.y], s.x-1
	if s.wrapNext {
		x = s.x
	}
	line.reach(x + 1)
	if x > 0 && line.cells[x].Char == RightHalf {
		x--
	}
	var limit string
	if line.cells[x].Marks, limit = s.marks.extend(line.cells[x].Marks, mark); limit != "" {
		s.overLimit(limit)
	}
}
