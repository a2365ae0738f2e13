package screen

// Color is a colour as the program gave it, with its form in the top byte and its value in the bytes below. Zero
// is the terminal's default colour. The form is kept so that the output never needs a terminal with more colours
// than the input did.
type Color uint32

// These are the forms of a colour.
const (
	BasicColor   Color = 1 << 24 // the value is 0 to 7, or 60 to 67 for the bright colours
	IndexedColor Color = 2 << 24 // the value is a place in the palette of 256
	DirectColor  Color = 3 << 24 // the value is 0xRRGGBB
	colorValue   Color = 1<<24 - 1
)

// Form returns the way in which the program gave c: BasicColor, IndexedColor, DirectColor, or 0 for the default colour.
func (c Color) Form() Color { return c &^ colorValue }

// Value returns the number that the program gave for c. Its meaning depends on the form.
func (c Color) Value() uint32 { return uint32(c & colorValue) }

// Index returns the place of c in the palette of 256, unless c is a direct colour or the default.
func (c Color) Index() (index uint8, ok bool) {
	const firstBright = 60
	switch value := uint8(c); c.Form() {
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
