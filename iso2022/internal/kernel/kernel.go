// Package kernel has the inner loops, called kernels, that turn runs of text into UTF-8. A kernel knows nothing of
// the decoder's state. It stops at the first byte that it cannot handle, or near the end of either buffer, and
// returns how far it got, so that the caller can go on by a slower path. A kernel may overwrite bytes of dst
// beyond the count that it returns.
//
// In this package, "printable" means graphic ASCII and SPACE, and "plain ASCII" means the printable bytes and the
// format effectors.
package kernel

import (
	"encoding/binary"
	"math/bits"
)

const (
	so  = 0x0E
	si  = 0x0F
	del = 0x7F
)

// Char holds one character as up to three bytes of UTF-8. The first byte is in the lowest bits, and the top byte
// has the number of bytes. A kernel can then store all four bytes at once and advance by that number. The zero
// Char means that there is no entry, and stops a kernel.
type Char uint32

// PassOver is the Char for a byte that a kernel should consume without writing any text. Its length is zero.
const PassOver Char = 1

// ByteTable gives the character that each byte stands for.
type ByteTable [0x100]Char

// PairTable has the characters of a two-byte set, indexed by [PairIndex].
type PairTable [0x80 * 0x80]Char

// PairIndex returns the index of a two-byte character in a [PairTable]. It ignores the eighth bit of both bytes,
// so one table serves for GL and GR.
func PairIndex(lead, trail byte) int { return int(lead&0x7F)<<7 | int(trail&0x7F) }

// CharOf returns the Char for text. It returns zero if text is empty or has more than three bytes.
func CharOf(text string) Char {
	if len(text) > 3 {
		return 0
	}
	r := Char(len(text)) << 24
	for i := range len(text) {
		r |= Char(text[i]) << (8 * i)
	}
	return r
}

// Len returns the number of bytes of UTF-8 in r.
func (r Char) Len() int { return int(r >> 24) }

// AppendTo appends the UTF-8 of r to dst.
func (r Char) AppendTo(dst []byte) []byte {
	return binary.LittleEndian.AppendUint32(dst, uint32(r))[:len(dst)+r.Len()]
}

// IsFormatEffector reports whether b is BS, HT, LF, VT, FF or CR.
func IsFormatEffector(b byte) bool { return b-'\b' <= '\r'-'\b' }

// Prints reports whether b is graphic ASCII or SPACE.
func Prints(b byte) bool { return b-' ' < del-' ' }

// IsPlain reports whether b is plain ASCII.
func IsPlain(b byte) bool { return Prints(b) || IsFormatEffector(b) }

// These constants let one operation on a 64-bit word test eight bytes. A byte multiplied by eachByte fills a word.
const (
	eachByte = 0x0101010101010101
	highBits = 0x80 * eachByte
)

// atLeast returns a word in which the high bit of each byte says whether that byte of x is at least b. A byte of x
// that has its own high bit set may carry into the next byte, so the answers from such a byte on are not reliable.
func atLeast(x uint64, b byte) uint64 { return x + uint64(0x80-b)*eachByte }

// printStops returns zero if all eight bytes of x are printable. Otherwise the lowest set bit of the result is the
// high bit of the first byte that is not printable.
func printStops(x uint64) uint64 { return (x | atLeast(x, del) | ^atLeast(x, ' ')) & highBits }

// plainStops is like printStops, but finds the first byte that is not plain ASCII.
func plainStops(x uint64) uint64 {
	return (x | atLeast(x, del) | ^(atLeast(x, ' ') | atLeast(x, '\b')&^atLeast(x, '\r'+1))) & highBits
}

// PrintableLen returns the number of printable bytes at the start of src.
func PrintableLen(src []byte) (n int) {
	for ; n+8 <= len(src); n += 8 {
		if stops := printStops(binary.LittleEndian.Uint64(src[n:])); stops != 0 {
			return n + bits.TrailingZeros64(stops)/8
		}
	}
	for n < len(src) && Prints(src[n]) {
		n++
	}
	return n
}

