package mailview

import (
	"bytes"
	"slices"
)

// base64Decoder removes Base64. The standard library's reader stops at padding or a stray sign in the middle. This one
// goes on, and it passes on any lines of text, such as the footer that a mailing list adds.
type base64Decoder struct {
	mixedText
	bits  uint // its lowest count bits wait to be part of a byte
	count uint

	mayHaveEnded bool // whether padding or an empty line came after the last digit
	inFooter     bool // whether the rest is text
	hasOddLine   bool // whether a line has ended inside a group of four digits
	hasStray     bool // whether anything but sound Base64 has come
	isMisaligned bool // whether digits seem to be missing, which spoils all the text after them
}

// base64Values has one more than the value of each digit, and 0 for any other byte.
var base64Values = func() (values [256]byte) {
	for value, digit := range "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/" {
		values[digit] = byte(value + 1)
	}
	return values
}()

func (d *base64Decoder) appendLine(dst, text []byte, isLast bool) (out []byte, keepsLineEnd bool) {
	trimmed := bytes.TrimSpace(text)
	switch {
	case d.inFooter || d.isText(trimmed):
		d.inFooter, d.hasStray = d.mayHaveEnded, true
		return d.appendText(dst, text), true
	case len(trimmed) == 0:
		d.mayHaveEnded = true
		return dst, false
	}
	d.hasOddLine = d.hasOddLine || d.count > 0
	start := len(dst)
	for _, b := range trimmed {
		switch value := base64Values[b]; {
		case value > 0:
			d.bits = d.bits<<6 | uint(value-1)
			d.count += 6
			d.mayHaveEnded = false
			if d.count >= 8 {
				d.count -= 8
				dst = append(dst, byte(d.bits>>d.count))
			}
		case b == '=':
			d.endGroup(true)
			d.mayHaveEnded = true
		case b > ' ':
			d.hasStray = true
		}
	}
	d.noteDecoded(dst[start:])
	return dst, false
}

// isText reports whether a line is a rule or has words. After the end of the Base64, any sign or space shows
// that, and so does a word that is no whole number of groups.
func (d *base64Decoder) isText(line []byte) bool {
	others := 0
	for _, b := range line {
		if base64Values[b] == 0 && b != '=' {
			others++
		}
	}
	if others == 0 {
		const longestWord = 30
		return d.mayHaveEnded && len(line)%4 != 0 && len(line) <= longestWord && !bytes.HasSuffix(line, []byte("="))
	}
	if d.mayHaveEnded || 4*others > len(line) || bytes.HasPrefix(line, []byte("--")) {
		return true
	}
	// A gateway may have joined lines of Base64 with spaces, but those lines have whole groups.
	words := bytes.Fields(line)
	return others > 1 && slices.ContainsFunc(words[:len(words)-1], func(word []byte) bool { return len(word)%4 != 0 })
}

// endGroup drops the bits that are left over. In sound Base64 those are zeros, and fewer than a digit has.
func (d *base64Decoder) endGroup(isPadded bool) {
	hasOnes := d.bits&(1<<d.count-1) != 0
	// A careless encoder can give any one of these signs, but seldom two.
	signs := 0
	for _, sign := range [...]bool{hasOnes, !isPadded, d.hasOddLine} {
		if sign && d.count > 0 {
			signs++
		}
	}
	d.isMisaligned = d.isMisaligned || d.count == 6 || signs >= 2
	d.hasStray = d.hasStray || hasOnes
	d.count = 0
}

func (d *base64Decoder) damage() (reason string, isLoss bool) {
	d.endGroup(false)
	switch {
	case d.isMisaligned:
		return "the Base64 is damaged: it lacks digits, so some of the text is wrong or missing", true
	case d.hasStray:
		return "the Base64 is damaged, so some of the text may be wrong or missing", false
	}
	return "", false
}

// mixedText keeps the lines of plain text in an encoded body apart from the decoded bytes.
type mixedText struct {
	inLine bool // whether the decoded bytes have left a line with no end
}

func (m *mixedText) noteDecoded(decoded []byte) {
	if len(decoded) > 0 {
		m.inLine = decoded[len(decoded)-1] != '\n'
	}
}

func (m *mixedText) appendText(dst, text []byte) []byte {
	if m.inLine {
		dst, m.inLine = append(dst, '\n'), false
	}
	return append(dst, text...)
}
