// Package wideunicode recognises UTF-16 and UTF-32 from the first bytes of a text.
package wideunicode

import (
	"bytes"
	"encoding/binary"
	"unicode"
)

// Evidence says how strongly the bytes point to the label that [Detect] returns.
// A greater value is stronger evidence.
type Evidence int

const (
	// None means that the bytes show no sign of UTF-16 or UTF-32.
	None Evidence = iota
	// SomeZeros means that at least a tenth of the 16-bit units have a zero as their high byte. The
	// spaces in Russian or Greek text are enough for that, but so is much data that is not UTF-16.
	SomeZeros
	// ManyZeros means that at least a quarter of the 16-bit units have a zero as their high byte.
	ManyZeros
	// ByteOrderMark means that the bytes start with a byte-order mark.
	ByteOrderMark
)

// Detect returns the label of the encoding that head seems to be in, and the evidence for that label.
// After a byte-order mark the label is "UTF-16" or "UTF-32", since the mark gives a decoder the order.
// Without a mark the label is "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE" or empty.
//
// Detect reads all of head, which may be cut anywhere. It does not check that the text is valid.
func Detect(head []byte) (label string, evidence Evidence) {
	startsWith := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	// UTF-32 is tested first, because its little-endian mark starts with the mark of UTF-16.
	case startsWith("\xff\xfe\x00\x00") || startsWith("\x00\x00\xfe\xff"):
		return "UTF-32", ByteOrderMark
	case startsWith("\xff\xfe") || startsWith("\xfe\xff"):
		return "UTF-16", ByteOrderMark
	case bytes.IndexByte(head, 0) < 0:
		return "", None
	case isUTF32(head, binary.LittleEndian):
		return "UTF-32LE", ManyZeros
	case isUTF32(head, binary.BigEndian):
		return "UTF-32BE", ManyZeros
	}
	return detectByZeros(head)
}

// The controls below BEL are rare in text, and such small numbers are common in binary data.
const lowestInText = '\a'

// isUTF32 reports whether head has a few units of 32 bits, and each of them is a character that text may have.
func isUTF32(head []byte, order binary.ByteOrder) bool {
	const fewestUnits = 2
	for at := 0; at+4 <= len(head); at += 4 {
		if unit := order.Uint32(head[at:]); unit < lowestInText || unit > unicode.MaxRune {
			return false
		}
	}
	return len(head) >= 4*fewestUnits
}

// detectByZeros recognises UTF-16 by its ASCII and Latin-1 characters. The high byte of each such
// character is zero, so the place of the zeros shows the byte order.
func detectByZeros(head []byte) (label string, evidence Evidence) {
	var littleEndian, bigEndian, asciiPairs, others int
	isPrintable := func(b byte) bool { return ' ' <= b && b <= '~' }
	for i := 0; i+1 < len(head); i += 2 {
		switch first, second := head[i], head[i+1]; {
		case first >= lowestInText && second == 0:
			littleEndian++
		case first == 0 && second >= lowestInText:
			bigEndian++
		case isPrintable(first) && isPrintable(second):
			asciiPairs++
		default:
			others++
		}
	}
	label = "UTF-16LE"
	if bigEndian > littleEndian {
		label = "UTF-16BE"
	}

	const (
		fewestZeros = 3 // One or two zeros may be chance.
		// A character such as U+4E00 has a zero as its low byte, so a few units may point to the other order.
		agreeingForEachOther = 8
	)
	agreeing, other := max(littleEndian, bigEndian), min(littleEndian, bigEndian)
	switch units := len(head) / 2; {
	case agreeing < fewestZeros || other > agreeing/agreeingForEachOther:
		return "", None
	// Under half of the ideographs look like two ASCII bytes. A list of names that each end in NUL has few other units.
	case asciiPairs >= agreeing/2 && asciiPairs > 4*others:
		return "", None
	case agreeing >= units/4:
		return label, ManyZeros
	case agreeing >= units/10:
		return label, SomeZeros
	}
	return "", None
}

// StartsLittleEndian reports whether UTF-16 text starts with two ASCII characters in little-endian order. RFC 2781
// makes text with no byte-order mark big-endian, but browsers and Windows mean little-endian, and this
// test tells them apart.
func StartsLittleEndian(head []byte) bool {
	isPlain := func(b byte) bool { return (' ' <= b && b <= '~') || ('\b' <= b && b <= '\r') }
	return len(head) >= 4 && isPlain(head[0]) && isPlain(head[2]) && head[1]|head[3] == 0
}
