// Package cellwidth says how many columns a character takes on a terminal.
package cellwidth

import (
	"encoding/binary"
	"sync/atomic"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// pages caches the widths of the code points below U+20000, because searching Unicode's tables is slow. Each page
// has 256 code points, and is filled when one of them is first measured.
var pages [0x200]atomic.Pointer[[0x100]uint8]

// Of returns the number of columns that r takes, which is 0, 1 or 2.
func Of(r rune) int {
	if number := uint(r >> 8); number < uint(len(pages)) {
		if page := pages[number].Load(); page != nil {
			return int(page[byte(r)])
		}
	}
	return load(r)
}

// OfText returns the number of columns that text takes. The text must be valid UTF-8. If any character in the text
// has no width, as a combining mark has none, OfText returns 0.
func OfText(text []byte) (columns int) {
	i := 0
	// Pass over the leading ASCII eight bytes at a time.
	for i+8 <= len(text) && binary.LittleEndian.Uint64(text[i:])&0x8080808080808080 == 0 {
		columns, i = columns+8, i+8
	}
	for i < len(text) {
		wide, n := threeByteRun(text[i:])
		columns, i = columns+wide, i+n
		if i == len(text) {
			break
		}
		width, size := 1, 1
		if text[i] >= utf8.RuneSelf {
			var r rune
			r, size = utf8.DecodeRune(text[i:])
			width = Of(r)
			if width == 0 {
				return 0
			}
		}
		columns, i = columns+width, i+size
	}
	return columns
}

// threeByteRun measures the three-byte characters that start text, as most East Asian characters are, and returns
// their columns and bytes. It is fast because it indexes the cache by the bytes, without decoding them. It stops
// at a character that has no width or whose page is not yet cached.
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

// load returns the width of r, and caches the page of r if r is in the range of the cache.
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

// search finds the width of r in Unicode's tables.
func search(r rune) int {
	switch {
	case r < 0x300: // The combining marks start at U+0300.
		return 1
	case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) && !unicode.Is(unicode.Prepended_Concatenation_Mark, r),
		0x1160 <= r && r <= 0x11FF: // These vowels and final consonants join the Hangul syllable before them.
		return 0
	}
	if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
		return 2
	}
	return 1
}
