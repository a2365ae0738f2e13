package xz

import (
	"cmp"
	"encoding/binary"
	"io"
)

// These are the kinds of chunk, as a chunk's first byte gives them. From compressedChunk on, each kind resets
// what its name says, and also all that the kinds before it reset.
const (
	endOfChunks      = 0x00
	storedNewWindow  = 0x01
	storedChunk      = 0x02
	compressedChunk  = 0x80
	newModel         = 0xA0
	newProperties    = 0xC0
	compressedWindow = 0xE0
)

// chunkReader reads the LZMA2 data of one block after another.
type chunkReader struct {
	in         *countingReader
	window     window
	windowSize int // the size that the block's header asks for

	// A block must start a new window, and a new window needs new properties.
	hasWindow, hasProperties bool
	properties               properties
	model                    model

	left      int // how many bytes the current chunk has yet to give
	isStored  bool
	bits      rangeDecoder
	buffer    [1 << 16]byte // holds the data that bits reads
	cutBy     error         // why buffer holds only the start of the chunk, or nil
	matchLeft int           // the bytes still to copy of a match that crosses the end of a page
}

func (c *chunkReader) startBlock(windowSize int) { c.windowSize, c.hasWindow = windowSize, false }

// next returns more of the block's bytes, which are borrowed. It may return bytes
// with an error, and returns io.EOF at the end of the block.
func (c *chunkReader) next() ([]byte, error) {
	if c.left == 0 {
		if err := c.startChunk(); err != nil {
			return nil, err
		}
	}
	room := c.window.room()
	room = room[:min(len(room), c.left)]
	if c.isStored {
		n, err := c.in.Read(room)
		c.window.advance(n)
		c.left -= n
		return room[:n], unexpected(err)
	}
	n, err := c.decode(room)
	c.left -= n
	switch {
	case err != nil || c.left > 0:
	case c.cutBy != nil:
		err = c.cutBy
	case c.matchLeft > 0 || !c.bits.endsCleanly():
		err = errDamaged
	}
	return room[:n], err
}

func (c *chunkReader) startChunk() error {
	header, err := c.in.take(1)
	if err != nil {
		return err
	}
	kind := header[0]
	switch {
	case kind == endOfChunks:
		return io.EOF
	case kind == storedNewWindow || kind >= compressedWindow:
		c.window.reset(c.windowSize)
		c.hasWindow, c.hasProperties = true, false
	case !c.hasWindow || (kind > storedChunk && kind < compressedChunk):
		return errDamaged
	}
	length, err := c.readLength()
	c.left, c.isStored = length, kind < compressedChunk
	if err != nil || c.isStored {
		return err
	}
	c.left += int(kind&0x1F) << 16
	return c.startCompressedChunk(kind)
}

func (c *chunkReader) readLength() (int, error) {
	b, err := c.in.take(2)
	if err != nil {
		return 0, err
	}
	return int(binary.BigEndian.Uint16(b)) + 1, nil
}

func (c *chunkReader) startCompressedChunk(kind byte) error {
	length, err := c.readLength()
	if err != nil {
		return err
	}
	if kind >= newProperties {
		b, err := c.in.take(1)
		if err != nil {
			return err
		}
		c.properties, c.hasProperties = parseProperties(b[0])
	}
	if !c.hasProperties {
		return errDamaged
	}
	if kind >= newModel {
		c.model = model{}
	}
	// A chunk that is cut short still gives the symbols that it has.
	n, err := io.ReadFull(c.in, c.buffer[:length])
	c.bits.start(c.buffer[:n])
	c.cutBy = unexpected(err)
	return nil
}

// decode fills room, which is part of the window, and returns how many of the bytes are valid.
func (c *chunkReader) decode(room []byte) (n int, err error) {
	d, m := &c.bits, &c.model
	w := &c.window
	for n < len(room) {
		added := 0
		switch position := uint(w.end) & (1<<c.properties.positionBits - 1); {
		case c.matchLeft > 0:
			added = w.repeat(room[n:min(len(room), n+c.matchLeft)], int(m.distances[0])+1)
			c.matchLeft -= added
		case d.bit(&m.isMatch[m.history][position]) == 0:
			room[n], added = m.readLiteral(d, c.properties, w), 1
		default:
			c.matchLeft = m.readMatch(d, position)
			if m.distances[0] >= uint32(w.filled) && !d.overran() {
				return n, errDamaged
			}
		}
		if d.overran() {
			return n, cmp.Or(c.cutBy, errDamaged)
		}
		w.advance(added)
		n += added
	}
	return n, nil
}
