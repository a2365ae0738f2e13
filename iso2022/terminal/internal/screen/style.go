package screen

// Attributes is a set of the ways to show a character, other than its colours. For n from 1 to 9, bit n is set
// while SGR n is in force.
type Attributes uint16

// These are the attributes.
const (
	Bold       Attributes = 1 << 1
	Faint      Attributes = 1 << 2
	Italic     Attributes = 1 << 3
	Underlined Attributes = 1 << 4
	Blinking   Attributes = 1<<5 | 1<<6
	Reversed   Attributes = 1 << 7
	Concealed  Attributes = 1 << 8
	CrossedOut Attributes = 1 << 9
	// Widened is in no cell's style. A writer may add it to a run of characters that [IsWidenedAt].
	Widened   Attributes = 1 << 10
	protected Attributes = 1 << 11 // DECSCA sets this, to protect a cell from selective erase; SGR leaves it alone
)

// Style is how a cell looks. The zero value is the terminal's default.
type Style struct {
	Foreground, Background Color
	Attributes             Attributes
}

// Has reports whether the style has any of the attributes in a.
func (s Style) Has(a Attributes) bool { return s.Attributes&a != 0 }

// PackedStyle is a Style as a cell holds it: 26 bits for each colour, and then the attributes.
type PackedStyle uint64

const colorBits = 26

// Pack returns the style in the form that a cell holds.
func (s Style) Pack() PackedStyle {
	return PackedStyle(s.Foreground) | PackedStyle(s.Background)<<colorBits | PackedStyle(s.Attributes)<<(2*colorBits)
}

// Unpack returns the style with its parts in separate fields.
func (p PackedStyle) Unpack() Style {
	const mask = 1<<colorBits - 1
	return Style{Color(p & mask), Color(p >> colorBits & mask), Attributes(p >> (2 * colorBits))}
}

// Visible returns the style without the attribute that protects a cell from selective erase, which cannot be seen.
func (p PackedStyle) Visible() PackedStyle { return p &^ Style{Attributes: protected}.Pack() }

func (s *Style) set(attrs Attributes, on bool) {
	if on {
		s.Attributes |= attrs
	} else {
		s.Attributes &^= attrs
	}
}
