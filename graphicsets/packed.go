package graphicsets

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// cell is one used position of a set. It locates the position's text in Set.packed, except in a span, whose
// characters are not stored one by one.
type cell struct {
	code   Code
	start  uint32 // the index of the text in Set.packed, or the code point itself if inSpan is set
	length uint8  // the length of the text in bytes
	mark   bool   // as in Cell.Mark
	inSpan bool   // whether the cell comes from a line with tagSpan
}

// A packed table is a string of lines, in rising order of code. Each line has the bytes of a code, then one of
// these tags, then text. The tag says what the text means.
const (
	tagRun  = ':' // The text has one code point for each position from the code on, with SPACE for an unused position.
	tagSpan = '-' // The text has the first and last code points of a range, which fills the positions from the code on.
	tagCell = '=' // The text belongs to one position, and may have several code points.
	tagMark = '^' // The text belongs to one position, which is a mark that is coded before its base.
)

// scan yields the cells of the packed table in order. It does not yield the cells of s.base.
func (s *Set) scan(yield func(cell) bool) {
	lineStart := 0
	for line := range strings.Lines(s.packed) {
		var code Code
		for _, b := range []byte(line[:s.width]) {
			code = code<<8 | Code(b)
		}
		tag, text := line[s.width], line[s.width+1:len(line)-1]
		start := lineStart + s.width + 1
		lineStart += len(line)
		if tag == tagSpan {
			first, n := utf8.DecodeRuneInString(text)
			last, _ := utf8.DecodeRuneInString(text[n:])
			for r := first; r <= last; r++ {
				if !yield(cell{code: code + Code(r-first), start: uint32(r), inSpan: true}) {
					return
				}
			}
			continue
		}
		if tag != tagRun {
			if !yield(cell{code, uint32(start), uint8(len(text)), tag == tagMark, false}) {
				return
			}
			continue
		}
		for i, r := range text {
			if r != ' ' && !yield(cell{code, uint32(start + i), uint8(utf8.RuneLen(r)), false, false}) {
				return
			}
			code++
		}
	}
}

// unpack fills in s.cells, which a binary search needs.
func (s *Set) unpack() {
	s.cells = slices.AppendSeq(make([]cell, 0, utf8.RuneCountInString(s.packed)), s.scan)
}

// expand returns the public form of c, with its text.
func (s *Set) expand(c cell) Cell {
	if c.inSpan {
		return Cell{Text: string(rune(c.start))}
	}
	return Cell{s.packed[c.start : c.start+uint32(c.length)], c.mark}
}
