package source

import (
	"bufio"
	"bytes"
	"io"
	"math/bits"

	"github.com/klauspost/compress/zstd"
)

const zstdMagic = "\x28\xb5\x2f\xfd"

// The decoder keeps its window from frame to frame, but allocates a new one for a frame that needs more, and the old
// window stays in memory until the runtime returns it to the system. So the frames are changed on their way to the
// decoder, in such a way that a file causes at most two large windows:
//   - The first large window is rounded up to a multiple of windowStep, so that slightly larger frames fit it too.
//   - Before a frame that does not fit, a new decoder gets emptyFrameOfMaxWindow. A later frame uses only as much of
//     that window as the frame asks for, and the pages that no frame has used take no real memory.
//
// The first window is not simply the largest, because the garbage collector counts all of a window as live, and lets
// as much garbage gather.
const (
	largeWindow = 8 << 20 // No level that zstd offers by default asks for more than this.
	windowStep  = 16 << 20

	// emptyFrameOfMaxWindow has no flags, the byte for a window of 128 MiB, and a last block with no bytes.
	emptyFrameOfMaxWindow = zstdMagic + "\x00" + "\x88" + "\x01\x00\x00"
)

// zstdReader reads zstd data. It replaces the decoder when the first large window is outgrown, so that the collection
// which the larger window sets off can free the first.
type zstdReader struct {
	frames  zstdFrames
	decoder *zstd.Decoder // nil until a read needs one
}

func newZstdReader(r io.Reader) (io.Reader, error) {
	return &zstdReader{frames: zstdFrames{in: bufio.NewReader(r)}}, nil
}

func (z *zstdReader) Read(p []byte) (n int, err error) {
	if z.decoder == nil {
		// With a concurrency of one the decoder starts no goroutine, and so needs no closing.
		z.decoder, err = zstd.NewReader(&z.frames,
			zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow), zstd.WithDecoderMaxMemory(maxWindow))
		if err != nil {
			return 0, err
		}
	}
	n, err = z.decoder.Read(p)
	if err == io.EOF && z.frames.outgrown {
		z.decoder, z.frames.outgrown = nil, false
		z.frames.window, z.frames.inserted = maxWindow, []byte(emptyFrameOfMaxWindow)
		return n, nil
	}
	return n, err
}

// zstdFrames passes zstd data on, and follows only the lengths of its frames and blocks (RFC 8878).
// It leaves all checks to the decoder.
type zstdFrames struct {
	in *bufio.Reader

	left        int64 // bytes to pass before the next header
	inFrame     bool  // the next header is a block's
	hasChecksum bool  // the frame ends in a checksum

	inserted []byte // bytes to pass before the input
	window   uint64 // the large window that the decoder has been told of, or 0
	outgrown bool   // the next frame needs a larger window, so the input ends here for the current decoder
	isLZ4    bool   // the next frame is one of LZ4, whose files may start with the same skippable frames
}

func (f *zstdFrames) Read(p []byte) (int, error) {
	switch {
	case f.left > 0 || len(f.inserted) > 0:
	case f.inFrame:
		f.left = f.measureBlock()
	default:
		f.left = f.measureFrameHeader()
	}
	if len(f.inserted) > 0 {
		n := copy(p, f.inserted)
		f.inserted = f.inserted[n:]
		return n, nil
	}
	if f.outgrown {
		return 0, io.EOF
	}
	if f.isLZ4 {
		return 0, errLZ4
	}
	n, err := f.in.Read(p[:min(int64(len(p)), f.left)])
	f.left -= int64(n)
	return n, err
}

// theRest is the length that is passed on when a header cannot be read, so that the decoder reports the fault.
const theRest = 1 << 62

// measureFrameHeader looks at the header of the next frame, and returns how many bytes of input to pass on for it.
func (f *zstdFrames) measureFrameHeader() int64 {
	const lz4Magic, legacyLZ4Magic = "\x04\x22\x4d\x18", "\x02\x21\x4c\x18"
	var header zstd.Header
	for n, err := 1, io.ErrUnexpectedEOF; err != nil; n++ {
		head, peekErr := f.in.Peek(n)
		if peekErr != nil || err != io.ErrUnexpectedEOF {
			f.isLZ4 = bytes.HasPrefix(head, []byte(lz4Magic)) || bytes.HasPrefix(head, []byte(legacyLZ4Magic))
			return theRest
		}
		err = header.Decode(head)
	}
	if header.Skippable {
		return int64(header.HeaderSize) + int64(header.SkippableSize)
	}
	window := header.WindowSize
	if header.SingleSegment {
		window = header.FrameContentSize
	}
	grows := window > max(f.window, largeWindow) && window <= maxWindow
	if grows && f.window != 0 {
		f.outgrown = true
		return 0
	}
	f.inFrame, f.hasChecksum = true, header.HasCheckSum
	if !grows {
		return int64(header.HeaderSize)
	}
	f.window = (window + windowStep - 1) / windowStep * windowStep
	return int64(header.HeaderSize - f.replaceWindow(header.SingleSegment))
}

// replaceWindow takes the start of a frame's header from the input, up to and with the byte that gives the window.
// It puts a copy in f.inserted, with f.window as the window, and returns the number of bytes taken. The header of a
// single-segment frame has no byte for the window, so the copy gains one.
func (f *zstdFrames) replaceWindow(isSingleSegment bool) (taken int) {
	const magicAndFlags = 5
	const singleSegmentFlag, smallestExponent = 0x20, 10
	start, _ := f.in.Peek(magicAndFlags) // The caller has seen the whole header.
	exponent := bits.Len64(f.window) - 1
	eighths := f.window >> (exponent - 3) & 7
	f.inserted = append(bytes.Clone(start), byte(exponent-smallestExponent)<<3|byte(eighths))
	f.inserted[magicAndFlags-1] &^= singleSegmentFlag
	taken = magicAndFlags
	if !isSingleSegment {
		taken++
	}
	_, _ = f.in.Discard(taken) // This cannot fail, because the whole header is buffered.
	return taken
}

// measureBlock returns the length of the next block, with its header, and with the frame's checksum if the block
// is the last.
func (f *zstdFrames) measureBlock() int64 {
	const headerLength, checksumLength = 3, 4
	const runOfOneByte = 1
	b, err := f.in.Peek(headerLength)
	if err != nil {
		return theRest
	}
	header := int64(b[0]) | int64(b[1])<<8 | int64(b[2])<<16
	isLast := header&1 != 0
	kind, length := header>>1&3, header>>3
	if kind == runOfOneByte {
		length = 1
	}
	if isLast && f.hasChecksum {
		length += checksumLength
	}
	f.inFrame = !isLast
	return headerLength + length
}
