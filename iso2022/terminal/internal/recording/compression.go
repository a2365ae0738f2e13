package recording

import (
	"bufio"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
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
		return &source{r: unzipped}, cutShort(err)
	case s.is(isBzip2):
		return &source{r: bzip2.NewReader(s)}, nil
	case s.is(hasPrefix("\x28\xb5\x2f\xfd")) || s.is(hasPrefix("\x50\x2a\x4d\x18")): // pzstd starts with a frame to skip
		// With one decoder it starts no goroutine, and so needs no closing.
		unzipped, err := zstd.NewReader(s, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(MaxWindow), zstd.WithDecoderMaxMemory(MaxWindow))
		return &source{r: zstdReader{unzipped}}, err
	case s.is(hasPrefix(xzMagic)):
		unzipped, err := xz.ReaderConfig{DictCap: 1 << 12}.NewReader(&xzGuard{in: bufio.NewReader(s)})
		return &source{r: unzipped}, cutShort(err)
	case s.is(hasPrefix("PK\x03\x04")) || s.is(hasPrefix("PK\x05\x06")):
		return nil, errZip
	}
	return s, nil
}

type zstdReader struct{ *zstd.Decoder }

func (z zstdReader) Read(p []byte) (int, error) {
	n, err := z.Decoder.Read(p)
	if errors.Is(err, zstd.ErrWindowSizeExceeded) || errors.Is(err, zstd.ErrDecoderSizeExceeded) {
		err = errWindow
	}
	return n, err
}
