package multibyte

import "unicode/utf8"

// A four-byte code of GB18030 is a lead byte, a digit, a lead byte and a digit. The codes are numbered in order,
// and these constants are the numbers of values that a lead byte and a digit can have.
const leads, digits = 126, 10

func isDigit(b byte) bool { return b-'0' < digits }

// readFour does the work of Read for a four-byte code, whose first two bytes the caller has checked.
func (p *Page) readFour(dst, src []byte, atEOF bool) (out []byte, n int, ok bool) {
	switch {
	case len(src) > 2 && !p.isLead(src[2]), len(src) > 3 && !isDigit(src[3]):
		return dst, 1, false
	case len(src) < 4 && atEOF:
		return dst, len(src), false
	case len(src) < 4:
		return dst, 0, false
	}
	at := ((rune(src[0]-0x81)*digits+rune(src[1]-'0'))*leads+rune(src[2]-0x81))*digits + rune(src[3]-'0')
	for _, run := range p.ranges {
		if run[0] <= at && at < run[0]+run[2] {
			return utf8.AppendRune(dst, run[1]+at-run[0]), 4, true
		}
	}
	return dst, 4, false
}

// appendFour appends the four-byte code of r, and reports whether the page has one.
func (p *Page) appendFour(dst []byte, r rune) ([]byte, bool) {
	for _, run := range p.ranges {
		if at := run[0] + r - run[1]; run[1] <= r && r < run[1]+run[2] {
			return append(dst,
				0x81+byte(at/digits/leads/digits), '0'+byte(at/digits/leads%digits),
				0x81+byte(at/digits%leads), '0'+byte(at%digits)), true
		}
	}
	return dst, false
}
