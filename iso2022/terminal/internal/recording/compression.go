package recording

import (
	"errors"
	"fmt"

	"example.com/iso2022/internal/source/xz"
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
func decompress(s *source) (*source, error) {
	switch {
	case s.is(hasPrefix(gzipMagic)):
		unzipped, err := newGzipReader(s)
		return s.over(unzipped), ownError(err)
	case s.is(isBzip2):
		return s.over(newBzip2Reader(s)), nil
	case s.is(hasPrefix("\x28\xb5\x2f\xfd")) || s.is(isSkippableFrame): // pzstd starts with a skippable frame.
		return s.over(newZstdReader(s)), nil
	case s.is(hasPrefix(xz.Magic)):
		return s.over(xz.NewReader(s, MaxWindow)), nil
	case s.is(hasPrefix("PK\x03\x04")) || s.is(hasPrefix("PK\x05\x06")):
		return nil, errZip
	}
	return s, nil
}
