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
	if ev.Set != nil {
		return ev.Set.Size() == graphicsets.Multi94 && len(ev.Raw) != 1
	}
	return ev.Coding != "" && ev.Coding != "UTF-8" && isInMultibytePage(ev)
}

// isInMultibytePage is IsEastAsian for an encoding outside ISO 2022. The four-byte codes of GB18030 do not count,
// because they hold all the rest of Unicode, at the usual widths. Such a code is always an event of its own, and so
// is the one-byte euro sign of GBK.
func isInMultibytePage(ev *iso2022.Event) bool {
	isFourByteCode := len(ev.Raw) == 4 && '0' <= ev.Raw[1] && ev.Raw[1] <= '9'
	return len(ev.Raw) > 1 && !isFourByteCode && catalog.IsMultibytePage(ev.Coding)
}

// IsWidened reports whether r, in an event that [IsEastAsian], takes two cells although Unicode gives it one.
func IsWidened(r rune) bool {
	isHalfWidthKatakana := '｡' <= r && r <= 'ﾟ'
	return r >= utf8.RuneSelf && cellwidth.Of(r) == 1 && !isHalfWidthKatakana
}

// CutAtWidened returns the text before the first character that [IsWidened], that character, and the text after
// it. If there is no such character, widened is 0.
func CutAtWidened(text []byte) (before []byte, widened rune, after []byte) {
	for at := 0; at < len(text); {
		r, size := decodeValid(text[at:])
		if IsWidened(r) {
			return text[:at], r, text[at+size:]
		}
		at += size
	}
	return text, 0, nil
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

// repeatLast is REP, which prints the latest character n more times.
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
