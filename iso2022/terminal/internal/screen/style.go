package screen

import (
	"strconv"

	"example.com/iso2022/controls"
)

// attributes has bit n set while SGR n holds, for 1 to 9.
type attributes uint16

const (
	bold       attributes = 1 << 1
	faint      attributes = 1 << 2
	italic     attributes = 1 << 3
	underlined attributes = 1 << 4
	blinking   attributes = 1<<5 | 1<<6
	reversed   attributes = 1 << 7
	concealed  attributes = 1 << 8
	crossedOut attributes = 1 << 9
	protected  attributes = 1 << 11 // by DECSCA; SGR leaves it alone
)

type style struct {
	fg, bg Color
	attrs  attributes
}

// packedStyle is a style as a cell holds it: 26 bits for each colour, then the attributes.
type packedStyle uint64

const colorBits = 26

func (s style) pack() packedStyle {
	return packedStyle(s.fg) | packedStyle(s.bg)<<colorBits | packedStyle(s.attrs)<<(2*colorBits)
}

func (p packedStyle) unpack() style {
	const mask = 1<<colorBits - 1
	return style{Color(p & mask), Color(p >> colorBits & mask), attributes(p >> (2 * colorBits))}
}

func (s *style) set(attrs attributes, on bool) {
	if s.attrs &^= attrs; on {
		s.attrs |= attrs
	}
}

// apply obeys the parameters of SGR.
func (s *style) apply(params controls.Params) {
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
				s.fg = c
			} else if c != 0 && code == 48 {
				s.bg = c
			}
		case code == 4 && len(args) > 0:
			s.set(underlined, args[0].Value != 0)
		default:
			s.applySimple(code)
		}
	}
}

func (s *style) applySimple(code int) {
	switch {
	case code == 0:
		*s = style{attrs: s.attrs & protected}
	case code <= 9:
		s.set(1<<code, true)
	case code == 21:
		s.set(underlined, true)
	case code == 22:
		s.set(bold|faint, false)
	case code == 25:
		s.set(blinking, false)
	case 23 <= code && code <= 29 && code != 26:
		s.set(1<<(code-20), false)
	case 30 <= code && code <= 37, 90 <= code && code <= 97:
		s.fg = basicColor | Color(code-30)
	case 40 <= code && code <= 47, 100 <= code && code <= 107:
		s.bg = basicColor | Color(code-40)
	case code == 39:
		s.fg = 0
	case code == 49:
		s.bg = 0
	}
}

// extendedColor reads 5 and an index, or 2, perhaps a colour space, and red,
// green and blue. It returns 0 for anything else.
func extendedColor(args []controls.Param) Color {
	level := func(p controls.Param) Color { return Color(min(p.Or(0), 255)) }
	switch {
	case len(args) >= 2 && args[0].Value == 5:
		return indexedColor | level(args[1])
	case len(args) >= 4 && args[0].Value == 2:
		rgb := args[min(len(args)-3, 2):]
		return directColor | level(rgb[0])<<16 | level(rgb[1])<<8 | level(rgb[2])
	}
	return 0
}

// appendChange appends the SGR that leads from one style to another.
func appendChange(dst []byte, from, to style) []byte {
	if from != (style{}) {
		dst = append(dst, "\x1b[0m"...)
	}
	if to == (style{}) {
		return dst
	}
	dst = append(dst, "\x1b["...)
	for code := Color(1); code <= 9; code++ {
		if to.attrs&(1<<code) != 0 {
			dst = appendParams(dst, code)
		}
	}
	dst = to.bg.appendTo(to.fg.appendTo(dst, 30), 40)
	dst[len(dst)-1] = 'm'
	return dst
}

func (c Color) appendTo(dst []byte, base Color) []byte {
	switch value := c & colorValue; c &^ colorValue {
	case basicColor:
		return appendParams(dst, base+value)
	case indexedColor:
		return appendParams(dst, base+8, 5, value)
	case directColor:
		return appendParams(dst, base+8, 2, value>>16, value>>8&0xFF, value&0xFF)
	}
	return dst
}

func appendParams(dst []byte, values ...Color) []byte {
	for _, v := range values {
		dst = append(strconv.AppendUint(dst, uint64(v), 10), ';')
	}
	return dst
}
