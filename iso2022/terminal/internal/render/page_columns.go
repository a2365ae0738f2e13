package render

import (
	"bytes"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/internal/cellwidth"
	"example.com/iso2022/internal/htmltext"
)

func isBoxDrawing(r rune) bool { return '─' <= r && r <= '╿' }

// isTableRow reports whether a line starts and ends with a border, so that wrapping it would break a table or a box.
func isTableRow(line []byte) bool {
	if len(line) < len("+-+") {
		return false
	}
	isBorder := func(r rune, _ int) bool { return r == '|' || r == '+' || isBoxDrawing(r) }
	return isBorder(utf8.DecodeLastRune(line)) && isBorder(utf8.DecodeRune(bytes.TrimLeft(line, " ")))
}

// hasColumns reports whether a line may be meant to align with its neighbours. Other lines are prose, which reads better
// with its characters at their own widths.
func hasColumns(line []byte) bool {
	return bytes.Contains(bytes.TrimLeft(line, " "), []byte("  ")) || bytes.ContainsFunc(line, func(r rune) bool { return r == '|' || isBoxDrawing(r) })
}

// startsWithPicture reports whether text starts with a block element, or with one of Powerline's arrows. The colours of such a
// character make a picture, and need not differ.
func startsWithPicture(text []byte) bool {
	r, _ := utf8.DecodeRune(text)
	return '▀' <= r && r <= '▟' || 0xE0B0 <= r && r <= 0xE0BF
}

// appendInColumns appends text so that each character takes its columns, although a browser may take a wide
// character or a symbol from a font of another width. Such characters go in an element that the style sheet makes a ruby
// base, under an empty annotation of the right width. Unlike a box, a ruby base is still a part of its line's text.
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

// needsColumns reports whether a monospaced font is likely to lack r. Right-to-left letters are left alone, so that they join.
func needsColumns(r rune) bool {
	const firstSymbol, lastPunctuation, lastBlock = 0x2000, 0x2027, 0x259F
	if r < 0x1100 || firstSymbol <= r && r <= lastPunctuation || '─' <= r && r <= lastBlock {
		return false
	}
	width := cellwidth.Of(r)
	return width == 2 || width == 1 && r >= firstSymbol && !unicode.In(r, unicode.Arabic, unicode.Hebrew)
}

// isEastAsian reports whether r is a wide character that is no emoji, and so is never wider than its two columns.
func isEastAsian(r rune) bool {
	return cellwidth.Of(r) == 2 && (0x2E80 <= r && r < 0x1F000 || r >= 0x20000 || r < 0x2000)
}

// nextInColumns returns the start tag and the length of the first element for text. That is one symbol or a few
// East Asian characters, with their marks.
func nextInColumns(text []byte) (tag string, n int) {
	runTags := [...]string{1: `<i class="w1">`, `<i class="w2">`, `<i class="w3">`, `<i class="w4">`}
	first, n := utf8.DecodeRune(text)
	count := 1
	for n < len(text) {
		r, size := utf8.DecodeRune(text[n:])
		if r >= utf8.RuneSelf && cellwidth.Of(r) == 0 {
			n += size
		} else if isEastAsian(first) && isEastAsian(r) && count < len(runTags)-1 {
			n, count = n+size, count+1
		} else {
			break
		}
	}
	switch {
	case isEastAsian(first):
		return runTags[count], n
	case cellwidth.Of(first) == 2:
		return `<i class="e">`, n
	}
	return "<i>", n
}