// CopyPrintable copies the printable bytes at the start of src to dst, and returns their number.
func CopyPrintable(dst, src []byte) (n int) {
	src = src[:min(len(src), len(dst))]
	dst = dst[:len(src)]
	for ; n+8 <= len(src); n += 8 {
		x := binary.LittleEndian.Uint64(src[n : n+8])
		binary.LittleEndian.PutUint64(dst[n:n+8], x)
		if stops := printStops(x); stops != 0 {
			return n + bits.TrailingZeros64(stops)/8
		}
	}
	return n + copy(dst[n:], src[n:n+PrintableLen(src[n:])])
}

// copyPlainPortable is [CopyPlain] without assembly.
func copyPlainPortable(dst, src []byte) (n int) {
	src = src[:min(len(src), len(dst))]
	dst = dst[:len(src)]
	for ; n+8 <= len(src); n += 8 {
		x := binary.LittleEndian.Uint64(src[n : n+8])
		binary.LittleEndian.PutUint64(dst[n:n+8], x)
		if stops := plainStops(x); stops != 0 {
			return n + bits.TrailingZeros64(stops)/8
		}
	}
	for ; n < len(src) && IsPlain(src[n]); n++ {
		dst[n] = src[n]
	}
	return n
}

// expandPortable is [Expand] without assembly.
func expandPortable(dst, src []byte, t *ByteTable) (nDst, nSrc int) {
	for ; nSrc < len(src) && nDst+4 <= len(dst); nSrc++ {
		text := t[src[nSrc]]
		if text == 0 {
			break
		}
		binary.LittleEndian.PutUint32(dst[nDst:nDst+4], uint32(text))
		nDst += text.Len()
	}
	return nDst, nSrc
}

// expandBesideASCIIPortable is [ExpandBesideASCII] without assembly. It copies 16 bytes at a time, and looks up
// only the first byte among them that is not plain ASCII. Where more than three of the 16 are high bytes, it is
// faster to look up every byte.
func expandBesideASCIIPortable(dst, src []byte, t *ByteTable) (nDst, nSrc int) {
	const dense = 32 // the number of bytes to look up one by one where high bytes are frequent
	for nSrc+dense <= len(src) && nDst+4*dense <= len(dst) {
		in, out := (*[16]byte)(src[nSrc:]), (*[24]byte)(dst[nDst:])
		x, y := binary.LittleEndian.Uint64(in[:]), binary.LittleEndian.Uint64(in[8:])
		binary.LittleEndian.PutUint64(out[:], x)
		binary.LittleEndian.PutUint64(out[8:], y)
		first, second := plainStops(x), plainStops(y)
		if first|second == 0 {
			nDst, nSrc = nDst+16, nSrc+16
			continue
		}
		if bits.OnesCount64(x&highBits|y&highBits>>1) > 3 {
			d, s := expandPortable(dst[nDst:], src[nSrc:nSrc+dense], t)
			nDst, nSrc = nDst+d, nSrc+s
			if s < dense {
				break
			}
			continue
		}
		n := bits.TrailingZeros64(first) / 8
		// The second word counts only if the whole first word is plain. Multiplying by n/8 avoids a branch.
		n += bits.TrailingZeros64(second) / 8 * (n / 8)
		text := t[in[n&15]]
		if text == 0 {
			break
		}
		binary.LittleEndian.PutUint32(out[n&15:], uint32(text))
		nDst, nSrc = nDst+n+text.Len(), nSrc+n+1
	}
	d, s := expandPortable(dst[nDst:], src[nSrc:], t)
	return nDst + d, nSrc + s
}

