package source

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"example.com/iso2022/internal/source/xz"
	"example.com/iso2022/internal/stream"
)

// MaxWindow is the most bytes of earlier output that zstd or xz data may refer back to. It is the window that zstd
// --long uses, and twice the window of xz -9.
const MaxWindow = 128 << 20

var (
	errWindow = fmt.Errorf("the compressed data asks for a window of more than %d MiB; unpack it first", MaxWindow>>20)
	errZip    = errors.New("this is a zip archive; unpack it first, as with unzip -p")
	errLZ4    = errors.New("this is LZ4 data; unpack it first, as with lz4 -dc")
)

// decompress returns a source for the unpacked data if s is compressed, and otherwise returns s.
func Decompress(s *Source) (*Source, error) {
	switch {
	case s.Matches(HasPrefix(gzipMagic)):
		unzipped, err := newGzipReader(s)
		return s.over(unzipped), ownError(err)
	case s.Matches(isBzip2):
		return s.over(newBzip2Reader(s)), nil
	case s.Matches(HasPrefix("\x28\xb5\x2f\xfd")) || s.Matches(isSkippableFrame): // pzstd starts with a skippable frame.
		return s.over(newZstdReader(s)), nil
	case s.Matches(HasPrefix(xz.Magic)):
		return s.over(xzReader{xz.NewReader(s, MaxWindow)}), nil
	case s.Matches(HasPrefix("PK\x03\x04")) || s.Matches(HasPrefix("PK\x05\x06")):
		return nil, errZip
	}
	return s, nil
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

type xzReader struct{ *xz.Reader }

func (z xzReader) Read(p []byte) (int, error) {
	n, err := z.Reader.Read(p)
	if errors.Is(err, xz.ErrWindow) {
		err = errWindow
	}
	return n, err
}

func ownError(err error) error {
	if errors.Is(err, io.ErrUnexpectedEOF) {
		return stream.ErrCutShort
	}
	return err
}
