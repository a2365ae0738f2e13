package render

import (
	"strconv"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// appendChange appends the SGR sequences that lead from one style to another.
func appendChange(dst []byte, from, to screen.Style) []byte {
	if from != (screen.Style{}) {
		dst = append(dst, "\x1b[0m"...)
	}
	if to == (screen.Style{}) {
		return dst
	}
	dst = append(dst, "\x1b["...)
	for code := uint32(1); code <= 9; code++ {
		if to.Attributes&(1<<code) != 0 {
			dst = appendParams(dst, code)
		}
	}
	dst = appendColor(appendColor(dst, to.Foreground, 30), to.Background, 40)
	dst[len(dst)-1] = controls.SGR
	return dst
}

// appendColor appends the SGR parameters for c. The base is 30 for a foreground and 40 for a background.
func appendColor(dst []byte, c screen.Color, base uint32) []byte {
	switch value := c.Value(); c.Form() {
	case screen.BasicColor:
		return appendParams(dst, base+value)
	case screen.IndexedColor:
		return appendParams(dst, base+8, 5, value)
	case screen.DirectColor:
		return appendParams(dst, base+8, 2, value>>16, value>>8&0xFF, value&0xFF)
	}
	return dst
}

// appendParams appends each value with a semicolon after it.
func appendParams(dst []byte, values ...uint32) []byte {
	for _, v := range values {
		dst = append(strconv.AppendUint(dst, uint64(v), 10), ';')
	}
	return dst
}

// AppendStyle appends the SGR sequences that set a style, whatever the style was before.
func AppendStyle(dst []byte, to screen.Style) []byte {
	return appendChange(append(dst, "\x1b[0m"...), screen.Style{}, to)
}
