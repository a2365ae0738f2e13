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
// such a row is kept as its UTF-8 text with its runs of style, which is much faster to store and to write out than
// cells are. The text is turned into cells only if something more is done to the row.

// rowText is the content of a row that is kept as text.
type rowText struct {
	bytes []byte
	// columns is the width of the text. It is 0 if the row is not kept as text. The slices are then only spare
	// memory.
	columns int
	gaps    []gap
	runs    []Run
}

// isText reports whether the row is kept as text, and so has no cells.
func (r *Row) isText() bool { return r.text.columns > 0 }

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
	kept := &line.text
	if !line.isText() {
		if s.page != &s.primary || len(line.cells) > 0 {
			return false
		}
		kept.bytes = kept.bytes[:0]
		kept.gaps, kept.runs = kept.gaps[:0], kept.runs[:0]
	}
	end := s.x + len(text)
	if !bytesearch.IsASCII(text) {
		end = s.x + cellwidth.OfText(text) // Text with a combining mark gets the width 0.
	}
	if s.x < kept.columns || end <= s.x || end >= s.cols || s.wrapNext {
		return false
	}
	if s.insertMode || s.links.current != 0 || hasBlank(set) {
		return false
	}
	if s.x > kept.columns {
		kept.gaps = append(kept.gaps, gap{kept.columns, s.x})
		for left := s.x - kept.columns; left > 0; left -= len(tabOfSpaces) {
			kept.bytes = append(kept.bytes, tabOfSpaces...)[:len(kept.bytes)+min(left, len(tabOfSpaces))]
		}
	}
	if style := s.style.Pack(); style != 0 {
		kept.addRun(Run{len(kept.bytes), len(kept.bytes) + len(text), style})
	}
	kept.bytes, kept.columns = append(kept.bytes, text...), end
	line.time = s.now
	s.lastChar = rune(text[len(text)-1])
	if s.lastChar >= utf8.RuneSelf {
		s.lastChar, _ = utf8.DecodeLastRune(text)
	}
	s.x, s.hasTextRows = end, true
	return true
}

// addRun joins a run to the one before it if it can, so that the runs do not depend on how the text was cut into
// events.
func (t *rowText) addRun(run Run) {
	if last := len(t.runs) - 1; last >= 0 && t.runs[last].To == run.From && t.runs[last].Style == run.Style {
		t.runs[last].To = run.To
	} else {
		t.runs = append(t.runs, run)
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
	if r.isText() {
		r.reserve(r.text.columns)
		runs := r.text.runs
		for at, char := range string(r.text.bytes) {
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
		for _, g := range r.text.gaps {
			clear(r.cells[g.from:g.to])
		}
		r.text.columns = 0
	}
	return r
}
