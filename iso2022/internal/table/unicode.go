package table

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"
)

// These are UTF-16 and UTF-32, each in both byte orders.
var (
	UTF16LE = Units{"UTF-16LE", readUTF16LE, appendUTF16LE}
	UTF16BE = Units{"UTF-16BE", readUTF16BE, appendUTF16BE}
	UTF32LE = Units{"UTF-32LE", readUTF32LE, appendUTF32LE}
	UTF32BE = Units{"UTF-32BE", readUTF32BE, appendUTF32BE}
)

var (
	// UTF16Signatures are the byte-order marks of UTF-16.
	UTF16Signatures = []Signature{{"\xff\xfe", &UTF16LE}, {"\xfe\xff", &UTF16BE}}
	// UTF32Signatures are the byte-order marks of UTF-32.
	UTF32Signatures = []Signature{{"\xff\xfe\x00\x00", &UTF32LE}, {"\x00\x00\xfe\xff", &UTF32BE}}
	// AnySignatures are the marks that a stream of unknown encoding may start with. The mark of UTF-32LE comes first,
	// because it starts with the mark of UTF-16LE. The mark of UTF-32BE is left out, because a NUL at the start of a
	// stream would otherwise have to wait for the next byte.
	AnySignatures = []Signature{{"\xff\xfe\x00\x00", &UTF32LE}, {"\xff\xfe", &UTF16LE}, {"\xfe\xff", &UTF16BE}}
)

// UnitsNamed returns the encoding that ESC % and name lead to, or nil if that is not UTF-16 or UTF-32. The high byte
// comes first. UCS-2 is read as UTF-16 and UCS-4 as UTF-32, which agree with them on every character.
func UnitsNamed(name []byte) *Units {
	switch string(name) {
	case "/@", "/C", "/E", "/J", "/K", "/L":
		return &UTF16BE
	case "/A", "/D", "/F":
		return &UTF32BE
	}
	return nil
}

func readUTF16LE(src []byte) (rune, int) { return readUTF16(src, 1) }
func readUTF16BE(src []byte) (rune, int) { return readUTF16(src, 0) }

// readUTF16 reads one character, as Units.Read does. high is the index of the higher byte in each unit of two bytes.
func readUTF16(src []byte, high int) (rune, int) {
	if len(src) < 2 {
		return 0, 0
	}
	first := rune(src[high])<<8 | rune(src[1-high])
	switch {
	case !utf16.IsSurrogate(first):
		return first, 2
	case first >= 0xDC00: // The second half of a surrogate pair has no first half.
		return BadUnit, 2
	case len(src) < 4:
		return 0, 0
	}
	if r := utf16.DecodeRune(first, rune(src[2+high])<<8|rune(src[3-high])); r != utf8.RuneError {
		return r, 4
	}
	return BadUnit, 2
}

func appendUTF16LE(dst []byte, r rune) ([]byte, bool) {
	return appendUTF16(dst, r, binary.LittleEndian), true
}

func appendUTF16BE(dst []byte, r rune) ([]byte, bool) {
	return appendUTF16(dst, r, binary.BigEndian), true
}

// appendUTF16 appends r as one unit, or as a surrogate pair if r is beyond U+FFFF.
func appendUTF16(dst []byte, r rune, order binary.AppendByteOrder) []byte {
	if r > 0xFFFF {
		var first rune
		first, r = utf16.EncodeRune(r)
		dst = order.AppendUint16(dst, uint16(first))
	}
	return order.AppendUint16(dst, uint16(r))
}

func readUTF32LE(src []byte) (rune, int) { return readUTF32(src, binary.LittleEndian) }
func readUTF32BE(src []byte) (rune, int) { return readUTF32(src, binary.BigEndian) }

// readUTF32 reads one character, as Units.Read does.
func readUTF32(src []byte, order binary.ByteOrder) (rune, int) {
	if len(src) < 4 {
		return 0, 0
	}
	if r := rune(order.Uint32(src)); utf8.ValidRune(r) {
		return r, 4
	}
	return BadUnit, 4
}

func appendUTF32LE(dst []byte, r rune) ([]byte, bool) {
	return binary.LittleEndian.AppendUint32(dst, uint32(r)), true
}

func appendUTF32BE(dst []byte, r rune) ([]byte, bool) {
	return binary.BigEndian.AppendUint32(dst, uint32(r)), true
}
