package source

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/klauspost/compress/zstd"

	"example.com/iso2022/internal/source/xz"
	"example.com/iso2022/internal/stream"
)

// maxWindow is the most bytes of earlier output that zstd or xz data may refer back to. It is the window that zstd
// --long uses, and twice the window of xz -9. A window takes memory in addition to what the rest of the program uses.
const maxWindow = 128 << 20

// ErrZip is the error of Decompress for a zip archive, of which it consumes nothing.
var ErrZip = errors.New("this is a zip archive; unpack it first, as with unzip -p")

var (
	errWindow = fmt.Errorf("the compressed data asks for a window of more than %d MiB; unpack it first", maxWindow>>20)
	errLZ4    = errors.New("this is LZ4 data; unpack it first, as with lz4 -dc")
)

// Decompress returns a Source of the decompressed bytes if s has gzip, bzip2, zstd or xz data, and otherwise returns
// s. The result has the options of s, and is live if s is. Compressed data that is truncated ends with
// [stream.ErrCutShort].
//
// Zeros may follow gzip and bzip2 data, and may follow xz data in groups of four. Any other trailing bytes are an
// error, which comes after all the output. LZ4 data can start with the same skippable frame as zstd data, and then
// gives an error too.
//
// An input is examined only once, and the result is never decompressed again.
//
// The Watch is called as it is for any Source, and never by a read that has been left running. A method that gives
// up on silence counts the time of decompression as silence, just as if another process were decompressing.
func Decompress(s *Source) (*Source, error) {
	if s.decompressed == nil {
		in, err := s.examine()
		if err != nil {
			return nil, err
		}
		s.decompressed, in.decompressed = in, in
	}
	if s.decompressed == s.input {
		return s, nil
	}
	return &Source{input: s.decompressed, options: s.options}, nil
}

// examine returns an input of the decompressed bytes, which is the input of s if that is not compressed.
func (s *Source) examine() (*input, error) {
	d := &decompressor{compressed: &Source{input: s.input, options: s.options}}
	switch {
	case s.Matches(HasPrefix(gzipMagic)):
		d.open = newGzipReader
	case s.Matches(isBzip2):
		d.open = newBzip2Reader
	case s.Matches(HasPrefix(zstdMagic)), s.Matches(isSkippableFrame): // pzstd starts with a skippable frame.
		d.open = newZstdReader
	case s.Matches(HasPrefix(xz.Magic)):
		d.open = func(r io.Reader) (io.Reader, error) { return xz.NewReader(r, maxWindow), nil }
	case s.Matches(HasPrefix("PK\x03\x04")), s.Matches(HasPrefix("PK\x05\x06")):
		return nil, ErrZip
	default:
		return s.input, s.contextError() // A test that the context has ended proves nothing.
	}
	return &input{r: d, decompressor: d, isLive: s.isLive}, d.start()
}

// decompressor reads the decompressed bytes of a Source, and gives the same errors for every compression.
type decompressor struct {
	compressed *Source
	open       func(io.Reader) (io.Reader, error)
	output     io.Reader // nil after the compressed Source has gone back to its start
}

func (d *decompressor) start() (err error) {
	d.output, err = d.open(d.compressed)
	return ownError(err)
}

func (d *decompressor) Read(p []byte) (int, error) {
	if d.output == nil {
		if err := d.start(); err != nil {
			return 0, err
		}
	}
	n, err := d.output.Read(p)
	return n, ownError(err)
}

// ownError replaces an error of another package with this package's equivalent, if there is one.
func ownError(err error) error {
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF):
		return stream.ErrCutShort
	case errors.Is(err, xz.ErrWindow),
		errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		return errWindow
	}
	return err
}

func isBzip2(head []byte) Match {
	if len(head) < 4 {
		return min(HasPrefix("BZh")(head), Maybe)
	}
	if head[3] < '1' || head[3] > '9' {
		return No
	}
	const block, end = "1AY&SY", "\x17rE8P\x90"
	return max(HasPrefix("BZh"+string(head[3])+block)(head), HasPrefix("BZh"+string(head[3])+end)(head))
}

// isSkippableFrame tests for a frame that zstd passes over. Its sixteen signatures are "P*M" to "_*M" and CAN, and
// its length follows. Text in the place of that length would stand for more than any real frame has.
func isSkippableFrame(head []byte) Match {
	const headerLength, longest = 8, 128 << 20
	switch {
	case len(head) > 0 && (head[0]&0xF0 != 'P' || HasPrefix("*M\x18")(head[1:]) == No):
		return No
	case len(head) < len("P*M\x18"):
		return Maybe
	case len(head) < headerLength:
		return Likely
	case binary.LittleEndian.Uint32(head[4:]) >= longest:
		return No
	}
	return Yes
}
