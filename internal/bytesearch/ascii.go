package bytesearch

import (
	"encoding/binary"
	"unicode/utf8"
)

const highBits = 0x8080808080808080

// IsASCII reports whether text has no high byte.
func IsASCII(text []byte) bool {
	if len(text) < 8 {
		var all byte
		for _, b := range text {
			all |= b
		}
		return all < utf8.RuneSelf
	}
	for rest := text; len(rest) > 8; rest = rest[8:] {
		if binary.LittleEndian.Uint64(rest)&highBits != 0 {
			return false
		}
	}
	return binary.LittleEndian.Uint64(text[len(text)-8:])&highBits == 0
}

// ASCIILength returns the number of bytes before the first high byte of text. It is made for long texts, of which it
// tests 32 bytes at a time.
func ASCIILength(text []byte) int {
	rest, order := text, binary.LittleEndian
	for len(rest) >= 32 {
		if (order.Uint64(rest)|order.Uint64(rest[8:])|order.Uint64(rest[16:])|order.Uint64(rest[24:]))&highBits != 0 {
			break
		}
		rest = rest[32:]
	}
	for len(rest) > 0 && rest[0] < utf8.RuneSelf {
		rest = rest[1:]
	}
	return len(text) - len(rest)
}
