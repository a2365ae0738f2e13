// Package kernel has the inner loops that turn runs of text into UTF-8. They know
// nothing of the decoder's state. Each stops at a byte that it has no entry for,
// or near the end of either buffer, and may write past what it counts.
//
// Plain ASCII here means the graphic characters, SPACE and the format effectors.
package kernel

import (
	"encoding/binary"
	"math/bits"
)

const so, si, del = 0x0E, 0x0F, 0x7F

// Char is up to three bytes of UTF-8, first byte lowest, with their number
// in the top byte. A kernel stores all four bytes and moves on by that number.
// Zero stops the kernel.
type Char uint32

// PassOver is the Char of a byte that is read and adds nothing.
const PassOver Char = 1

// ByteTable has the character of each byte.
type ByteTable [0x100]Char

// PairTable has the characters of a two-byte set, by PairIndex.
type PairTable [0x80 * 0x80]Char

// PairIndex ignores the eighth bit of both bytes.
func PairIndex(lead, trail byte) int { return int(lead&0x7F)<<7 | int(trail&0x7F) }

// CharOf returns zero for text that is too long.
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

// Len returns the number of bytes.
func (r Char) Len() int { return int(r >> 24) }

// AppendTo appends the UTF-8.
func (r Char) AppendTo(dst []byte) []byte {
	return binary.LittleEndian.AppendUint32(dst, uint32(r))[:len(dst)+r.Len()]
}

// IsFormatEffector reports whether b is BS, HT, LF, VT, FF or CR.
func IsFormatEffector(b byte) bool { return b-'\b' <= '\r'-'\b' }

// Prints reports whether b is graphic ASCII or SPACE.
func Prints(b byte) bool { return b-' ' < del-' ' }

// IsPlain reports whether b is plain ASCII.
func IsPlain(b byte) bool { return Prints(b) || IsFormatEffector(b) }

const (
	eachByte = 0x0101010101010101
	highBits = 0x80 * eachByte
)

// atLeast sets the high bit of each byte of x that is at least b. A byte that
// has its high bit set may spoil the answer for those after it.
func atLeast(x uint64, b byte) uint64 { return x + uint64(0x80-b)*eachByte }

// printStops marks the first of eight bytes that does not print, if any.
func printStops(x uint64) uint64 { return (x | atLeast(x, del) | ^atLeast(x, ' ')) & highBits }

// plainStops marks the first of eight bytes that is not plain, if any.
func plainStops(x uint64) uint64 {
	return (x | atLeast(x, del) | ^(atLeast(x, ' ') | atLeast(x, '\b')&^atLeast(x, '\r'+1))) & highBits
}

// PrintableLen returns the length of the graphic ASCII that starts src.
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

// CopyPrintable copies graphic ASCII and SPACE.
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

// copyPlainPortable copies graphic ASCII and format effectors.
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

// expandPortable maps each byte through t.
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

// expandBesideASCIIPortable copies words of plain ASCII, until other bytes come thick.
func expandBesideASCIIPortable(dst, src []byte, t *ByteTable) (nDst, nSrc int) {
	const dense = 32 // bytes that are then looked up one by one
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
			if nDst, nSrc = nDst+d, nSrc+s; s < dense {
				break
			}
			continue
		}
		n := bits.TrailingZeros64(first) / 8
		n += bits.TrailingZeros64(second) / 8 * (n / 8) // with no branch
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

// expandShiftingPortable maps each byte through in, or after SO through out,
// until SI. Both tables have PassOver for those two.
func expandShiftingPortable(dst, src []byte, in, out *ByteTable, isOut bool) (nDst, nSrc int, endsOut bool) {
	tables, current := [2]*ByteTable{out, in}, uint32(si) // indexed by the low bit of SO and SI
	if isOut {
		current = uint32(so)
	}
	for ; nSrc < len(src) && nDst+4 <= len(dst); nSrc++ {
		// Words in such text are short, so a branch on the shifts would often be mispredicted.
		b := uint32(src[nSrc])
		isShift := -((((b | 1) ^ uint32(si)) - 1) >> 31) // all ones, or zero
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

// expandPairsPortable maps two-byte characters through t. half is 0 for GL, 0x80 for GR.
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

// A Signal is up to four bytes, first byte lowest, that change between ASCII and
// a two-byte set. Text in GR has none: its Signal tests a high bit and has no length.
type Signal struct{ mask, value, length uint32 }

// GRSignals returns the signals of text that has ASCII in GL and its pairs in GR.
func GRSignals() (enter, leave Signal) { return Signal{mask: 0x80, value: 0x80}, Signal{mask: 0x80} }

// SignalOf returns the signal of one to four bytes, packed with the first lowest.
func SignalOf(packed uint32) Signal {
	length := uint32(bits.Len32(packed)+7) / 8
	return Signal{mask: uint32(1<<(8*uint64(length)) - 1), value: packed, length: length}
}

func (s Signal) starts(src []byte) bool {
	return len(src) >= 4 && binary.LittleEndian.Uint32(src)&s.mask == s.value
}

// Mixture describes text that alternates between ASCII and a two-byte set.
type Mixture struct {
	Pairs        *PairTable
	Enter, Leave Signal
	// Again, unless 0, is four bytes that designate the set where it already is,
	// as ISO-2022-CN does on each line.
	Again uint32
	Half  byte // 0x80 if the pairs are in GR
}

// expandMixedPortable reads a Mixture.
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
		switch inPairs = c.Enter.starts(src[nSrc:]); {
		case inPairs:
			nSrc += int(c.Enter.length)
		case c.Again != 0 && (Signal{mask: 1<<32 - 1, value: c.Again}).starts(src[nSrc:]):
			nSrc += 4
		default:
			return nDst, nSrc, false
		}
	}
}
