package screen

import "unicode/utf8"

// These values stand in Cell.Char in place of a character. A Char of zero is a blank.
const (
	// RightHalf is the second cell of the wide character in the cell before.
	RightHalf rune = -1
	// padding fills the last cell of a row when a wide character did not fit there and went to the next row.
	padding rune = -2
)

// Cell is one position of the screen. It takes 16 bytes, because its combining marks and its link are kept
// in tables of the Screen. The zero value is a blank in the default style.
type Cell struct {
	// Char is the base character. It is zero for a blank, and negative in a cell that has no text of its own.
	Char  rune
	Marks MarkID
	Link  LinkID
	Style PackedStyle
}

// Blank reports whether the cell has no visible character. A blank cell may still have a background colour.
func (c *Cell) Blank() bool { return (c.Char <= 0 || c.Char == ' ') && c.Marks == 0 }

// AppendCell appends the text of a cell: its character, or SPACE for a blank, and then its combining marks.
// It appends nothing for a cell that has no text of its own.
func (s *Screen) AppendCell(dst []byte, c Cell) []byte {
	if c.Char < 0 {
		return dst
	}
	return s.AppendMarks(utf8.AppendRune(dst, max(c.Char, ' ')), c.Marks)
}

// AppendMarks appends the combining marks that id names.
func (s *Screen) AppendMarks(dst []byte, id MarkID) []byte { return s.marks.appendRun(dst, id) }

// LinkAddress returns the address that id names, or "" if id is zero.
func (s *Screen) LinkAddress(id LinkID) string { return s.links.address(id) }
