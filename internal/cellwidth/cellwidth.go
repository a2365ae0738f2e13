// Package cellwidth says how many columns a character takes on a terminal.
package cellwidth

import (
	"encoding/binary"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// pages remember the widths of each 256 code points in use, as the search is slow.
var pages [0x200]atomic.Pointer[[0x100]uint8]

// Of returns 0, 1 or 2.
func Of(r rune) int {
	if number := uint(r >> 8); number < uint(len(pages)) {
		if page := pages[number].Load(); page != nil {
			return int(page[byte(r)])
		}
	}
	return load(r)
}

// OfText returns the columns of sound UTF-8, or 0 if any character in it has none.
func OfText(text []byte) (columns int) {
	i := 0
	for i+8 <= len(text) && binary.LittleEndian.Uint64(text[i:])&0x8080808080808080 == 0 {
		columns, i = columns+8, i+8
	}
	for i < len(text) {
		wide, n := threeByteRun(text[i:])
		if columns, i = columns+wide, i+n; i == len(text) {
			break
		}
		width, size := 1, 1
		if text[i] >= utf8.RuneSelf {
			var r rune
			r, size = utf8.DecodeRune(text[i:])
			if width = Of(r); width == 0 {
				return 0
			}
		}
		columns, i = columns+width, i+size
	}
	return columns
}

// threeByteRun measures characters of three bytes, as in CJK, whose bytes lead straight to the table.
func threeByteRun(text []byte) (columns, n int) {
	for ; n+2 < len(text) && text[n]&0xF0 == 0xE0; n += 3 {
		page := pages[text[n]<<4|text[n+1]>>2&0x0F].Load()
		if page == nil {
			break
		}
		width := page[text[n+1]<<6|text[n+2]&0x3F]
		if width == 0 {
			break
		}
		columns += int(width)
	}
	return columns, n
}

func load(r rune) int {
	if number := uint(r >> 8); number < uint(len(pages)) {
		page := new([0x100]uint8)
		for i := range page {
			page[i] = uint8(search(r&^0xFF | rune(i)))
		}
		pages[number].Store(page)
	}
	return search(r)
}

func search(r rune) int {
	switch {
	case r < 0x300:
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) && !unicode.Is(unicode.Prepended_Concatenation_Mark, r),
		0x1160 <= r && r <= 0x11FF: // the vowels and finals that join a Hangul syllable
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}
