package terminal

import (
	"example.com/iso2022/iso2022/terminal/internal/render"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// Cell is one position of a screen.
type Cell struct {
	// Text is a character with its combining marks. It is a space for a blank cell, and is empty for the right
	// half of a wide character.
	Text string
	// Width is the number of columns that Text takes: 1, 2 for a wide character, or 0 for a right half.
	Width int

	Foreground, Background Color

	Bold, Faint, Italic, Underline, Blink, Reverse, Concealed, CrossedOut bool

	// Link is the http, https or mailto address that the program gave the cell with OSC 8, or is empty.
	Link string
}

// Color is a colour as the program gave it. The zero value is the terminal's default.
type Color struct{ value screen.Color }

// Index returns the colour's place in the palette of 256. The result ok is false for the default colour, and for a
// colour that was given as red, green and blue.
func (c Color) Index() (index uint8, ok bool) { return c.value.Index() }

// RGB returns the colour as an HTML page shows it. The result ok is false for the default colour.
func (c Color) RGB() (r, g, b uint8, ok bool) {
	rgb := render.RGB(c.value)
	return uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), c.value != 0
}
