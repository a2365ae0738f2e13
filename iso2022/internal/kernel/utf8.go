package kernel

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// copyUTF8Portable copies sound UTF-8 other than controls, and plain ASCII.
func copyUTF8Portable(dst, src []byte) int {
	return copy(dst, src[:UTF8Len(src[:min(len(src), len(dst))], true)])
}

// UTF8Len returns the length of the sound UTF-8 other than controls that starts src, with plain ASCII if asked.
func UTF8Len(src []byte, withASCII bool) (n int) {
	for n < len(src) {
		if n+8 <= len(src) {
			switch x := binary.LittleEndian.Uint64(src[n : n+8]); {
			case x&0xC0C0F0_C0C0F0 == 0x8080E0_8080E0 && hasPlainRange(byte(x)) && hasPlainRange(byte(x>>24)):
				n += 6
				continue
			case x&0xC0C0F0 == 0x8080E0 && hasPlainRange(byte(x)):
				n += 3
				continue
			case x&0xC0E0 == 0x80C0 && byte(x) > 0xC2:
				n += 2
				continue
			case withASCII && IsPlain(byte(x)):
				n += bits.TrailingZeros64(plainStops(x)) / 8
				continue
			}
		}
		r, size := utf8.DecodeRune(src[n:])
		if size == 1 && !(withASCII && IsPlain(src[n])) || size > 1 && r < 0xA0 {
			break
		}
		n += size
	}
	return n
}

// hasPlainRange is false of the two leads of three bytes after which not every trail byte may come.
func hasPlainRange(lead byte) bool { return 1<<(lead&0x0F)&(1<<0x0|1<<0xD) == 0 }
