package screen

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

// HasTextRows reports whether the screen is being written line by line, as a log is. [Screen.DrawASCII] saves time
// only then.
func (s *Screen) HasTextRows() bool { return s.hasTextRows }

// DrawASCII is a fast path for a coloured log, in which making an event of each short piece costs more than drawing
// the piece. It draws the printable ASCII, HT, CR, LF, SGR and EL at the start of src, just as [Screen.Apply] would
// draw their events, and returns the number of bytes.
//
// It stops before a control sequence in which the byte reserved follows CSI. So the caller can keep some sequences
// for itself.
func (s *Screen) DrawASCII(src []byte, reserved byte) (n int) {
	for n < len(src) {
		switch rest, b := src[n:], controls.Code(src[n]); {
		case b == controls.ESC:
			length := shortSequenceLength(rest)
			if length == 0 || rest[2] == reserved || !s.applyCommon(rest[:length]) {
				return n
			}
			n, s.previous = n+length, otherEvent
		case b == controls.LF || b == controls.CR || b == controls.HT:
			s.Apply(&iso2022.Event{Kind: iso2022.KindControl, Code: b})
			n++
		case b-' ' < 0x7F-' ':
			length := 1
			for length < len(rest) && rest[length]-' ' < 0x7F-' ' {
				length++
			}
			if !s.appendToRow(rest[:length], nil) {
				s.print(rest[:length], nil)
			}
			n, s.previous = n+length, printed
		default:
			return n
		}
	}
	return n
}

// shortSequenceLength returns the length of the SGR or EL that starts src, if it has only a few digits and
// semicolons before its final byte. Otherwise it returns 0.
func shortSequenceLength(src []byte) int {
	const longest = len("\x1b[01;31m")
	if len(src) < longest || src[1] != '[' {
		return 0
	}
	for i, b := range src[2:longest] {
		if b == controls.SGR || b == controls.EL {
			return i + len("\x1b[m")
		} else if b-'0' > ';'-'0' {
			break
		}
	}
	return 0
}
