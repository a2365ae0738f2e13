package screen

import "unicode/utf8"

// Cell is one position of the screen, spelt out.
type Cell struct {
	Text                                                                  string
	Width                                                                 int
	Foreground, Background                                                Color
	Bold, Faint, Italic, Underline, Blink, Reverse, Concealed, CrossedOut bool
	Link                                                                  string
}

// Cell returns a blank for a position outside the screen.
func (s *Screen) Cell(x, y int) Cell {
	s.finishEvents()
	if y < 0 || y >= len(s.rows) || x < 0 || x >= min(s.cols, len(s.rows[y].cells)) {
		return Cell{Text: " ", Width: 1}
	}
	cells := s.rows[y].cells
	c, look := cells[x], cells[x].style.unpack()
	has := func(a attributes) bool { return look.attrs&a != 0 }
	out := Cell{
		Foreground: look.fg, Background: look.bg, Link: s.links.target(c.link),
		Bold: has(bold), Faint: has(faint), Italic: has(italic), Underline: has(underlined),
		Blink: has(blinking), Reverse: has(reversed), Concealed: has(concealed), CrossedOut: has(crossedOut),
	}
	if c.char != rightHalf {
		out.Text, out.Width = string(s.marks.appendRun(utf8.AppendRune(nil, max(c.char, ' ')), c.marks)), 1
	}
	if x+1 < len(cells) && cells[x+1].char == rightHalf {
		out.Width = 2
	}
	return out
}
