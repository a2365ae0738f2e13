package terminal

import (
	"context"
	"errors"
	"io"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/markup"
	"example.com/iso2022/iso2022/terminal/internal/render"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// Screen is a terminal's display. It follows xterm, so an LF with no CR keeps the cursor's column. Only one
// goroutine may use a Screen at a time. The zero value is like NewScreen(Options{}).
//
// Of the markup that build servers add to a log, a Screen reads only Buildkite's links and images. So Jenkins's notes
// stay in the text.
type Screen struct {
	options Options
	screen  *screen.Screen
	input   *stream.Joiner
	stop    *stop // holds the error of a limit, under a strict profile
}

var errNilScreen = errors.New("terminal: the Screen is nil; make one with NewScreen")

// NewScreen returns a blank screen. It uses the options Profile, Size, CREndsLine and OnWarning, and the options that
// say how [Screen.WriteTo] writes. The size defaults to 80x24.
func NewScreen(o Options) *Screen {
	size, stop := o.Size.or(usualSize), new(stop)
	onLimit := func(offset int64, reason string) { stop.because(o.overLimit(offset, reason)) }
	s := screen.New(size.Cols, size.Rows, screen.Options{Styled: true, OnLimit: onLimit, CREndsLine: o.CREndsLine})
	decoder := onTerminal(o.profileFor(Raw)).NewMachine()
	input := stream.NewJoiner(stream.Events(decoder, markup.WithElements(func(ev *iso2022.Event) error {
		s.Apply(ev)
		return stop.err()
	})))
	return &Screen{o, s, input, stop}
}

// display returns the emulator, which a zero Screen makes on first use. For a nil Screen it returns a blank one.
func (s *Screen) display() *screen.Screen {
	if s == nil {
		return NewScreen(Options{}).screen
	}
	if s.screen == nil {
		*s = *NewScreen(Options{})
	}
	return s.screen
}

// Write draws a program's output, which may be cut into writes at any byte. Write fails only if the profile is
// strict, and then returns how many bytes of p it has drawn.
func (s *Screen) Write(p []byte) (int, error) {
	if s == nil {
		return 0, errNilScreen
	}
	s.display()
	s.stop.reason.Store(nil) // The caller may go on after an error.
	return s.input.Write(p)
}

// Size returns the screen's columns and rows.
func (s *Screen) Size() Size {
	display := s.display()
	return Size{display.Cols(), len(display.Rows())}
}

// Resize changes the size, and does not wrap the lines again. If a dimension of size is zero, the screen keeps
// that dimension.
func (s *Screen) Resize(size Size) {
	size = size.or(s.Size())
	s.display().Resize(size.Cols, size.Rows)
}

// Cursor returns the cursor's column and row, counted from 0.
func (s *Screen) Cursor() (col, row int) { return s.display().Cursor() }

// WriteTo writes one line for each row, as plain text, with colours or as a web page, as the screen's options say.
func (s *Screen) WriteTo(w io.Writer) (int64, error) {
	if s == nil {
		return 0, errNilScreen
	}
	lines := render.NewWriter(context.Background(), w, s.options.rendering())
	lines.WriteScreen(s.display())
	err := lines.Close()
	return lines.Written(), err
}

// Cell returns the cell at a column and row, counted from 0. For a position outside the screen it returns a blank
// cell.
func (s *Screen) Cell(col, row int) Cell {
	display := s.display()
	rows := display.Rows()
	if row < 0 || row >= len(rows) || col < 0 || col >= min(display.Cols(), len(rows[row].Cells())) {
		return Cell{Text: " ", Width: 1}
	}
	cells := rows[row].Cells()
	stored, style := cells[col], cells[col].Style.Unpack()
	cell := Cell{
		Foreground: Color{style.Foreground},
		Background: Color{style.Background},
		Bold:       style.Has(screen.Bold),
		Faint:      style.Has(screen.Faint),
		Italic:     style.Has(screen.Italic),
		Underline:  style.Has(screen.Underlined),
		Blink:      style.Has(screen.Blinking),
		Reverse:    style.Has(screen.Reversed),
		Concealed:  style.Has(screen.Concealed),
		CrossedOut: style.Has(screen.CrossedOut),
		Link:       display.LinkAddress(stored.Link),
	}
	if stored.Char != screen.RightHalf {
		stored.Char = max(stored.Char, ' ') // The cell that a wrapped wide character left empty shows as a blank.
		cell.Text, cell.Width = string(display.AppendCell(nil, stored)), 1
	}
	if col+1 < len(cells) && cells[col+1].Char == screen.RightHalf {
		cell.Width = 2
	}
	return cell
}