// expandShiftingPortable is [ExpandShifting] without assembly. isOut says that the text starts after SO.
func expandShiftingPortable(dst, src []byte, in, out *ByteTable, isOut bool) (nDst, nSrc int, endsOut bool) {
	// current is the latest shift. Its low bit, which is 0 for SO and 1 for SI, selects the table.
	tables, current := [2]*ByteTable{out, in}, uint32(si)
	if isOut {
		current = uint32(so)
	}
	for ; nSrc < len(src) && nDst+4 <= len(dst); nSrc++ {
		// The runs between shifts are short, so the processor would often mispredict a branch on the shifts. The
		// code uses a mask instead.
		b := uint32(src[nSrc])
		isShift := -((((b | 1) ^ uint32(si)) - 1) >> 31) // all ones if b is SO or SI, and otherwise zero
		current ^= (current ^ b) & isShift
		text := tables[current&1][b]
		if text == 0 {
			break
		}
		binary.LittleEndian.PutUint32(dst[nDst:nDst+4], uint32(text))
		nDst += text.Len()
	}
	return nDst, nSrc, current == uint32(so)
}

// expandPairsPortable is [ExpandPairs] without assembly.
func expandPairsPortable(dst, src []byte, t *PairTable, half byte) (nDst, nSrc int) {
	for ; nSrc+2 <= len(src) && nDst+4 <= len(dst); nSrc += 2 {
		lead, trail := src[nSrc]^half, src[nSrc+1]^half
		text := t[PairIndex(lead, trail)]
		if text == 0 || lead|trail >= 0x80 {
			break
		}
		binary.LittleEndian.PutUint32(dst[nDst:nDst+4], uint32(text))
		nDst += text.Len()
	}
	return nDst, nSrc
}

// A Signal is the sign that text changes from ASCII to a two-byte set, or back. Usually it is a designation or a
// shift of up to four bytes, which the kernel consumes. Text with its two-byte set in GR has no such bytes, so its
// Signal only tests the high bit of the next byte, and has the length zero.
type Signal struct{ mask, value, length uint32 }

// GRSignals returns the signals for text that has ASCII in GL and a two-byte set in GR, as EUC has.
func GRSignals() (enter, leave Signal) { return Signal{mask: 0x80, value: 0x80}, Signal{mask: 0x80} }

// SignalOf returns the Signal for a sequence of one to four bytes. packed has the first byte in its lowest bits.
func SignalOf(packed uint32) Signal {
	length := uint32(bits.Len32(packed)+7) / 8
	return Signal{mask: uint32(1<<(8*uint64(length)) - 1), value: packed, length: length}
}

// starts reports whether src starts with the signal. It returns false if src has fewer than four bytes.
func (s Signal) starts(src []byte) bool {
	return len(src) >= 4 && binary.LittleEndian.Uint32(src)&s.mask == s.value
}

// Mixture describes text that alternates between ASCII and a two-byte set.
type Mixture struct {
	Pairs        *PairTable // the two-byte set
	Enter, Leave Signal     // the signals that start and end a run of two-byte characters
	// Again, unless it is 0, is a designation of four bytes that puts the set into the slot where it already is.
	// ISO-2022-CN repeats such a designation on each line, and the kernel passes over it.
	Again uint32
	Half  byte // 0 if the two-byte set is in GL, and 0x80 if it is in GR
}

// expandMixedPortable is [ExpandMixed] without assembly. inPairs says that the text starts in the two-byte set.
func expandMixedPortable(dst, src []byte, c *Mixture, inPairs bool) (nDst, nSrc int, endsInPairs bool) {
	for {
		if inPairs {
			d, s := expandPairsPortable(dst[nDst:], src[nSrc:], c.Pairs, c.Half)
			nDst, nSrc = nDst+d, nSrc+s
			if !c.Leave.starts(src[nSrc:]) {
				return nDst, nSrc, true
			}
			nSrc += int(c.Leave.length)
		}
		n := copyPlainPortable(dst[nDst:], src[nSrc:])
		nDst, nSrc = nDst+n, nSrc+n
		inPairs = c.Enter.starts(src[nSrc:])
		switch {
		case inPairs:
			nSrc += int(c.Enter.length)
		case c.Again != 0 && (Signal{mask: 1<<32 - 1, value: c.Again}).starts(src[nSrc:]):
			nSrc += 4
		default:
			return nDst, nSrc, false
		}
	}
}
