package recording

import (
	"bufio"
	"encoding/binary"
	"errors"
	"math/bits"
)

const xzMagic = "\xfd7zXZ\x00"

// xzGuard passes xz data on, and refuses a block that asks for too large a
// dictionary. The xz package has no such limit and would allocate up to 4 GiB.
// The guard follows only the framing, and leaves all other checks to that package.
type xzGuard struct {
	in *bufio.Reader
	// next measures the part that starts the input, and sets next for the one after.
	next func() (int, error)

	left      int    // bytes of the current part
	position  int    // bytes passed, for the padding to a multiple of four
	checkSize int    // of the check after each block
	numbers   uint64 // left in the index
}

func (g *xzGuard) Read(p []byte) (n int, err error) {
	if g.next == nil {
		g.next = g.streamHeader
	}
	for g.left == 0 {
		if g.left, err = g.next(); err != nil {
			return 0, err
		}
	}
	n, err = g.in.Read(p[:min(len(p), g.left)])
	g.left, g.position = g.left-n, (g.position+n)%4
	return n, unexpected(err)
}

func (g *xzGuard) peek(n int) ([]byte, error) {
	b, err := g.in.Peek(n)
	return b, unexpected(err)
}

func (g *xzGuard) streamHeader() (int, error) {
	const length = 12
	if first, err := g.in.Peek(1); err != nil {
		return 0, err
	} else if first[0] == 0 { // padding between streams
		return 4, nil
	}
	header, err := g.peek(length)
	if err != nil {
		return 0, err
	}
	if g.checkSize, g.next = 0, g.blockHeader; header[7]&0x0F != 0 {
		g.checkSize = 4 << ((header[7]&0x0F - 1) / 3)
	}
	return length, nil
}

func (g *xzGuard) blockHeader() (int, error) {
	first, err := g.peek(1)
	if err != nil {
		return 0, err
	}
	if first[0] == 0 {
		g.next = g.indexCount
		return 1, nil
	}
	header, err := g.peek(4 * (int(first[0]) + 1))
	if err != nil {
		return 0, err
	}
	// The flags announce up to two sizes. The one filter that the package reads follows.
	rest := header[2:]
	for range bits.OnesCount8(header[1] >> 6) {
		_, n := binary.Uvarint(rest)
		rest = rest[max(n, 0):]
	}
	const lzma2 = "\x21\x01"
	if len(rest) <= len(lzma2) || string(rest[:len(lzma2)]) != lzma2 || header[1]&3 != 0 {
		return 0, errors.New("the xz data is damaged, or uses a filter other than LZMA2")
	}
	if size := rest[len(lzma2)]; size > 40 || uint64(2|size&1)<<(size/2+11) > MaxWindow {
		return 0, errWindow
	}
	g.next = g.chunk
	return len(header), nil
}

func (g *xzGuard) chunk() (int, error) {
	header, err := g.peek(1)
	if err != nil {
		return 0, err
	}
	if header[0] == 0 {
		g.next = g.blockHeader
		return 1 + -(g.position+1)&3 + g.checkSize, nil
	}
	sizeAt, length := 1, 3
	if header[0] >= 0x80 { // compressed; from 0xC0 on it has a byte of properties
		sizeAt, length = 3, 5+int(header[0]>>6&1)
	}
	if header, err = g.peek(length); err != nil {
		return 0, err
	}
	return length + int(binary.BigEndian.Uint16(header[sizeAt:])) + 1, nil
}

func (g *xzGuard) indexCount() (int, error) {
	count, n, err := g.number()
	g.numbers, g.next = 2*count, g.indexRest
	return n, err
}

func (g *xzGuard) indexRest() (int, error) {
	const checksum, footer = 4, 12
	if g.numbers == 0 {
		g.next = g.streamHeader
		return -g.position&3 + checksum + footer, nil
	}
	g.numbers--
	_, n, err := g.number()
	return n, err
}

func (g *xzGuard) number() (uint64, int, error) {
	b, err := g.peek(binary.MaxVarintLen64) // the footer is longer, so these are there
	value, n := binary.Uvarint(b)
	if err == nil && n <= 0 {
		err = errors.New("the xz index is damaged")
	}
	return value, max(n, 0), err
}
