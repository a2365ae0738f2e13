package kernel

import (
	"encoding/binary"
	"math"
	"math/bits"
)

const esc = 0x1B

// block is how many bytes are classified at a time.
const block = 64

// classes has a bit for each byte of a block.
type classes struct {
	escape, bracket uint64
	parameter       uint64 // 3/0 to 3/15
	final           uint64 // 4/0 to 7/14, but for h, l and p
	plain           uint64
}

func classifyPortable(src *[block]byte, c *classes) {
	*c = classes{}
	for i := 0; i < block; i += 8 {
		word := binary.LittleEndian.Uint64(src[i:])
		x, low := word&^highBits, ^word&highBits
		gather := func(marks uint64) uint64 { return (marks & low) * 0x0002040810204081 >> 56 << i }
		between := func(first, last byte) uint64 { return atLeast(x, first) &^ atLeast(x, last+1) }
		c.escape |= gather(between(esc, esc))
		c.bracket |= gather(between('[', '['))
		c.parameter |= gather(between('0', '?'))
		c.final |= gather(between('@', '~') &^ (between('h', 'h') | between('l', 'l') | between('p', 'p')))
		c.plain |= gather(between(' ', '~') | between('\b', '\r'))
	}
}

// CopySequences copies plain ASCII, and copies or drops the simple control sequences in it: those with
// no intermediate, whose final is not h, l or p, with which a terminal sets modes and resets.
func CopySequences(dst, src []byte, keep bool) (nDst, nSrc int) {
	var c classes
	// A run is copied sixteen bytes at a time, which may go past the block.
	for nSrc+2*block <= len(src) && nDst+2*block <= len(dst) {
		in := (*[2 * block]byte)(src[nSrc:])
		classify((*[block]byte)(in[:]), &c)
		// The sum carries a bit from each start through its parameters, to the byte that should be its final.
		starts := c.escape & (c.bracket >> 1)
		ends := (starts<<2 + c.parameter) &^ c.parameter
		inSequence := ends<<1 - starts
		// It goes as far as the first byte that is not plain, or the start of a sequence that is bad or cut off.
		n := bits.TrailingZeros64(^(c.plain | starts))
		if bad := ends &^ c.final; bad != 0 {
			n = min(n, bits.Len64(starts&(bad&-bad-1))-1)
		}
		if bits.OnesCount64(starts) != bits.OnesCount64(ends) {
			n = min(n, bits.Len64(starts)-1)
		}
		if n <= 0 {
			break
		}
		kept := uint64(math.MaxUint64) >> (block - n)
		if !keep {
			kept &^= inSequence
		}
		firsts, lasts := kept&^(kept<<1), kept&^(kept>>1)
		for ; firsts != 0; firsts, lasts = firsts&(firsts-1), lasts&(lasts-1) {
			first := bits.TrailingZeros64(firsts)
			length := bits.TrailingZeros64(lasts) + 1 - first
			for i := 0; i < length; i += 16 {
				*(*[16]byte)(dst[nDst+i:]) = *(*[16]byte)(in[(first+i)&(block-1):])
			}
			nDst += length
		}
		nSrc += n
	}
	return nDst, nSrc
}
