package marc

import "unicode/utf8"

// shape says how well some bytes fit UTF-8.
type shape struct {
	sound int // the number of valid characters beyond ASCII
	bad   int // the number of invalid bytes, of which a character that is cut short counts as one
	// evidence says how unlikely the valid characters are to be there by chance. It counts their continuation
	// bytes, and adds more for each accented letter beside a small letter of ASCII.
	evidence int
}

func shapeOf(data []byte) (s shape) {
	isSmallLetter := func(at int) bool { return 0 <= at && at < len(data) && 'a' <= data[at] && data[at] <= 'z' }
	for at := 0; at < len(data); {
		r, n := utf8.DecodeRune(data[at:])
		switch {
		case n > 1:
			s.sound, s.evidence = s.sound+1, s.evidence+n-1
			// The letter after a subfield mark is the subfield's code, and no part of the word.
			followsLetter := isSmallLetter(at-1) && (at < 2 || data[at-2] != subfieldMark)
			if 'À' <= r && r <= 'ž' && (followsLetter || isSmallLetter(at+n)) {
				s.evidence += smallOddity
			}
		case r == utf8.RuneError:
			s.bad++
			for at+n < len(data) && !utf8.FullRune(data[at:at+n+1]) {
				n++
			}
		}
		at += n
	}
	return s
}
