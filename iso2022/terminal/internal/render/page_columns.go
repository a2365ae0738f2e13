package render

import (
	"bytes"
	"strconv"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/internal/cellwidth"
	"example.com/iso2022/internal/htmltext"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

func isBoxDrawing(r rune) bool { return '─' <= r && r <= '╿' }

// isTableRow reports whether a line starts and ends with a border, so that wrapping it would break a table or a box.
func isTableRow(line []byte) bool {
	if len(line) < len("+-+") {
		return false
	}
	isBorder := func(r rune, _ int) bool { return r == '|' || r == '+' || isBoxDrawing(r) }
	if !isBorder(utf8.DecodeLastRune(line)) {
		return false
	}
	line = bytes.TrimLeft(line, " ")
	isShellTrace := bytes.HasPrefix(bytes.TrimLeft(line, "+"), []byte(" ")) // such as "+ which g++"
	return isBorder(utf8.DecodeRune(line)) && !isShellTrace
}

// hasRightToLeftCells reports whether a line has both borders and right-to-left text. A browser would order the
// neighbouring cells of such a line from right to left, and so put them in the wrong columns. The page therefore orders
// the right-to-left text of such a line only within each cell. It also turns off the ligature of lam and alef there, so
// that those letters take a column each.
func hasRightToLeftCells(line []byte) bool {
	isRightToLeft := func(r rune) bool {
		return (0x0590 <= r && r < 0x0900) || (0xFB1D <= r && r < 0xFE00) || (0xFE70 <= r && r < 0xFEFF)
	}
	if !bytes.ContainsFunc(line, isRightToLeft) {
		return false
	}
	// Prose has bars too, but does not pad them. A row of psql's tables has no outer border, and starts with a space.
	hasPaddedBar := bytes.Contains(line, []byte("  |")) || bytes.Contains(line, []byte("|  "))
	isPsqlRow := line[0] == ' ' && bytes.Contains(line, []byte(" | "))
	return hasPaddedBar || isPsqlRow || isTableRow(line) || bytes.ContainsFunc(line, isBoxDrawing)
}

// appendWithFixedBorders is appendInColumns for a line that hasRightToLeftCells. Before each upright border it puts an
// element in which the style sheet writes a left-to-right mark. A mark from the style sheet is not copied with the
// text.
func appendWithFixedBorders(dst, text []byte) []byte {
	for {
		border := bytes.IndexAny(text, "|│┃║┆┇┊┋╎╏")
		if border < 0 {
			return appendInColumns(dst, text)
		}
		_, size := utf8.DecodeRune(text[border:])
		dst = append(appendInColumns(dst, text[:border]), `<span class="ltr"></span>`...)
		dst, text = append(dst, text[border:border+size]...), text[border+size:]
	}
}

// hasColumns reports whether a line may be meant to align with its neighbours. Other lines are prose, which reads
// better with its characters at their own widths.
func hasColumns(line []byte) bool {
	isBorder := func(r rune) bool { return r == '|' || isBoxDrawing(r) }
	return bytes.Contains(bytes.TrimLeft(line, " "), []byte("  ")) || bytes.ContainsFunc(line, isBorder)
}

// onlyDraws reports whether text has nothing but block elements, Powerline's arrows and spaces. The colours of such
// text make a picture, and need not differ.
func onlyDraws(text []byte) bool {
	return !bytes.ContainsFunc(text, func(r rune) bool {
		isBlock := '▀' <= r && r <= '▟'
		isArrow := 0xE0B0 <= r && r <= 0xE0BF
		return r != ' ' && !isBlock && !isArrow
	})
}

// appendInColumns appends text so that each character takes its columns, although a browser may take a wide
// character or a symbol from a font of another width. Such characters go in an element that the style sheet makes a
// ruby base, under an empty annotation of the right width. Unlike a box, a ruby base is still a part of its line's
// text.
func appendInColumns(dst, text []byte) []byte {
	for len(text) > 0 {
		plain := bytes.IndexFunc(text, needsColumns)
		if plain < 0 {
			return htmltext.Append(dst, text)
		}
		tag, n := nextInColumns(text[plain:])
		dst = append(htmltext.Append(dst, text[:plain]), tag...)
		dst, text = append(htmltext.Append(dst, text[plain:plain+n]), "</i>"...), text[plain+n:]
	}
	return dst
}

// widened is added to the style of a run whose characters each take two columns, although Unicode gives them one.
var widened = screen.Style{Attributes: screen.Widened}.Pack()

// appendWidened is appendInColumns for such a run. Each character, with its marks, stands in the middle of its columns.
func appendWidened(dst, text []byte) []byte {
	for len(text) > 0 {
		_, n := utf8.DecodeRune(text)
		n = len(text) - len(bytes.TrimLeftFunc(text[n:], func(r rune) bool { return cellwidth.Of(r) == 0 }))
		dst = append(htmltext.Append(append(dst, `<i class="w1">`...), text[:n]), "</i>"...)
		text = text[n:]
	}
	return dst
}

// needsColumns reports whether a monospaced font is likely to lack r. Right-to-left letters are left alone, so that
// they join.
func needsColumns(r rune) bool {
	const firstSymbol, lastPunctuation = 0x2000, 0x2027
	isCommonPunctuation := firstSymbol <= r && r <= lastPunctuation
	isBoxOrBlock := '─' <= r && r <= '▟'
	if r < 0x1100 || isCommonPunctuation || isBoxOrBlock {
		return false
	}
	width := cellwidth.Of(r)
	return width == 2 || (width == 1 && r >= firstSymbol && !unicode.In(r, unicode.Arabic, unicode.Hebrew))
}

// isEastAsian reports whether r is a wide character that is no emoji, and so is never wider than its two columns.
func isEastAsian(r rune) bool {
	mayBeEmoji := (0x2000 <= r && r < 0x2E80) || (0x1F000 <= r && r < 0x20000)
	return cellwidth.Of(r) == 2 && !mayBeEmoji
}

// nextInColumns returns the start tag and the length of the first element for text. That is one symbol, one emoji
// sequence or a few East Asian characters, with their marks.
func nextInColumns(text []byte) (tag string, n int) {
	runTags := [...]string{1: `<i class="w1">`, `<i class="w2">`, `<i class="w3">`, `<i class="w4">`}
	first, n := utf8.DecodeRune(text)
	count, columns := 1, cellwidth.Of(first)
	for previous := first; n < len(text); {
		r, size := utf8.DecodeRune(text[n:])
		if r < utf8.RuneSelf || cellwidth.Of(r) > 0 {
			joins := isEastAsian(r)
			if !isEastAsian(first) {
				joins = continuesEmoji(previous, r, count)
			}
			if !joins || count == len(runTags)-1 {
				break
			}
			count, columns = count+1, columns+cellwidth.Of(r)
		}
		n, previous = n+size, r
	}
	switch {
	case isEastAsian(first):
		return runTags[count], n
	case columns == 1:
		return "<i>", n
	case columns == 2:
		return `<i class="e">`, n
	}
	return `<i style="--columns:` + strconv.Itoa(columns) + `">`, n
}

// continuesEmoji reports whether a browser draws r as one picture with the characters before it. count is the number of
// those characters that take columns, and previous is the last of them all.
func continuesEmoji(previous, r rune, count int) bool {
	const joiner = 0x200D
	isFlagLetter := func(r rune) bool { return 0x1F1E6 <= r && r <= 0x1F1FF }
	isSkinTone := 0x1F3FB <= r && r <= 0x1F3FF
	isJoined := previous == joiner && needsColumns(r)
	endsFlag := count == 1 && isFlagLetter(previous) && isFlagLetter(r)
	return isJoined || isSkinTone || endsFlag
}
