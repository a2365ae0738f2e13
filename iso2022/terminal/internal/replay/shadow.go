package replay

import (
	"fmt"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/render"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// Shadow is a copy of what a terminal shows. It takes the output of a [Filter], and can paint the same picture
// again without scrolling. So a player can go back, or take away a status line, and add nothing to the scrollback.
type Shadow struct {
	*stream.Joiner
	screen *screen.Screen
}

// NewShadow returns the shadow of a blank terminal.
func NewShadow(cols, rows int) *Shadow {
	s := screen.New(cols, rows, screen.Options{Styled: true})
	utf8, _ := iso2022.Lookup("UTF-8") // The label is built in.
	return &Shadow{stream.NewJoiner(stream.Events(utf8.NewMachine(), func(ev *iso2022.Event) error {
		s.Apply(ev)
		return nil
	})), s}
}

const originMode = 6

// plainModes turns off the modes that would change how the next text is placed.
const plainModes = "\x1b[r\x1b[?6l\x1b[?7h\x1b[4l"

// AppendStatus appends the bytes that show a line of ASCII on the terminal's last row, until the next painting.
func (s *Shadow) AppendStatus(dst []byte, text string) []byte {
	text = text[:min(len(text), s.screen.Cols()-1)]
	return fmt.Appendf(dst, "%s\x1b[%dH\x1b[0m\x1b[K\x1b[7m%s\x1b[0m", plainModes, len(s.screen.Rows()), text)
}

// AppendPainting appends the bytes that give a terminal the shadow's picture and state. The terminal must show its
// primary page. f is the filter that has fed the shadow.
func (s *Shadow) AppendPainting(dst []byte, f *Filter) []byte {
	now, savedOnPrimary, saved := s.screen.Places()
	dst = append(dst, plainModes...)
	dst = s.appendRows(dst, s.screen.PrimaryRows())
	if s.screen.OnAlternate() {
		dst = s.appendRows(append(f.AppendPage(appendPlace(dst, savedOnPrimary), true), plainModes...), s.screen.Rows())
	}
	if f.tabs {
		dst = append(dst, "\x1b[3g"...)
		for x := range s.screen.Cols() {
			if s.screen.IsTabStop(x) {
				dst = fmt.Appendf(dst, "\x1b[%dG\x1bH", x+1)
			}
		}
	}
	dst = append(appendPlace(dst, saved), "\x1b7"...)
	top, bottom := s.screen.Region()
	if s.screen.HasRegion() {
		dst = fmt.Appendf(dst, "\x1b[%d;%dr", top+1, bottom+1)
	}
	for _, mode := range displayModes {
		if f.changed[mode.number] {
			dst = appendMode(dst, mode.number, !mode.byDefault)
		}
	}
	now.Y -= s.screen.RowAt(1) // In origin mode, an address counts from the top of the region.
	dst = s.appendCursor(dst, now)
	if f.inserting {
		dst = append(dst, "\x1b[4h"...)
	}
	return dst
}

func appendPlace(dst []byte, p screen.Place) []byte {
	dst = appendMode(dst, originMode, p.Origin)
	return render.AppendStyle(fmt.Appendf(dst, "\x1b[%d;%dH", p.Y+1, p.X+1), p.Style)
}

// appendCursor puts the cursor in its place. No sequence defers a wrap, so for that the row's last character is written
// again.
func (s *Shadow) appendCursor(dst []byte, now screen.Place) []byte {
	cells := s.screen.VisibleCells(s.screen.CursorRow())
	if !s.screen.WrapsNext() || now.X >= len(cells) {
		return appendPlace(dst, now)
	}
	last := now
	if cells[last.X].Char == screen.RightHalf && last.X > 0 {
		last.X--
	}
	last.Style = cells[last.X].Style.Unpack()
	return render.AppendStyle(s.screen.AppendCell(appendPlace(dst, last), cells[last.X]), now.Style)
}

// appendRows paints a page row by row. It does not clear the whole page, which some terminals copy to the scrollback
// first.
func (s *Shadow) appendRows(dst []byte, rows []*screen.Row) []byte {
	for y, row := range rows {
		dst = fmt.Appendf(dst, "\x1b[%dH\x1b[0m\x1b[K", y+1)
		var style screen.PackedStyle
		for _, c := range s.screen.VisibleCells(row) {
			if c.Style != style {
				dst, style = render.AppendStyle(dst, c.Style.Unpack()), c.Style
			}
			dst = s.screen.AppendCell(dst, c)
		}
	}
	return dst
}
