package render

import "example.com/iso2022/iso2022/terminal/internal/screen"

// basicPalette has the first sixteen colours of the palette, chosen to be light enough to read on black.
var basicPalette = [16]uint32{
	0x000000, 0xE5484D, 0x3FB950, 0xD2A822, 0x3B6FE0, 0xC160D6, 0x2BB5C4, 0xC8C8C8,
	0x767676, 0xFF7B72, 0x6FE07F, 0xF5DE5B, 0x79A8FF, 0xE59BF5, 0x6FE3EE, 0xFFFFFF,
}

// RGB returns a colour as 0xRRGGBB. The result has no meaning for the default colour. After the first sixteen
// colours, the palette is xterm's.
func RGB(c screen.Color) uint32 {
	const firstGrey = 232
	index, ok := c.Index()
	switch n := uint32(index); {
	case !ok:
		return uint32(c.Value())
	case n < 16:
		return basicPalette[n]
	case n >= firstGrey:
		return (8 + 10*(n-firstGrey)) * 0x010101
	default:
		levels := [6]uint32{0, 95, 135, 175, 215, 255}
		return levels[(n-16)/36]<<16 | levels[(n-16)/6%6]<<8 | levels[(n-16)%6]
	}
}
