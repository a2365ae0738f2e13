package terminal

import (
	"bytes"
	"io"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// Screen is a terminal's display. It follows xterm, so a bare LF keeps its column.
// It serves one goroutine at a time.
type Screen struct {
	options Options
	screen  *screen.Screen
	input   *stream.Joiner
}

// NewScreen returns a blank screen. Of the options it heeds Profile, Size, which
// defaults to 80x24, OnWarning, and those that say how [Screen.WriteTo] writes.
func NewScreen(o Options) *Screen {
	if !o.Size.known() {
		o.Size = Size{screen.UsualCols, screen.UsualRows}
	}
	onLimit := func(offset int64, reason string) { o.warn(&LimitError{offset, reason}) }
	s := screen.New(o.Size.Cols, o.Size.Rows, screen.Options{Styled: true, OnLimit: onLimit})
	return &Screen{o, s, feed(s, o.profileFor(Raw), new(error))}
}

// Write draws a program's output, which may be cut anywhere. It fails only if the profile is strict.
func (s *Screen) Write(p []byte) (int, error) { return s.input.Write(p) }

// Size returns the size.
func (s *Screen) Size() Size {
	cols, rows := s.screen.Size()
	return Size{cols, rows}
}

// Resize changes the size, without wrapping the lines again.
func (s *Screen) Resize(size Size) { s.screen.Resize(size.Cols, size.Rows) }

// Cursor returns the cursor's column and row, counted from 0.
func (s *Screen) Cursor() (col, row int) { return s.screen.Cursor() }

// WriteTo writes one line for each row.
func (s *Screen) WriteTo(w io.Writer) (int64, error) {
	var text bytes.Buffer
	lines := screen.NewWriter(&text, s.options.form(), false, s.options.Title)
	s.screen.WriteScreen(lines)
	_ = lines.Close() // a buffer takes every write
	return text.WriteTo(w)
}

// Cell is one position of a screen.
type Cell struct {
	// Text is a character with its combining marks, a space for a blank, or empty
	// for the right half of a wide character.
	Text string
	// Width is the columns that Text takes: 1, 2, or 0 for a right half.
	Width int

	Foreground, Background Color

	Bold, Faint, Italic, Underline, Blink, Reverse, Concealed, CrossedOut bool

	// Link is the http, https or mailto address that OSC 8 gave, or empty.
	Link string
}

// Cell returns the cell at a column and row, counted from 0. Outside the screen it is blank.
func (s *Screen) Cell(col, row int) Cell {
	c := s.screen.Cell(col, row)
	return Cell{
		c.Text, c.Width, Color{c.Foreground}, Color{c.Background},
		c.Bold, c.Faint, c.Italic, c.Underline, c.Blink, c.Reverse, c.Concealed, c.CrossedOut, c.Link,
	}
}

// Color is a colour as the program gave it. The zero value is the terminal's default.
type Color struct{ value screen.Color }

// Index returns the colour's place in the palette of 256, if it was given in that way.
func (c Color) Index() (index uint8, ok bool) { return c.value.Index() }

// RGB returns the colour as an HTML page shows it, unless it is the default.
func (c Color) RGB() (r, g, b uint8, ok bool) {
	rgb := c.value.RGB()
	return uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), c.value != 0
}
