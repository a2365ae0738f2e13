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

// Windows has 20 rows for the user's own characters, and then 5 of IBM's. Its mail
// gives them the lead bytes that follow 7/14.
const (
	userRows, ibmRows = 20, 5
	firstPrivateUse   = 0xE000
)

// userDefinedSet has the user's rows as ISO-2022-JP-MS designates them.
func userDefinedSet() *graphicsets.Set {
	cells := map[graphicsets.Code]graphicsets.Cell{}
	for i := range rune(userRows * 94) {
		cells[graphicsets.Code(('!'+i/94)<<8|('!'+i%94))] = graphicsets.Cell{Text: string(firstPrivateUse + i)}
	}
	set, _ := graphicsets.Define(graphicsets.Definition{ // a test reads it back
		Name: "JIS-User-Defined", Title: "user-defined characters", Size: graphicsets.Multi94, Final: "?", Cells: cells,
	})
	return set
}

// userRowDialect takes the two bytes of a character in those rows, whose lead byte would otherwise
// be a control. Under a label that lacks the rows, the character is one fault, so that the rest stay in step.
type userRowDialect struct {
	format.BaseDialect
	reads bool // the label has the rows
}

func (d userRowDialect) Offer(m format.Machine, src []byte, atEOF bool) (n int, took bool) {
	if src[0] < syntax.DEL || src[0] >= syntax.DEL+userRows+ibmRows {
		return 0, false
	}
	left, _ := m.Invoked()
	switch {
	case left.Width != 2 || src[0] == syntax.DEL && left.Size.Holds(syntax.DEL):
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

// userRowChar returns the character that Shift_JIS has at a row and a cell, which count from 0. It returns 0 for an unused cell.
func userRowChar(row, cell byte) rune {
	if row < userRows {
		return firstPrivateUse + rune(row)*94 + rune(cell)
	}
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
