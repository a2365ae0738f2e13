// Package overstrike composes characters that are printed in one position. A printer that gets BS or CR moves back
// and strikes the next character over an earlier one, which is how old text underlines and adds accents.
package overstrike

import (
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/controls"
)

// Line holds one line of text while its characters can still be struck over. The zero value is an empty line.
type Line struct {
	at        controls.ActivePosition
	positions []position      // what has been struck in each column
	controls  []placedControl // the controls in their order of arrival; their columns never decrease
	text      []byte          // the bytes that the spans of positions and controls refer to
	returned  bool            // whether the last action was CR, which Flush then writes at the end of the line
}

// span is a range of bytes in Line.text.
type span struct{ start, end int32 }

// position is one column of a line.
type position struct {
	span       // the character, which is empty if nothing was struck here
	underlined bool
	tab        uint8 // the width of an HT that started in this column, or 0
}

// placedControl is a control or a sequence that is written before the character in its column.
type placedControl struct {
	span
	column int
}

// Empty reports whether Flush would append nothing.
func (l *Line) Empty() bool {
	return len(l.positions) == 0 && len(l.controls) == 0 && !l.returned
}

// Size returns the number of bytes or the number of columns that the line holds, whichever is greater.
func (l *Line) Size() int { return max(len(l.text), len(l.positions)) }

// Clear empties the line without writing it, and keeps its memory for reuse.
func (l *Line) Clear() {
	*l = Line{positions: l.positions[:0], controls: l.controls[:0], text: l.text[:0]}
}

// store appends text to l.text, and returns its span.
func (l *Line) store(text []byte) span {
	l.text = append(l.text, text...)
	return span{int32(len(l.text) - len(text)), int32(len(l.text))}
}

// replace puts char in the position p. It reuses the bytes of the old character if char fits in them, so that a
// line that is redrawn again and again stays small.
func (l *Line) replace(p *position, char []byte) {
	if len(char) > len(l.bytes(p.span)) {
		p.span = l.store(char)
		return
	}
	p.end = p.start + int32(copy(l.bytes(p.span), char))
}

func (l *Line) bytes(s span) []byte { return l.text[s.start:s.end] }

// Occupied reports whether the active position has a character.
func (l *Line) Occupied() bool {
	return l.at.Column < len(l.positions) && l.positions[l.at.Column].end > 0
}

// reach adds empty positions until the line has at least the given number of columns.
func (l *Line) reach(columns int) {
	for len(l.positions) < columns {
		l.positions = append(l.positions, position{})
	}
}

// Move moves the active position as the control c does, which must be BS, HT or CR.
func (l *Line) Move(c controls.Code) {
	from := l.at.Column
	l.at, l.returned = controls.Layout{}.Move(l.at, c), c == controls.CR
	if c == controls.HT && from == len(l.positions) {
		l.reach(l.at.Column)
		l.positions[from].tab = uint8(l.at.Column - from)
	}
	l.reach(l.at.Column)
}

// InsertControl adds the text of a control or a sequence, which takes no column, at the active position. After a
// move backwards it goes after the previous control instead, so that the controls keep their order.
func (l *Line) InsertControl(text []byte) {
	if len(text) == 0 {
		return
	}
	column := l.at.Column
	if n := len(l.controls); n > 0 {
		column = max(column, l.controls[n-1].column)
	}
	l.controls = append(l.controls, placedControl{l.store(text), column})
}

// Strike prints char at the active position, composes it with any character that is there, and advances. If
// combining is set, char joins the character just before the active position instead, provided that character was
// the last to be stored.
func (l *Line) Strike(char []byte, combining bool) {
	l.returned = false
	if combining && l.at.Column > 0 {
		if base := &l.positions[l.at.Column-1]; base.end > 0 && int(base.end) == len(l.text) {
			base.end = l.store(char).end
			return
		}
	}
	l.reach(l.at.Column + 1)
	p := &l.positions[l.at.Column]
	l.at = l.at.Advance()
	switch old := l.bytes(p.span); {
	case string(char) == " ": // SPACE advances, but strikes nothing.
	case len(old) == 0 || string(old) == string(char):
		l.replace(p, char)
	case string(char) == "_":
		p.underlined = true
	case string(old) == "_":
		l.replace(p, char)
		p.underlined = true
	case string(old) == "/" && string(char) == "=", string(old) == "=" && string(char) == "/":
		l.replace(p, []byte("≠"))
	default:
		l.replace(p, char)
	}
}

// MeetsVowel reports whether r and the character at the active position are a letter and a vowel sign, in either
// order. Any non-spacing mark counts as a vowel sign.
func (l *Line) MeetsVowel(r rune) bool {
	if !l.Occupied() {
		return false
	}
	old, _ := utf8.DecodeRune(l.bytes(l.positions[l.at.Column].span))
	return (unicode.IsLetter(old) && unicode.Is(unicode.Mn, r)) || (unicode.Is(unicode.Mn, old) && unicode.IsLetter(r))
}

// Join adds char to the character at the active position, and advances. The two must be a letter and a vowel sign,
// as [Line.MeetsVowel] reports, and isVowel says that char is the vowel sign. The letter is put first.
func (l *Line) Join(char []byte, isVowel bool) {
	// A position holds at most this many bytes, so a letter with more vowels keeps only the first ones.
	const longest = 16
	var joined [longest]byte
	p := &l.positions[l.at.Column]
	first, second := l.bytes(p.span), char
	if !isVowel {
		first, second = second, first
	}
	if n := len(first) + len(second); n <= longest {
		copy(joined[copy(joined[:], first):], second)
		l.replace(p, joined[:n])
	}
	l.at, l.returned = l.at.Advance(), false
}

// Unstrike removes the character at the active position, which must have one.
func (l *Line) Unstrike() {
	l.positions[l.at.Column] = position{}
	if l.at.Column == len(l.positions)-1 {
		l.positions = l.positions[:l.at.Column]
	}
	l.returned = false
}

// Flush appends the composed text of the line to dst, and starts a new line. An HT is written back as HT if
// nothing was struck in the columns that it passed over.
func (l *Line) Flush(dst []byte) []byte {
	pending := l.controls
	for column := 0; ; column++ {
		for ; len(pending) > 0 && pending[0].column <= column; pending = pending[1:] {
			dst = append(dst, l.bytes(pending[0].span)...)
		}
		if column == len(l.positions) {
			break
		}
		switch p := l.positions[column]; {
		case p.end > 0:
			dst = append(dst, l.bytes(p.span)...)
			if p.underlined {
				dst = append(dst, "\u0332"...)
			}
		case p.tab > 0 && l.blank(column, int(p.tab)):
			dst, column = append(dst, '\t'), column+int(p.tab)-1
		default:
			dst = append(dst, ' ')
		}
	}
	if l.returned {
		dst = append(dst, '\r')
	}
	l.Clear()
	return dst
}

// blank reports whether nothing was struck in the count columns that start at column.
func (l *Line) blank(column, count int) bool {
	for _, p := range l.positions[column : column+count] {
		if p.end > 0 {
			return false
		}
	}
	return true
}
