// Package overstrike composes the characters that BS or CR put in one position.
package overstrike

import (
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/controls"
)

// Line is a line as a printer would strike it.
type Line struct {
	at        controls.ActivePosition
	positions []position
	controls  []placedControl // in order, at rising columns
	text      []byte          // backs both
	returned  bool            // the last move was CR, which then ends the line
}

type span struct{ start, end int32 }

type position struct {
	span       // empty if nothing was struck here
	underlined bool
	tab        uint8 // the width of the HT that started here
}

type placedControl struct {
	span
	column int
}

// Empty reports whether Flush would append nothing.
func (l *Line) Empty() bool {
	return len(l.positions) == 0 && len(l.controls) == 0 && !l.returned
}

// Size returns the bytes or the columns held, whichever is more.
func (l *Line) Size() int { return max(len(l.text), len(l.positions)) }

// Clear drops the line.
func (l *Line) Clear() {
	*l = Line{positions: l.positions[:0], controls: l.controls[:0], text: l.text[:0]}
}

func (l *Line) store(text []byte) span {
	l.text = append(l.text, text...)
	return span{int32(len(l.text) - len(text)), int32(len(l.text))}
}

// replace reuses the old character's room, so a line redrawn without end stays small.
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

func (l *Line) reach(columns int) {
	for len(l.positions) < columns {
		l.positions = append(l.positions, position{})
	}
}

// Move obeys BS, HT or CR.
func (l *Line) Move(c controls.Code) {
	from := l.at.Column
	l.at, l.returned = controls.Layout{}.Move(l.at, c), c == controls.CR
	if c == controls.HT && from == len(l.positions) {
		l.reach(l.at.Column)
		l.positions[from].tab = uint8(l.at.Column - from)
	}
	l.reach(l.at.Column)
}

// InsertControl keeps controls in their order, even after a move backwards.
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

// Strike prints a character. A combining one joins the character before it.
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
	case string(char) == " ": // moves, and strikes nothing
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

// MeetsVowel reports whether r and the character at the active position are a letter and a vowel sign, in either order.
func (l *Line) MeetsVowel(r rune) bool {
	if !l.Occupied() {
		return false
	}
	old, _ := utf8.DecodeRune(l.bytes(l.positions[l.at.Column].span))
	return unicode.IsLetter(old) && unicode.Is(unicode.Mn, r) || unicode.Is(unicode.Mn, old) && unicode.IsLetter(r)
}

// Join keeps both of the two that [Line.MeetsVowel] found, the letter first.
func (l *Line) Join(char []byte, isVowel bool) {
	const longest = 16 // a letter with more vowels than fit keeps the first ones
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

// Unstrike empties the active position, which is occupied.
func (l *Line) Unstrike() {
	if l.positions[l.at.Column] = (position{}); l.at.Column == len(l.positions)-1 {
		l.positions = l.positions[:l.at.Column]
	}
	l.returned = false
}

// Flush appends the line to dst and starts a new one.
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

func (l *Line) blank(column, count int) bool {
	for _, p := range l.positions[column : column+count] {
		if p.end > 0 {
			return false
		}
	}
	return true
}
