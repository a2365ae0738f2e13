package screen

// Color is a form in its top byte and a value below. Zero is the default colour.
// The form is kept so that output uses no richer one than the input did.
type Color uint32

const (
	BasicColor   Color = 1 << 24 // 0 to 7, or 60 to 67 for the bright ones
	IndexedColor Color = 2 << 24
	DirectColor  Color = 3 << 24
	colorValue   Color = 1<<24 - 1
)

// Index returns the place of c in the palette of 256, if it has one.
func (c Color) Index() (index uint8, ok bool) {
	const firstBright = 60
	switch value := uint8(c); c &^ colorValue {
	case BasicColor:
		if value >= firstBright {
			value -= firstBright - 8
		}
		return value, true
	case IndexedColor:
		return value, true
	}
	return 0, false
}

// sixteen are the first colours of the palette, light enough to read on black.
var sixteen = [16]uint32{
	0x000000, 0xE5484D, 0x3FB950, 0xD2A822, 0x3B6FE0, 0xC160D6, 0x2BB5C4, 0xC8C8C8,
	0x767676, 0xFF7B72, 0x6FE07F, 0xF5DE5B, 0x79A8FF, 0xE59BF5, 0x6FE3EE, 0xFFFFFF,
}

// RGB returns 0xRRGGBB for any colour but the default. Past the first sixteen, the palette is xterm's.
func (c Color) RGB() uint32 {
	const firstGrey = 232
	index, ok := c.Index()
	switch n := uint32(index); {
	case !ok:
		return uint32(c & colorValue)
	case n < 16:
		return sixteen[n]
	case n >= firstGrey:
		return (8 + 10*(n-firstGrey)) * 0x010101
	default:
		levels := [6]uint32{0, 95, 135, 175, 215, 255}
		return levels[(n-16)/36]<<16 | levels[(n-16)/6%6]<<8 | levels[(n-16)%6]
	}
}
