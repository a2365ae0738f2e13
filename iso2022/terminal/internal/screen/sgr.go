package screen

import "example.com/iso2022/controls"

// apply obeys the parameters of SGR, the sequence that sets colours and attributes.
func (s *Style) apply(params controls.Params) {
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
			if len(args) == 0 {
				// The arguments follow after semicolons, which is more common than the standard's colons.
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

// applyShort is the fast path of apply, for the commonest parameters: none, one code, or two codes such as 01;31. For
// any other bytes it changes nothing, and returns false.
func (s *Style) applyShort(params []byte) bool {
	switch n := len(params); {
	case n == 0, n == 1 && params[0] == '0':
		s.Foreground, s.Background = 0, 0
		s.Attributes &= protected
	case n == 2 && params[0] == '3' && params[1]-'0' < 8:
		s.Foreground = BasicColor | Color(params[1]-'0')
	case n <= 2 && shortCode(params) >= 0:
		s.applySimple(shortCode(params))
	case n >= 3 && n <= 5 && params[n-3] == ';':
		first, second := shortCode(params[:n-3]), shortCode(params[n-2:])
		if first < 0 || second < 0 || first%10 == 8 { // The codes 38, 48 and 58 take arguments.
			return false
		}
		s.applySimple(first)
		s.applySimple(second)
	default:
		return false
	}
	return true
}

// shortCode returns the number that a few digits spell, or -1 if there is another byte.
func shortCode(digits []byte) (code int) {
	for _, b := range digits {
		if b-'0' > 9 {
			return -1
		}
		code = 10*code + int(b-'0')
	}
	return code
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
