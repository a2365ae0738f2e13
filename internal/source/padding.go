package source

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"io"
)

// This file lets gzip and bzip2 data end in zeros, as their own commands do. Tapes and tar pad a file in that way.

const gzipMagic = "\x1f\x8b\x08"

var errTrailingGarbage = errors.New("the compressed data is followed by other bytes")

// skipPadding reads the rest of in. It returns io.EOF if the rest is all zeros, and otherwise another error.
func skipPadding(in *bufio.Reader) error {
	for {
		b, err := in.ReadByte()
		if err != nil {
			return err
		}
		if b != 0 {
			return errTrailingGarbage
		}
	}
}

// gzipReader reads gzip members one by one, so that it can look at what follows each member.
type gzipReader struct {
	in     *bufio.Reader
	member gzip.Reader
	err    error // io.EOF between two members
	ended  bool  // no member follows, so err is final
}

func newGzipReader(r io.Reader) (io.Reader, error) {
	z := &gzipReader{in: bufio.NewReader(r)}
	return z, z.startMember()
}

func (z *gzipReader) startMember() error {
	next, err := z.in.Peek(1)
	if err != nil {
		return err
	}
	if next[0] != gzipMagic[0] {
		return skipPadding(z.in)
	}
	err = z.member.Reset(z.in)
	z.member.Multistream(false)
	return err
}

func (z *gzipReader) Read(p []byte) (n int, err error) {
	for n == 0 && len(p) > 0 {
		if z.err == io.EOF && !z.ended {
			z.err = z.startMember()
			z.ended = z.err != nil
		}
		if z.err != nil {
			return 0, z.err
		}
		n, z.err = z.member.Read(p)
	}
	return n, nil
}

// bzip2Input gives bzip2 data to the decoder, and ends at zeros that follow a stream. The decoder does not say
// where a stream ends, so bzip2Input watches for the stream's last bits.
type bzip2Input struct {
	*bufio.Reader
	older, newer uint64 // the last 128 bits that were read
}

// newBzip2Reader relies on the decoder's use of ReadByte, by which it never reads past the bits that it needs.
func newBzip2Reader(r io.Reader) (io.Reader, error) {
	return bzip2.NewReader(&bzip2Input{Reader: bufio.NewReader(r)}), nil
}

func (in *bzip2Input) ReadByte() (byte, error) {
	b, err := in.Reader.ReadByte()
	if err == nil && b == 0 && in.isAfterStream() {
		return 0, skipPadding(in.Reader)
	}
	in.older, in.newer = in.older<<8|in.newer>>56, in.newer<<8|uint64(b)
	return b, err
}

// isAfterStream reports whether the last bits are the mark of a stream's end, a checksum, and up to seven bits that
// fill the byte.
func (in *bzip2Input) isAfterStream() bool {
	const endMark, markMask = 0x177245385090, 1<<48 - 1
	const checksumBits = 32
	beforeChecksum := in.older<<checksumBits | in.newer>>checksumBits
	for filling := range 8 {
		if beforeChecksum>>filling&markMask == endMark {
			return true
		}
	}
	return false
}
