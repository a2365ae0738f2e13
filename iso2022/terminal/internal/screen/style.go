package screen

import (
	"example.com/iso2022/controls"
)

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

// apply obeys the parameters of SGR.
func (s *Style) apply(params controls.Params) {
	if code, ok := onlyCode(params); ok {
		s.applySimple(code)
		return
	}
	var store [16]controls.Param
	list := store[:0]
	for p := range params.All {
		list = append(list, p)
	}
	for len(list) > 0 {
		code, subs := list[0].Or(0), 1
		for subs < len(list) && list[subs].Sub {
			subs++
		}
		args := list[1:subs]
		list = list[subs:]
		switch {
		case code == 38 || code == 48 || code == 58:
			if len(args) == 0 { // the common form with semicolons
				n := 4
				if len(list) > 0 && list[0].Value == 5 {
					n = 2
				}
				n = min(n, len(list))
				args, list = list[:n], list[n:]
			}
			if c := extendedColor(args); c != 0 && code == 38 {
				s.Foreground = c
			} else if c != 0 && code == 48 {
				s.Background = c
			}
		case code == 4 && len(args) > 0:
			s.set(Underlined, args[0].Value != 0)
		default:
			s.applySimple(code)
		}
	}
}

// onlyCode reads parameters that are one code of at most two digits, as those of most SGR sequences are.
func onlyCode(params controls.Params) (code int, ok bool) {
	if len(params) > 2 {
		return 0, false
	}
	for _, b := range params {
		if b > '9' { // a colon or a semicolon
			return 0, false
		}
		code = 10*code + int(b-'0')
	}
	return code, true
}

func (s *Style) applySimple(code int) {
	switch {
	case code == 0:
		*s = Style{Attributes: s.Attributes & protected}
	case code <= 9:
		s.set(1<<code, true)
	case code == 21:
		s.set(Underlined, true)
	case code == 22:
		s.set(Bold|Faint, false)
	case code == 25:
		s.set(Blinking, false)
	case 23 <= code && code <= 29 && code != 26:
		s.set(1<<(code-20), false)
	case 30 <= code && code <= 37, 90 <= code && code <= 97:
		s.Foreground = BasicColor | Color(code-30)
	case 40 <= code && code <= 47, 100 <= code && code <= 107:
		s.Background = BasicColor | Color(code-40)
	case code == 39:
		s.Foreground = 0
	case code == 49:
		s.Background = 0
	}
}

// extendedColor reads 5 and an index, or 2, perhaps a colour space, and red,
// green and blue. It returns 0 for anything else.
func extendedColor(args []controls.Param) Color {
	level := func(p controls.Param) Color { return Color(min(p.Or(0), 255)) }
	switch {
	case len(args) >= 2 && args[0].Value == 5:
		return IndexedColor | level(args[1])
	case len(args) >= 4 && args[0].Value == 2:
		rgb := args[min(len(args)-3, 2):]
		return DirectColor | level(rgb[0])<<16 | level(rgb[1])<<8 | level(rgb[2])
	}
	return 0
}
