package marc

import (
	"bytes"

	"example.com/iso2022/internal/utf8sample"
)

// shape says how well some bytes fit UTF-8.
type shape struct {
	sound int // the number of valid characters beyond ASCII
	bad   int // the number of invalid bytes, of which a character that is cut short counts as one
	// evidence says how unlikely the valid characters are to be there by chance. It counts their continuation
	// bytes, and adds more for each accented letter beside a small letter of ASCII.
	evidence int
}

func shapeOf(data []byte) (s shape) {
	// The letter after a subfield mark is the subfield's code, and no part of the word that follows.
	isAfterMark := false
	for text := range bytes.SplitSeq(data, []byte{subfieldMark}) {
		if isAfterMark && len(text) > 0 && !isHigh(text[0]) {
			text = text[1:]
		}
		isAfterMark = true
		c := utf8sample.Count(text)
		s.sound += c.Sound
		s.evidence += c.Continuations + smallOddity*c.InWords
		s.bad += c.Stray
		if c.IsCut {
			s.bad++
		}
	}
	return s
}
