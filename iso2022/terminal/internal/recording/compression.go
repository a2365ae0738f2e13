package recording

import (
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"

	"example.com/iso2022/iso2022/terminal/internal/xz"
)

// MaxWindow bounds the history that zstd or xz data may ask for. It is what
// zstd --long uses, and twice that of xz -9.
const MaxWindow = 128 << 20

var (
	errWindow = fmt.Errorf("the compressed data asks for a window of more than %d MiB; unpack it first", MaxWindow>>20)
	errZip    = errors.New("this is a zip archive; unpack it first, as with unzip -p")
)

// decompress returns s, or what it holds if it is compressed.
func decompress(s *source) (*source, error) {
	switch {
	case s.is(hasPrefix("\x1f\x8b\x08")):
		unzipped, err := gzip.NewReader(s)
		return s.over(unzipped), ownError(err)
	case s.is(isBzip2):
		return s.over(bzip2.NewReader(s)), nil
	case s.is(hasPrefix("\x28\xb5\x2f\xfd")) || s.is(hasPrefix("\x50\x2a\x4d\x18")): // pzstd starts with a frame to skip
		return s.over(newZstdReader(s)), nil
	case s.is(hasPrefix(xz.Magic)):
		return s.over(xz.NewReader(s, MaxWindow)), nil
	case s.is(hasPrefix("PK\x03\x04")) || s.is(hasPrefix("PK\x05\x06")):
		return nil, errZip
	}
	return s, nil
}
