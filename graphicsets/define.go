package graphicsets

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// MaxCellText is the most bytes of UTF-8 that one position of a set may hold.
const MaxCellText = 16

// Definition describes a set for [Define].
type Definition struct {
	// Name identifies the set and must not be empty. Title is an optional short description.
	Name, Title string
	// Size says whether each byte has 94 or 96 values, and whether a character has several bytes.
	Size Size
	// Final is the end of the escape sequence that designates the set: a final byte, with up to three
	// intermediates before it, as in "!A". The final bytes '0' to '?' are for private use. If Final is empty, no
	// designation selects the set, and a profile can use the set only by starting with it.
	Final string
	// Width is the number of bytes in a character, up to 4. Zero selects the width that [Size.Width] gives.
	Width int
	// Cells has the character at each position that the set uses.
	Cells map[Code]Cell
}

// Define checks d and returns its set. A cell may not hold a control
// character, so that text from a set can never pass for a control function.
func Define(d Definition) (*Set, error) {
	fail := func(problem string) (*Set, error) {
		return nil, errors.New("graphicsets: set " + strconv.Quote(d.Name) + ": " + problem)
	}
	switch {
	case d.Name == "":
		return fail("no name")
	case d.Size > Multi96:
		return fail("unknown size")
	case d.Final != "" && !validFinal(d.Final):
		return fail("final " + strconv.Quote(d.Final) + " is not up to three intermediates and a byte from '0' to '}'")
	case len(d.Cells) == 0:
		return fail("no cells")
	}
	// The index selects the last byte of Final, or the private final '0' if Final is empty.
	width := cmp.Or(d.Width, d.Size.Width(("0" + d.Final)[len(d.Final)]))
	if width < 1 || width > 4 || (width > 1) != (d.Size >= Multi94) {
		return fail("width " + strconv.Itoa(width) + " does not fit size " + d.Size.String())
	}
	var packed []byte
	for _, code := range slices.Sorted(maps.Keys(d.Cells)) {
		position, c := "position 0x"+strconv.FormatUint(uint64(code), 16), d.Cells[code]
		for i := 3; i >= 0; i-- {
			b := byte(code >> (8 * i))
			fits := b == 0
			if i < width {
				fits = b <= 0x7F && d.Size.Holds(b)
			}
			if !fits {
				return fail(position + " is outside the set")
			}
			if i < width {
				packed = append(packed, b)
			}
		}
		hasValidLength := c.Text != "" && len(c.Text) <= MaxCellText
		if !hasValidLength || !utf8.ValidString(c.Text) || strings.ContainsFunc(c.Text, unicode.IsControl) {
			return fail(position + " must hold 1 to " + strconv.Itoa(MaxCellText) + " bytes of UTF-8 with no control")
		}
		tag := byte(tagCell)
		if c.Mark {
			tag = tagMark
		}
		packed = append(append(append(packed, tag), c.Text...), '\n')
	}
	return &Set{name: d.Name, title: d.Title, size: d.Size, width: width, final: d.Final, packed: string(packed)}, nil
}

// validFinal reports whether final is up to three intermediates and then a final byte. It refuses the final byte
// '~', because that byte designates the empty set.
func validFinal(final string) bool {
	last := len(final) - 1
	return 0 <= last && last <= 3 && '0' <= final[last] && final[last] < '~' &&
		!strings.ContainsFunc(final[:last], func(r rune) bool { return r < ' ' || r > '/' })
}
