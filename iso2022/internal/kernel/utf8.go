package kernel

import (
	"encoding/binary"
	"math/bits"
	"unicode/utf8"
)

// copyUTF8Portable is [CopyUTF8] without assembly.
func copyUTF8Portable(dst, src []byte) int {
	return copy(dst, src[:UTF8Len(src[:min(len(src), len(dst))], true)])
}

// UTF8Len returns the length of the valid UTF-8 at the start of src. It stops at any C1 control. If withASCII is
// set it accepts plain ASCII, and otherwise it stops at any ASCII byte.
func UTF8Len(src []byte, withASCII bool) (n int) {
	for n < len(src) {
		if n+8 <= len(src) {
			// The first three cases match the bit patterns of two three-byte characters, of one three-byte
			// character, and of one two-byte character. The lead byte 0xC2 is left to the slow path, since it
			// starts the C1 controls.
			switch x := binary.LittleEndian.Uint64(src[n : n+8]); {
			case x&0xC0C0F0_C0C0F0 == 0x8080E0_8080E0 && allowsEveryTrail(byte(x)) && allowsEveryTrail(byte(x>>24)):
				n += 6
				continue
			case x&0xC0C0F0 == 0x8080E0 && allowsEveryTrail(byte(x)):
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
		if (size == 1 && !(withASCII && IsPlain(src[n]))) || (size > 1 && r < 0xA0) {
			break
		}
		n += size
	}
	return n
}

// allowsEveryTrail reports whether any trail byte may follow the lead byte of a three-byte character. That is
// false for 0xE0, which could start an overlong form, and for 0xED, which could start a surrogate.
func allowsEveryTrail(lead byte) bool { return 1<<(lead&0x0F)&(1<<0x0|1<<0xD) == 0 }
