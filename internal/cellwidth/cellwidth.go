// Package cellwidth says how many columns a character takes on a terminal.
package cellwidth

import (
	"sync/atomic"
	"unicode"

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
