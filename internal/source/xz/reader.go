// Package xz reads the xz format, with the LZMA2 filter that xz uses by default.
//
// The package exists so that a stranger's file cannot choose how much memory reading it takes. The reader holds one
// window, which grows only as output fills it, and allocates nothing for a block or a symbol.
// The code follows "The .xz File Format", version 1, and the specification in the LZMA SDK.
package xz

import (
	"bufio"
	"bytes"
	"cmp"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"hash"
	"hash/crc32"
	"hash/crc64"
	"io"
	"slices"
)

// Magic starts an xz stream.
const Magic = "\xfd7zXZ\x00"

// ErrWindow reports a block that asks for a larger window than the reader allows.
var ErrWindow = errors.New("the xz data asks for too large a window")

var (
	errDamaged = errors.New("the xz data is damaged")
	errFilter  = errors.New("the xz data uses a filter other than LZMA2; unpack it first")
	errCheck   = errors.New("the xz data uses an unknown kind of checksum; unpack it first")
)

// Reader reads one or more xz streams. It returns io.ErrUnexpectedEOF for input that is cut short.
type Reader struct {
	in        countingReader
	maxWindow int
	chunks    chunkReader
	// step reads the part of the file that comes next, and chooses the step after it.
	step  func(*Reader) error
	ready []byte // output that Read has not yet returned
	err   error  // the error to return once ready is used up

	checkKind byte
	check     hash.Hash // the checksum of the block's output, or nil if the stream has none
	block     block
	blocks    blockList
}

// block has what is known of the block that is being read.
type block struct {
	start, dataStart uint64 // the offsets in the input of the header and of the data
	output           uint64 // how many bytes the block has given
	// claimed has the lengths of the data and of the output as the header gives them, with 0 for one that it
	// omits.
	claimed [2]uint64
}

// blockList is a count and a checksum of the lengths of a stream's blocks. The index at the end of the stream
// repeats those lengths. To compare checksums takes no memory for each block, as a real list would.
type blockList struct {
	count, sum uint64
}

func (l *blockList) add(length, output uint64) {
	const prime = 1099511628211 // This is the prime of the FNV hash.
	l.count, l.sum = l.count+1, ((l.sum^length)*prime^output)*prime
}

// NewReader returns a reader of the xz data in r. The reader refuses a window of more than maxWindow bytes.
func NewReader(r io.Reader, maxWindow int) *Reader {
	z := &Reader{in: countingReader{Reader: bufio.NewReader(r)}, maxWindow: maxWindow, step: (*Reader).startStream}
	z.chunks.in = &z.in
	return z
}

func (z *Reader) Read(p []byte) (int, error) {
	for len(z.ready) == 0 {
		if z.err != nil {
			return 0, z.err
		}
		z.err = z.step(z)
	}
	n := copy(p, z.ready)
	z.ready = z.ready[n:]
	return n, nil
}

func (z *Reader) startStream() error {
	if err := z.in.expect([]byte(Magic)); err != nil {
		return err
	}
	z.in.sum = 0
	flags, err := z.in.take(2)
	if err != nil {
		return err
	}
	reserved := flags[0]
	z.checkKind, z.blocks = flags[1], blockList{}
	z.step = (*Reader).startBlock
	if err := z.in.expectSum(); err != nil {
		return err
	}
	switch binary.BigEndian.Uint16([]byte{reserved, z.checkKind}) {
	case 0x00:
		z.check = nil
	case 0x01:
		z.check = crc32.NewIEEE()
	case 0x04:
		z.check = crc64.New(crc64.MakeTable(crc64.ECMA))
	case 0x0A:
		z.check = sha256.New()
	default:
		return errCheck
	}
	return nil
}

// startBlock reads a block's header. If it finds the stream's index there instead, it ends the stream.
func (z *Reader) startBlock() error {
	z.in.sum, z.block = 0, block{start: z.in.count}
	quarterLength, err := z.in.ReadByte()
	if err != nil {
		return err
	}
	if quarterLength == 0 {
		return z.endStream()
	}
	header, err := z.in.take(4*int(quarterLength) - 1)
	if err != nil {
		return err
	}
	windowSize, problem := z.parseBlockHeader(header)
	if err := cmp.Or(z.in.expectSum(), problem); err != nil {
		return err
	}
	z.chunks.startBlock(windowSize)
	z.block.dataStart, z.step = z.in.count, (*Reader).readBlock
	return nil
}

func (z *Reader) parseBlockHeader(header []byte) (windowSize int, err error) {
	const lzma2 = "\x21\x01" // the filter's number, and the length of its properties
	flags, rest := header[0], header[1:]
	for i := range z.block.claimed {
		if flags&(0x40<<i) != 0 {
			length, n := binary.Uvarint(rest)
			z.block.claimed[i], rest = length, rest[max(n, 0):]
		}
	}
	rest, isLZMA2 := bytes.CutPrefix(rest, []byte(lzma2))
	if !isLZMA2 || flags&0x3F != 0 || len(rest) == 0 {
		return 0, errFilter
	}
	const largestCode = 40
	code := min(rest[0], largestCode)
	size := uint64(2|code&1) << (code/2 + 11)
	if size > uint64(z.maxWindow) {
		return 0, ErrWindow
	}
	return int(size), nil
}

func (z *Reader) readBlock() (err error) {
	z.ready, err = z.chunks.next()
	z.block.output += uint64(len(z.ready))
	if z.check != nil {
		z.check.Write(z.ready)
	}
	if err == io.EOF {
		return z.endBlock()
	}
	return err
}

func (z *Reader) endBlock() error {
	b := &z.block
	for i, length := range [...]uint64{z.in.count - b.dataStart, b.output} {
		if b.claimed[i] != 0 && b.claimed[i] != length {
			return errDamaged
		}
	}
	var sum []byte
	if z.check != nil {
		sum = z.check.Sum(z.chunks.buffer[:0])
		z.check.Reset()
	}
	if len(sum) < sha256.Size {
		slices.Reverse(sum) // The format stores a CRC lowest byte first.
	}
	z.blocks.add(z.in.count-b.start+uint64(len(sum)), b.output)
	z.step = (*Reader).startBlock
	if err := z.in.expectPadding(); err != nil {
		return err
	}
	return z.in.expect(sum)
}

// endStream reads the index, whose first byte has been taken, and the footer.
func (z *Reader) endStream() error {
	var listed blockList
	count, err := binary.ReadUvarint(&z.in)
	for err == nil && listed.count < min(count, z.blocks.count) {
		var length, output uint64
		length, err = binary.ReadUvarint(&z.in)
		if err == nil {
			output, err = binary.ReadUvarint(&z.in)
		}
		listed.add(length, output)
	}
	if err == nil && (listed != z.blocks || count != listed.count) {
		err = errDamaged
	}
	if err != nil {
		return err
	}
	if err := cmp.Or(z.in.expectPadding(), z.in.expectSum()); err != nil {
		return err
	}
	footer := [12]byte{9: z.checkKind, 10: 'Y', 11: 'Z'}
	binary.LittleEndian.PutUint32(footer[4:], uint32((z.in.count-z.block.start)/4-1))
	binary.LittleEndian.PutUint32(footer[:], crc32.ChecksumIEEE(footer[4:10]))
	z.step = (*Reader).skipPadding
	return z.in.expect(footer[:])
}

// skipPadding passes over the zeros that may follow a stream, four at a time.
func (z *Reader) skipPadding() error {
	first, err := z.in.Peek(1)
	if err != nil {
		return err
	}
	if first[0] != 0 {
		return z.startStream()
	}
	return z.in.expect([]byte{0, 0, 0, 0})
}
