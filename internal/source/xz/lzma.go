package xz

// properties say which bits choose the context of a literal or a match.
// LZMA's specification calls them lc, lp and pb.
type properties struct{ previousByteBits, literalPositionBits, positionBits uint }

// maxContextBits is LZMA2's limit on positionBits, and on the sum of the other two properties.
const maxContextBits = 4

func parseProperties(b byte) (p properties, ok bool) {
	p = properties{uint(b % 9), uint(b / 9 % 5), uint(b / 45)}
	return p, p.previousByteBits+p.literalPositionBits <= maxContextBits && p.positionBits <= maxContextBits
}

// history sums up the kinds of the last few symbols. LZMA's specification calls it the state. A value of
// firstAfterMatch or more means that the last symbol was a match, and not a literal.
type history uint8

const histories, firstAfterMatch = 12, 7

var afterLiteral = [histories]history{0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 4, 5}

// then returns the history after a match, which depends only on whether a literal came before the match.
func (h history) then(ifLiteral, ifMatch history) history {
	if h < firstAfterMatch {
		return ifLiteral
	}
	return ifMatch
}

const shortestMatch = 2

// model is all that an LZMA decoder has learnt from the symbols so far. The zero value is the model at the start.
type model struct {
	history history
	// distances has the distances of the last four matches, the latest first. Each is stored as the distance minus
	// one.
	distances [4]uint32

	isMatch, isLongRepeat                  [histories][1 << maxContextBits]probability
	isRepeat, isOlder, isThirdOn, isFourth [histories]probability
	newLength, repeatLength                lengthModel
	distanceSlot                           [4][64]probability
	middleDistance                         [115]probability
	lowDistanceBits                        [16]probability
	literals                               [1 << maxContextBits][3][0x100]probability
}

type lengthModel struct {
	isLonger, isLongest probability
	short, medium       [1 << maxContextBits][8]probability
	long                [0x100]probability
}

func (m *lengthModel) read(d *rangeDecoder, position uint) int {
	switch {
	case d.bit(&m.isLonger) == 0:
		return shortestMatch + int(d.tree(m.short[position][:]))
	case d.bit(&m.isLongest) == 0:
		return shortestMatch + 8 + int(d.tree(m.medium[position][:]))
	}
	return shortestMatch + 16 + int(d.tree(m.long[:]))
}

// readLiteral reads one byte of output. Straight after a match, the byte that would have continued the match is
// part of the context, for as long as its bits agree with the bits that are read.
func (m *model) readLiteral(d *rangeDecoder, p properties, w *window) byte {
	var previous byte
	if w.filled > 0 {
		previous = w.from(1)[0]
	}
	position := uint(w.end) & (1<<p.literalPositionBits - 1)
	contexts := &m.literals[position<<p.previousByteBits|uint(previous)>>(8-p.previousByteBits)]
	node := uint32(1)
	if m.history >= firstAfterMatch {
		expected := uint32(w.from(int(m.distances[0]) + 1)[0])
		for agree := true; agree && node < 0x100; expected <<= 1 {
			expectedBit := expected >> 7 & 1
			bit := d.bit(&contexts[1+expectedBit][node])
			node, agree = node<<1|bit, bit == expectedBit
		}
	}
	for node < 0x100 {
		node = node<<1 | d.bit(&contexts[0][node])
	}
	m.history = afterLiteral[m.history]
	return byte(node)
}

// readMatch returns the length of a match, and leaves its distance in m.distances[0].
func (m *model) readMatch(d *rangeDecoder, position uint) (length int) {
	h, age := m.history, 0
	switch {
	case d.bit(&m.isRepeat[h]) == 0:
		length = m.newLength.read(d, position)
		m.history = h.then(7, 10)
		m.distances = [4]uint32{m.readDistance(d, length), m.distances[0], m.distances[1], m.distances[2]}
		return length
	case d.bit(&m.isOlder[h]) == 0:
		if d.bit(&m.isLongRepeat[h][position]) == 0 {
			m.history = h.then(9, 11)
			return 1
		}
	case d.bit(&m.isThirdOn[h]) == 0:
		age = 1
	default:
		age = 2 + int(d.bit(&m.isFourth[h]))
	}
	for ; age > 0; age-- {
		m.distances[age], m.distances[age-1] = m.distances[age-1], m.distances[age]
	}
	m.history = h.then(8, 11)
	return m.repeatLength.read(d, position)
}

// readDistance reads the distance of a match. It first reads a slot, which gives the two highest bits of the
// distance and their position, and then reads the other bits.
func (m *model) readDistance(d *rangeDecoder, length int) uint32 {
	const firstMiddleSlot, firstFarSlot = 4, 14
	const lowBits = 4
	slot := d.tree(m.distanceSlot[min(length-shortestMatch, len(m.distanceSlot)-1)][:])
	if slot < firstMiddleSlot {
		return slot
	}
	otherBits := slot/2 - 1
	distance := (2 | slot&1) << otherBits
	if slot < firstFarSlot {
		return distance + d.reverseTree(m.middleDistance[distance-slot:], otherBits)
	}
	distance += d.evenBits(otherBits-lowBits) << lowBits
	return distance + d.reverseTree(m.lowDistanceBits[:], lowBits)
}
