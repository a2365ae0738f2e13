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
	for len(text) >= 8 && binary.LittleEndian.Uint64(text)&0x8080808080808080 == 0 {
		columns, text = columns+8, text[8:]
	}
	for len(text) > 0 {
		if text[0] < utf8.RuneSelf {
			columns, text = columns+1, text[1:]
			continue
		}
		// Three bytes, as in CJK, lead to the table with no decoding.
		if len(text) >= 3 && text[0]&0xF0 == 0xE0 {
			if page := pages[text[0]<<4|text[1]>>2&0x0F].Load(); page != nil {
				if n := page[text[1]<<6|text[2]&0x3F]; n != 0 {
					columns, text = columns+int(n), text[3:]
					continue
				}
			}
		}
		r, size := utf8.DecodeRune(text)
		if Of(r) == 0 {
			return 0
		}
		columns, text = columns+Of(r), text[size:]
	}
	return columns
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
