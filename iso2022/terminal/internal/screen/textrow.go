package screen

import (
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/bytesearch"
	"example.com/iso2022/internal/cellwidth"
	"example.com/iso2022/iso2022"
)

// Most rows of a log are written once, from left to right, and then scroll away. Unless it has a link,
// such a row is kept as its UTF-8 text with its runs of style, which is much faster to store and to write out than cells are.
// The text is turned into cells only if something more is done to the row.

// gap is a span of columns that the cursor skipped, as it does at a tab. A row's text has SPACEs there,
// but the row's cells must be empty there, as if the row had never been kept as text.
type gap struct{ from, to int }

const tabOfSpaces = "        "

// Run is a part of a row's text that has a style other than the default. From and To count bytes.
type Run struct {
	From, To int
	Style    PackedStyle
}

// appendToRow prints text by adding it to a row that is kept as text, and reports whether it could do so. It
// cannot if the text would overwrite anything, would reach the right margin, or has a combining mark.
func (s *Screen) appendToRow(text []byte, set *graphicsets.Set) bool {
	line := s.rows[s.y]
	if !line.isText {
		// A row with a tag is one that the observer will compare cell by cell.
		if s.page != &s.primary || len(line.cells) > 0 || line.Tag != 0 {
			return false
		}
		line.text, line.columns, line.gaps, line.runs = line.text[:0], 0, line.gaps[:0], line.runs[:0]
	}
	end := s.x + len(text)
	if !bytesearch.IsASCII(text) {
		end = s.x + cellwidth.OfText(text)
	}
	if s.x < line.columns || end <= s.x || end >= s.cols || s.wrapNext || s.insertMode || s.links.current != 0 || hasBlank(set) {
		return false
	}
	if s.x > line.columns {
		line.gaps = append(line.gaps, gap{line.columns, s.x})
		for left := s.x - line.columns; left > 0; left -= len(tabOfSpaces) {
			line.text = append(line.text, tabOfSpaces...)[:len(line.text)+min(left, len(tabOfSpaces))]
		}
	}
	if style := s.style.Pack(); style != 0 {
		line.addRun(Run{len(line.text), len(line.text) + len(text), style})
	}
	line.text, line.columns, line.time, line.isText = append(line.text, text...), end, s.now, true
	s.lastChar = rune(text[len(text)-1])
	if s.lastChar >= utf8.RuneSelf {
		s.lastChar, _ = utf8.DecodeLastRune(text)
	}
	s.x, s.hasTextRows = end, true
	return true
}

// addRun joins a run to the one before it if it can, so that the runs do not depend on how the text was cut into events.
func (r *Row) addRun(run Run) {
	if last := len(r.runs) - 1; last >= 0 && r.runs[last].To == run.From && r.runs[last].Style == run.Style {
		r.runs[last].To = run.To
	} else {
		r.runs = append(r.runs, run)
	}
}

// worksOnTextRows reports whether the code for an event can deal with rows that are kept as text. Before any other
// event, all such rows are turned into cells.
func (s *Screen) worksOnTextRows(ev *iso2022.Event) bool {
	if ev.Kind == iso2022.KindControl {
		return ev.Code == controls.LF || ev.Code == controls.CR || ev.Code == controls.HT || ev.Shift != 0
	}
	return ev.Kind != iso2022.KindEscape && (ev.Kind != iso2022.KindSequence || ev.Text[len(ev.Text)-1] == controls.SGR)
}

// textRowsToCells gives cells to every row of the screen that is kept as text.
func (s *Screen) textRowsToCells() {
	if s.hasTextRows {
		for _, r := range s.primary.rows {
			r.toCells()
		}
		s.hasTextRows = false
	}
}

// toCells gives the row cells if it is kept as text, and returns the row.
func (r *Row) toCells() *Row {
	if r.isText {
		r.reserve(r.columns)
		runs := r.runs
		for at, char := range string(r.text) {
			if len(runs) > 0 && at >= runs[0].To {
				runs = runs[1:]
			}
			var style PackedStyle
			if len(runs) > 0 && at >= runs[0].From {
				style = runs[0].Style
			}
			r.cells = append(r.cells, Cell{Char: char, Style: style})
			if cellwidth.Of(char) == 2 {
				r.cells = append(r.cells, Cell{Char: RightHalf, Style: style})
			}
		}
		for _, g := range r.gaps {
			clear(r.cells[g.from:g.to])
		}
		r.isText, r.columns = false, 0
	}
	return r
}
