package render

import (
	"encoding/binary"
	"slices"
	"unicode/utf8"

	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// appendText appends the text of cells, with no styles.
func appendText(dst []byte, s *screen.Screen, cells []screen.Cell) []byte {
	for {
		var n int
		dst, n = appendUnmarked(dst, cells)
		if n == len(cells) {
			return dst
		}
		dst = s.AppendCell(dst, cells[n])
		cells = cells[n+1:]
	}
}

// appendUnmarked is the fast path of appendText. It appends the cells before the first one that has combining
// marks, and returns their number.
func appendUnmarked(dst []byte, cells []screen.Cell) ([]byte, int) {
	n := len(dst)
	out := slices.Grow(dst, utf8.UTFMax*len(cells))[:n+utf8.UTFMax*len(cells)]
	for i := range cells {
		switch c := &cells[i]; {
		case uint32(c.Char)|uint32(c.Marks)<<7 < utf8.RuneSelf: // This is ASCII with no marks.
			out[n] = byte(max(c.Char, ' '))
			n++
		case c.Marks != 0:
			return out[:n], i
		case c.Char < 0:
		case 0x800 <= c.Char && c.Char <= 0xFFFF: // Three bytes of UTF-8, as in CJK, are stored with one write.
			r := uint32(c.Char)
			binary.LittleEndian.PutUint32(out[n:], 0x8080E0|r>>12|r<<2&0x3F00|r<<16&0x3F0000)
			n += 3
		default:
			n += utf8.EncodeRune(out[n:], c.Char)
		}
	}
	return out[:n], len(cells)
}
