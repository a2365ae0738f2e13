package mailview

import (
	"bytes"

	"example.com/iso2022/controls"
)

// resetStyle is the SGR sequence that ends every style.
const resetStyle = "\x1b[0m"

// styleTracker finds out whether some UTF-8 leaves a style in force. A style such as concealment must end with its
// text, or one sender could hide the messages of others.
type styleTracker struct {
	isStyled   bool
	previous   byte
	inSequence bool // whether a control sequence has begun
	hasNonZero bool // whether that sequence has a parameter other than 0
}

func (s *styleTracker) scan(text []byte) {
	const esc, csi = byte(controls.ESC), byte(controls.CSI)
	const beforeC1 = 0xC2 // the first byte of a C1 control in UTF-8
	mayHaveSequence := s.inSequence || s.previous == esc || bytes.IndexByte(text, esc) >= 0
	if !mayHaveSequence && bytes.IndexByte(text, csi) < 0 {
		text = text[max(len(text)-1, 0):] // Only the last byte can matter.
		s.previous = 0
	}
	for _, b := range text {
		switch {
		case (s.previous == esc && b == '[') || (s.previous == beforeC1 && b == csi):
			s.inSequence, s.hasNonZero = true, false
		case !s.inSequence:
		case b == controls.SGR:
			s.isStyled, s.inSequence = s.hasNonZero, false
		case b < '0' || b > ';': // Another function ends, or has a private or an intermediate byte.
			s.inSequence = false
		case '1' <= b && b <= '9':
			s.hasNonZero = true
		}
		s.previous = b
	}
}
