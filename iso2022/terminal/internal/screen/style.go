package screen

// attributes has bit n set while SGR n holds, for 1 to 9.
type Attributes uint16

const (
	Bold       Attributes = 1 << 1
	Faint      Attributes = 1 << 2
	Italic     Attributes = 1 << 3
	Underlined Attributes = 1 << 4
	Blinking   Attributes = 1<<5 | 1<<6
	Reversed   Attributes = 1 << 7
	Concealed  Attributes = 1 << 8
	CrossedOut Attributes = 1 << 9
	protected  Attributes = 1 << 11 // by DECSCA; SGR leaves it alone
)

type Style struct {
	Foreground, Background Color
	Attributes             Attributes
}

// Has reports whether the style has any of the attributes in a.
func (s Style) Has(a Attributes) bool { return s.Attributes&a != 0 }

// packedStyle is a style as a cell holds it: 26 bits for each colour, then the attributes.
type PackedStyle uint64

const colorBits = 26

func (s Style) Pack() PackedStyle {
	return PackedStyle(s.Foreground) | PackedStyle(s.Background)<<colorBits | PackedStyle(s.Attributes)<<(2*colorBits)
}

func (p PackedStyle) Unpack() Style {
	const mask = 1<<colorBits - 1
	return Style{Color(p & mask), Color(p >> colorBits & mask), Attributes(p >> (2 * colorBits))}
}

// Visible returns the style without the attribute that protects a cell from selective erase, which cannot be seen.
func (p PackedStyle) Visible() PackedStyle { return p &^ Style{Attributes: protected}.Pack() }

func (s *Style) set(attrs Attributes, on bool) {
	if s.Attributes &^= attrs; on {
		s.Attributes |= attrs
	}
}
