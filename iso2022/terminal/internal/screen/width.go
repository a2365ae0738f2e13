package screen

import (
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/cellwidth"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/internal/catalog"
)

// A terminal for an East Asian encoding gives two cells to each multi-byte character, and programs count on that.
// Unicode gives only one cell to many of those characters, such as ○, α and ─. Here they are called widened.

// IsEastAsian reports whether the characters of a text event or an error event come from a multi-byte set, or from
// an East Asian code page. If so, [IsWidened] says which of them take more cells than Unicode gives.
func IsEastAsian(ev *iso2022.Event) bool {
	// The compiler inlines these first tests, which rule out UTF-8 and ASCII.
	return ev.Coding != "UTF-8" && (ev.Set == nil || ev.Set.Size() == graphicsets.Multi94) && hasMultibyteCodes(ev)
}

// hasMultibyteCodes does the rest of IsEastAsian. The four-byte codes of GB18030 do not count, because they hold all
// the rest of Unicode, at the usual widths. Such a code is always an event of its own, and so is the one-byte euro
// sign of GBK.
func hasMultibyteCodes(ev *iso2022.Event) bool {
	switch {
	case len(ev.Raw) < 2:
		return false
	case ev.Set != nil:
		return true
	}
	isFourByteCode := len(ev.Raw) == 4 && '0' <= ev.Raw[1] && ev.Raw[1] <= '9'
	return !isFourByteCode && catalog.IsMultibytePage(ev.Coding)
}

// IsWidened reports whether r, in an event that [IsEastAsian], takes two cells although Unicode gives it one.
// Half-width katakana is not widened, and takes one cell.
func IsWidened(r rune) bool {
	isHalfWidthKatakana := '｡' <= r && r <= 'ﾟ'
	return r >= utf8.RuneSelf && cellwidth.Of(r) == 1 && !isHalfWidthKatakana
}

// CutAtWidened returns the text before the first character that [IsWidened], that character, and the text after
// it. If there is no such character, widened is 0.
func CutAtWidened(text []byte) (before []byte, widened rune, after []byte) {
	for at := 0; at < len(text); {
		if startsWithKanaOrIdeograph(text[at:]) {
			at += 3
			continue
		}
		r, size := decodeValid(text[at:])
		if IsWidened(r) {
			return text[:at], r, text[at+size:]
		}
		at += size
	}
	return text, 0, nil
}

// startsWithKanaOrIdeograph reports whether text starts with a character from U+3040 to U+30FF, or from U+4E00 to
// U+9FFF. Those are most East Asian text, and none is widened, so CutAtWidened need not decode them.
func startsWithKanaOrIdeograph(text []byte) bool {
	if len(text) < 3 {
		return false
	}
	start := uint16(text[0])<<8 | uint16(text[1])
	return (0xE381 <= start && start <= 0xE383) || (0xE4B8 <= start && start <= 0xE9BF)
}

// IsWidenedAt reports whether a row's cell at x has a character to which the screen gave two cells, although Unicode
// gives it one.
func IsWidenedAt(cells []Cell, x int) bool {
	return x+1 < len(cells) && cells[x+1].Char == RightHalf && IsWidened(cells[x].Char)
}

// printEastAsian prints the text of an event that IsEastAsian. A row that is kept as text has only Unicode's widths,
// so a widened character turns its row into cells.
func (s *Screen) printEastAsian(text []byte) {
	for len(text) > 0 {
		before, widened, after := CutAtWidened(text)
		if len(before) > 0 && !s.appendToRow(before, nil) {
			s.print(before, nil)
		}
		if widened != 0 {
			s.rows[s.y].toCells()
			s.printRune(widened, 2)
		}
		text = after
	}
}

// repeatLast is REP, which prints the latest character n more times. It prints at most one screenful, so that
// REP costs no more than any other sequence that fills the screen.
func (s *Screen) repeatLast(n int) {
	columns := max(cellwidth.Of(s.lastChar), 1)
	if s.lastIsEastAsian && IsWidened(s.lastChar) {
		columns = 2
	}
	n = min(n, s.cols*len(s.rows))
	s.effort += int64(n)
	for range n {
		s.printRune(s.lastChar, columns)
	}
}
