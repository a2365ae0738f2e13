package bytesearch

import (
	"encoding/binary"
	"unicode/utf8"
)

// IsASCII reports whether text has no high byte.
func IsASCII(text []byte) bool {
	const highBits = 0x8080808080808080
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
