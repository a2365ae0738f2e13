package kernel

import (
	"encoding/binary"
	"math"
	"math/bits"
)

const esc = 0x1B

// block is how many bytes are classified at a time.
const block = 64

// classes says which bytes of a block can play each part in a control sequence. Bit i of a field stands for byte
// i.
type classes struct {
	escape, bracket uint64 // ESC and [
	parameter       uint64 // the bytes 3/0 to 3/15
	final           uint64 // the bytes 4/0 to 7/14, except h, l and p
	plain           uint64 // plain ASCII
}

// classifyPortable is classify without assembly.
func classifyPortable(src *[block]byte, c *classes) {
	*c = classes{}
	for i := 0; i < block; i += 8 {
		word := binary.LittleEndian.Uint64(src[i:])
		x, low := word&^highBits, ^word&highBits
		// The multiplication collects the high bits of the eight bytes into the top byte.
		gather := func(marks uint64) uint64 { return (marks & low) * 0x0002040810204081 >> 56 << i }
		between := func(first, last byte) uint64 { return atLeast(x, first) &^ atLeast(x, last+1) }
		c.escape |= gather(between(esc, esc))
		c.bracket |= gather(between('[', '['))
		c.parameter |= gather(between('0', '?'))
		c.final |= gather(between('@', '~') &^ (between('h', 'h') | between('l', 'l') | between('p', 'p')))
		c.plain |= gather(between(' ', '~') | between('\b', '\r'))
	}
}

// CopySequences copies plain ASCII that has simple control sequences in it. It copies the sequences too if keep is
// set, and drops them otherwise. A sequence is simple if it has no intermediate and its final is not h, l or p.
// Those three finals set a terminal's modes or reset the terminal, which can change how later bytes are decoded.
func CopySequences(dst, src []byte, keep bool) (nDst, nSrc int) {
	var c classes
	// Runs are copied sixteen bytes at a time, which may reach past the block, so both buffers must have two
	// blocks left.
	for nSrc+2*block <= len(src) && nDst+2*block <= len(dst) {
		in := (*[2 * block]byte)(src[nSrc:])
		classify((*[block]byte)(in[:]), &c)
		// starts marks the ESC of each ESC [. Adding a bit just after the [ makes a carry run through the
		// parameters, so ends marks the byte that should be each sequence's final.
		starts := c.escape & (c.bracket >> 1)
		ends := (starts<<2 + c.parameter) &^ c.parameter
		inSequence := ends<<1 - starts
		// n is how many bytes of the block are read. They end before the first byte that is not plain, or before
		// the start of a sequence that is not simple or that the end of the block cuts off.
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
		// Copy each run of kept bytes. firsts and lasts mark the first and last byte of every run.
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
