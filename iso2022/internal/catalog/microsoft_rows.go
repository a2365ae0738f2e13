package catalog

import (
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/multibyte"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// Windows adds rows to JIS X 0208: first 20 rows for the user's own characters, and then 5 rows of IBM's characters. In
// mail, these rows have the lead bytes from 7/15 on. The user's rows map to Unicode's private use area.
const (
	userRows, ibmRows = 20, 5
	firstPrivateUse   = 0xE000
)

// userDefinedSet returns the user's rows as a set of their own, which is how ISO-2022-JP-MS designates them.
func userDefinedSet() *graphicsets.Set {
	cells := map[graphicsets.Code]graphicsets.Cell{}
	for i := range rune(userRows * 94) {
		cells[graphicsets.Code(('!'+i/94)<<8|('!'+i%94))] = graphicsets.Cell{Text: string(firstPrivateUse + i)}
	}
	// The definition is constant, and a test shows that it is valid.
	set, _ := graphicsets.Define(graphicsets.Definition{
		Name: "JIS-User-Defined", Title: "user-defined characters", Size: graphicsets.Multi94, Final: "?", Cells: cells,
	})
	return set
}

// userRowDialect reads the two bytes of a character in the extra rows, whose lead byte would otherwise be read as a
// control. Under a label that lacks those rows, the two bytes are one fault, so that the characters after them are
// still read from the right bytes.
type userRowDialect struct {
	format.BaseDialect
	reads bool // The label has the extra rows.
}

// Offer takes a character of the extra rows, while a two-byte set is in GL.
func (d userRowDialect) Offer(m format.Machine, src []byte, atEOF bool) (n int, took bool) {
	if src[0] < syntax.DEL || src[0] >= syntax.DEL+userRows+ibmRows {
		return 0, false
	}
	left, _ := m.Invoked()
	switch {
	case left.Width != 2 || (src[0] == syntax.DEL && left.Size.Holds(syntax.DEL)):
		return 0, false
	case len(src) == 1:
		return table.NeedMore, !atEOF
	case src[1] <= ' ' || src[1] >= syntax.DEL:
		return 0, false
	}
	if char := userRowChar(src[0]-syntax.DEL, src[1]-'!'); d.reads && char != 0 {
		m.Emit(format.Event{Kind: format.TextEvent, Set: left.Set, Char: char})
	} else {
		m.Emit(format.Fault(faults.Unassigned, ""))
	}
	return 2, true
}

// userRowChar returns the character at a row and a cell of the extra rows, which both count from 0. It returns 0
// for an unused cell.
func userRowChar(row, cell byte) rune {
	if row < userRows {
		return firstPrivateUse + rune(row)*94 + rune(cell)
	}
	// IBM's rows are looked up in Shift_JIS. There the extra rows start at the lead byte 0xF0, each lead byte
	// covers two rows, and the trail bytes start at 0x40 and skip DEL.
	trail := 0x40 + row%2*94 + cell
	if trail >= syntax.DEL {
		trail++
	}
	var buffer [2 * utf8.UTFMax]byte
	text, _, ok := multibyte.ShiftJIS.Read(buffer[:0], []byte{0xF0 + row/2, trail}, true)
	if !ok {
		return 0
	}
	char, _ := utf8.DecodeRune(text)
	return char
}
