package recording

import (
	"bufio"
	"errors"
	"io"
	"runtime/debug"

	"github.com/klauspost/compress/zstd"
)

// zstdReader reads zstd data in the memory of one window. The decoder keeps its window from
// frame to frame, but takes a new one for a frame that needs more, and the old one would stay
// in memory beside it. So the decoder gets the input in parts, each ending before such a frame.
type zstdReader struct {
	frames  zstdFrames
	decoder *zstd.Decoder // nil between two parts
}

func newZstdReader(r io.Reader) *zstdReader {
	return &zstdReader{frames: zstdFrames{in: bufio.NewReader(r)}}
}

func (z *zstdReader) Read(p []byte) (n int, err error) {
	if z.decoder == nil {
		// With a concurrency of one the decoder starts no goroutine, and so needs no closing.
		z.decoder, err = zstd.NewReader(&z.frames, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(MaxWindow), zstd.WithDecoderMaxMemory(MaxWindow))
		if err != nil {
			return 0, err
		}
	}
	n, err = z.decoder.Read(p)
	switch {
	case errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return n, errWindow
	case err == io.EOF && z.frames.outgrown:
		z.decoder, z.frames.outgrown, z.frames.window = nil, false, 0
		debug.FreeOSMemory()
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

	window   uint64 // the largest window so far
	passed   uint64 // a bound on the output so far, and so on how much of that window is in use
	outgrown bool   // the next frame needs a larger window, and the memory of the old one matters
}

func (f *zstdFrames) Read(p []byte) (int, error) {
	if f.left == 0 && f.inFrame {
		f.left = f.measureBlock()
	} else if f.left == 0 {
		f.left = f.measureFrameHeader()
	}
	if f.outgrown {
		return 0, io.EOF
	}
	n, err := f.in.Read(p[:min(int64(len(p)), f.left)])
	f.left -= int64(n)
	return n, err
}

// theRest is the length that is passed on when a header cannot be read, so that the decoder reports why.
const theRest = 1 << 62

func (f *zstdFrames) measureFrameHeader() int64 {
	var header zstd.Header
	for n, err := 1, io.ErrUnexpectedEOF; err != nil; n++ {
		head, peekErr := f.in.Peek(n)
		if peekErr != nil || err != io.ErrUnexpectedEOF {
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
	const worthFreeing = 4 << 20
	if window > f.window && min(f.window, f.passed) >= worthFreeing {
		f.outgrown, f.passed = true, 0
		return 0
	}
	f.window, f.inFrame, f.hasChecksum = max(f.window, window), true, header.HasCheckSum
	return int64(header.HeaderSize)
}

func (f *zstdFrames) measureBlock() int64 {
	const headerLength, checksumLength, runOfOneByte, mostOutput = 3, 4, 1, 128 << 10
	b, err := f.in.Peek(headerLength)
	if err != nil {
		return theRest
	}
	header := int64(b[0]) | int64(b[1])<<8 | int64(b[2])<<16
	isLast, kind, length := header&1 != 0, header>>1&3, header>>3
	if kind == runOfOneByte {
		length = 1
	}
	if isLast && f.hasChecksum {
		length += checksumLength
	}
	f.inFrame, f.passed = !isLast, f.passed+mostOutput
	return headerLength + length
}
