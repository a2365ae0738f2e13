package iso2022

import (
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/syntax"
)

// This file reads the control strings that do not end as ECMA-48 says: the Linux console's palette codes, and the
// passthrough of tmux. Each is known by its first few bytes, and only in a format that has Terminal set.

// passthroughPrefix starts a DCS string whose content tmux sends on to the terminal outside it. Each ESC of that
// content is doubled, and ESC \ ends the string. An ST, BEL, CAN or SUB in the content does not end the string, but any
// other single ESC cuts it off.
const passthroughPrefix = "tmux;"

// openTerminalString is like openString, except that it first looks at the start of the string, in src[n:]. It
// waits until those bytes show the kind of string, so that the state need not remember a part of them.
func (m *Machine) openTerminalString(ev *Event, code controls.Code, opener, src []byte, n int, atEOF bool) int {
	content := src[n:]
	switch code {
	case controls.OSC:
		length := paletteLength(content)
		if length == needMore && !atEOF {
			return needMore
		}
		if length > 0 {
			m.text = append(append(m.text[:0], opener...), content[:length]...)
			ev.Kind, ev.Code, ev.Text, ev.First, ev.Last = KindString, code, m.text, true, true
			return n + length
		}
	case controls.DCS:
		seen := min(len(content), len(passthroughPrefix))
		matches := string(content[:seen]) == passthroughPrefix[:seen]
		if matches && seen < len(passthroughPrefix) && !atEOF {
			return needMore
		}
		m.state.inPassthrough = matches && seen == len(passthroughPrefix)
	}
	return m.openString(ev, code, opener, src, n, atEOF)
}

// paletteLength returns the length of the palette code that starts the content of an OSC string. Such a code has no
// terminator: it is R, or P and seven hexadecimal digits. As on the Linux console, any other byte ends the digits
// early. The result is 0 for a string that is to be read in the usual way, or needMore.
func paletteLength(content []byte) int {
	const wholeCode = len("Pnrrggbb")
	switch {
	case len(content) == 0:
		return needMore
	case content[0] == 'R':
		return 1
	case content[0] != 'P':
		return 0
	}
	// iTerm2 names its further colours with the letters g to m, and ends the code with a terminator.
	isITerm := len(content) > 1 && 'g' <= content[1] && content[1] <= 'm'
	end := 1
	if isITerm {
		end++
	}
	for end < min(len(content), wholeCode) && strings.IndexByte("0123456789abcdefABCDEF", content[end]) >= 0 {
		end++
	}
	switch {
	case end == wholeCode && !isITerm:
		return end
	case end == len(content):
		return needMore
	case content[end] == syntax.ESC || content[end] == byte(controls.BEL):
		if !isITerm || end == wholeCode {
			return 0 // The usual rules end the string at this byte.
		}
	}
	if isITerm {
		return 1
	}
	return end
}
