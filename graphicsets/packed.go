package graphicsets

import (
	"slices"
	"strings"
	"unicode/utf8"
)

// cell locates the text of one position in Set.packed.
type cell struct {
	code   Code
	start  uint32 // or the code point itself, in a span
	length uint8
	mark   bool
	inSpan bool
}

// A packed table is lines in rising order. Each is a code, one of these
// tags, and text.
const (
	tagRun  = ':' // a code point for each position from the code on; SPACE is unused
	tagSpan = '-' // the first and the last of a run of consecutive code points
	tagCell = '=' // the whole text of one position
	tagMark = '^' // the same, for a mark that precedes its base
)

// scan yields the cells of the packed table.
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

func (s *Set) unpack() {
	s.cells = slices.AppendSeq(make([]cell, 0, utf8.RuneCountInString(s.packed)), s.scan)
}

func (s *Set) expand(c cell) Cell {
	if c.inSpan {
		return Cell{Text: string(rune(c.start))}
	}
	return Cell{s.packed[c.start : c.start+uint32(c.length)], c.mark}
}
