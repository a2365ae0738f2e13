package screen

import "example.com/iso2022/controls"

// apply obeys the parameters of SGR, the sequence that sets colours and attributes.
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
			if len(args) == 0 { // The arguments follow after semicolons, which is more common than the standard's colons.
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

// applySimple obeys a code of SGR that takes no arguments.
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

// extendedColor reads the arguments of SGR 38 or 48. They are either 5 and an index, or 2, an optional colour
// space, and then red, green and blue. It returns 0 for anything else.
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
