package catalog

import (
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/format"
)

// utf7Writer writes UTF-7 as glibc does. Its mode is 0 outside a run, and otherwise the run's bitQueue.
type utf7Writer struct{}

// Write writes every character. Only the ASCII that all mailers pass on unchanged stands for itself.
func (d utf7Writer) Write(w format.Writer, r rune) format.Verdict {
	isDigit := r < utf8.RuneSelf && isBase64Digit(byte(r))
	switch {
	case r == '+' && *w.Mode() == 0:
		w.PutBytes("+-")
	case (r != '+' && isDigit) || strings.ContainsRune("'(),-.:? \t\r\n", r):
		d.endRun(w, isDigit || r == '-')
		w.PutBytes(string(r))
	default:
		d.writeInRun(w, r)
	}
	return format.Written
}

func (utf7Writer) writeInRun(w format.Writer, r rune) {
	bits := bitQueue(*w.Mode())
	if bits == 0 {
		w.PutBytes("+")
		bits = noBits
	}
	for _, unit := range utf16.AppendRune(make([]uint16, 0, 2), r) {
		bits.push(rune(unit), 16)
	}
	for bits.has(6) {
		digit := bits.pop(6)
		w.PutBytes(base64Digits[digit : digit+1])
	}
	*w.Mode() = uint8(bits)
}

// endRun ends any run that is open. needsDash says that a reader could take the next byte for a part of the run.
func (utf7Writer) endRun(w format.Writer, needsDash bool) {
	bits := bitQueue(*w.Mode())
	if bits > noBits {
		bits.push(0, 6)
		digit := bits.pop(6)
		w.PutBytes(base64Digits[digit : digit+1])
	}
	if bits != 0 && needsDash {
		w.PutBytes("-")
	}
	*w.Mode() = 0
}

// Finish ends any run that is open.
func (d utf7Writer) Finish(w format.Writer) { d.endRun(w, true) }
