package xz

import "encoding/binary"

// probability is the chance, out of certainty, that the next bit in some context is 0.
// It is stored as its difference from one half, so that the zero value is the start value.
type probability int16

const (
	probabilityBits = 11
	certainty       = 1 << probabilityBits
	// adaptationShift sets how far each bit moves the probability of its context.
	adaptationShift = 5
)

// rangeDecoder reads the bits of one chunk. Past the end of its data it reads
// zeros, so the caller checks overran once for each symbol, not for each bit.
type rangeDecoder struct {
	data        []byte
	next        int
	width, code uint32
}

// rangeStart is the number of bytes that start a chunk's data: a zero, and the four bytes of the first code.
const rangeStart = 5

func (d *rangeDecoder) start(data []byte) {
	var first [rangeStart]byte
	copy(first[:], data)
	*d = rangeDecoder{data: data, next: rangeStart, width: 1<<32 - 1, code: binary.BigEndian.Uint32(first[1:])}
}

// overran reports whether the decoder has read past the end of its data.
func (d *rangeDecoder) overran() bool { return d.next > len(d.data) }

// endsCleanly reports whether the symbols read so far used up the data exactly.
func (d *rangeDecoder) endsCleanly() bool {
	d.refill()
	return d.next == len(d.data) && d.code == 0 && d.data[0] == 0
}

func (d *rangeDecoder) refill() {
	if d.width < 1<<24 {
		d.width, d.code = d.width<<8, d.code<<8
		if d.next < len(d.data) {
			d.code |= uint32(d.data[d.next])
		}
		d.next++
	}
}

// bit reads one bit, and adjusts p so that this value of the bit becomes more likely.
func (d *rangeDecoder) bit(p *probability) uint32 {
	d.refill()
	chance := uint32(*p + certainty/2)
	bound := d.width >> probabilityBits * chance
	if d.code < bound {
		d.width = bound
		*p += probability((certainty - chance) >> adaptationShift)
		return 0
	}
	d.width, d.code = d.width-bound, d.code-bound
	*p -= probability(chance >> adaptationShift)
	return 1
}

// tree reads a number below len(contexts), which is a power of two. It reads the highest bit first, and the bits
// read so far choose the context of the next bit.
func (d *rangeDecoder) tree(contexts []probability) uint32 {
	node := uint32(1)
	for node < uint32(len(contexts)) {
		node = node<<1 | d.bit(&contexts[node])
	}
	return node - uint32(len(contexts))
}

// reverseTree is like tree, but reads count bits, lowest first.
func (d *rangeDecoder) reverseTree(contexts []probability, count uint32) (value uint32) {
	node := uint32(1)
	for i := range count {
		bit := d.bit(&contexts[node])
		node, value = node<<1|bit, value|bit<<i
	}
	return value
}

// evenBits reads count bits for which 0 and 1 are equally likely, highest first.
func (d *rangeDecoder) evenBits(count uint32) (value uint32) {
	for range count {
		d.refill()
		d.width, value = d.width>>1, value<<1
		if d.code >= d.width {
			d.code, value = d.code-d.width, value|1
		}
	}
	return value
}
