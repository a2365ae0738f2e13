package source

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

var le = binary.LittleEndian.AppendUint32

func gzipped(s string) string {
	var b bytes.Buffer
	w := gzip.NewWriter(&b)
	io.WriteString(w, s)
	w.Close()
	return b.String()
}

func zstdOf(s string, window int) string {
	w, _ := zstd.NewWriter(nil, zstd.WithWindowSize(window), zstd.WithEncoderConcurrency(1))
	return string(w.EncodeAll([]byte(s), nil))
}

// xzOf compresses s with xz. It makes the blocks small, so that there are several.
func xzOf(s string) string {
	var b bytes.Buffer
	w, _ := xz.WriterConfig{DictCap: 1 << 12, BlockSize: 100}.NewWriter(&b)
	io.WriteString(w, s)
	w.Close()
	return b.String()
}

// withHugeWindow makes the first block's header ask for a huge window, and corrects the header's checksum.
func withHugeWindow(packed string) string {
	const start, end = 12, 20
	header := strings.Replace(packed[start:end], "\x21\x01\x00", "\x21\x01\x28", 1)
	return packed[:start] + string(le([]byte(header), crc32.ChecksumIEEE([]byte(header)))) + packed[end+4:]
}

func skippableFrame(number byte, content string) string {
	return string(le([]byte{'P' + number, '*', 'M', 0x18}, uint32(len(content)))) + content
}

const cut = " error: the recording is cut short"

// summarize returns the decompressed bytes of r, and then any error, as one string.
func summarize(r io.Reader) string {
	s, err := Decompress(New(r, Options{}))
	if err != nil {
		return "error: " + err.Error()
	}
	out, err := io.ReadAll(s)
	if err != nil {
		return string(out) + " error: " + err.Error()
	}
	return string(out)
}

func mustDecompress(t *testing.T, s *Source) *Source {
	t.Helper()
	out, err := Decompress(s)
	if err != nil {
		t.Fatal(err)
	}
	return out
}

func checkSummary(t *testing.T, in, want string) {
	t.Helper()
	for _, r := range []io.Reader{strings.NewReader(in), iotest.OneByteReader(strings.NewReader(in))} {
		if got := summarize(r); got != want {
			t.Errorf("%.200q:\n got %.200q\nwant %.200q", in, got, want)
		}
	}
}

func TestCompressions(t *testing.T) {
	for _, c := range []struct{ name, in, want string }{
		{name: "BZh", in: "BZh9 is no archive", want: "BZh9 is no archive"},
		{name: "bzip2", in: "BZh91AY&SY\xe9\x93\xfd\xcd\x00\x00\x00\x01\x000\x00 \x00!\x00\x82\xb1w$S\x85\t\x0e\x99?\xdc\xd0", want: "ab"},
		{name: "padded gzip", in: gzipped("a") + gzipped("b") + "\x00\x00\x00", want: "ab"},
		{name: "zstd after a skippable frame", in: skippableFrame(7, "x") + zstdOf("a", 1<<10), want: "a"},
		{name: "zstd", in: zstdOf("ab", 1<<10), want: "ab"},
		{name: "zstd with a huge window", in: "\x28\xb5\x2f\xfd\x00\xa0\x09\x00\x00a", want: " error: " + errWindow.Error()},
		{name: "xz in several streams", in: xzOf("ab") + "\x00\x00\x00\x00" + xzOf(strings.Repeat("c", 300)), want: "ab" + strings.Repeat("c", 300)},
		{name: "xz cut", in: xzOf("ab")[:len(xzOf("ab"))-4], want: "ab" + cut},
		{name: "xz with a huge window later", in: xzOf("ab") + withHugeWindow(xzOf("c")), want: "ab error: " + errWindow.Error()},
		{name: "zip", in: "PK\x03\x04", want: "error: " + ErrZip.Error()},
	} {
		t.Run(c.name, func(t *testing.T) { checkSummary(t, c.in, c.want) })
	}
}

func TestEverySkippableFrameIsSkipped(t *testing.T) {
	for number := range byte(16) {
		skipped, empty := skippableFrame(number, "note"), skippableFrame(number, "")
		checkSummary(t, skipped+empty+zstdOf("a", 1<<10)+skipped+zstdOf("b", 1<<10)+empty, "ab")
		checkSummary(t, skipped, "")
		checkSummary(t, skipped[:10], ""+cut)
		checkSummary(t, skipped+"\x04\x22\x4d\x18\x64\x40\xa7", " error: "+errLZ4.Error())
		for _, text := range []string{skipped[:3], skipped[:3] + " = 12\n", skipped[:4] + "some text\n"} {
			checkSummary(t, text, ""+text)
		}
	}
}

// bzip2Samples has one stream for each number of bits that can fill the last byte, by the text that it holds.
var bzip2Samples = map[string]string{
	"pad 100":  "425a68393141592653596bffae910000031980400060002400400020002219a0300805a61772453850906bffae91",
	"pad 1024": "425a6839314159265359ae7359fe000003998040007400240040002000221a687a10c08f78f4082ee48a70a1215ce6b3fc",
	"pad 16":   "425a6839314159265359d7e43027000002998040002100240040002000221868300a98185dc914e142435f90c09c",
	"pad 169":  "425a6839314159265359ace0e138000003198040002120240040002000221a63508602ae6078bb9229c28485670709c0",
	"pad 1":    "425a6839314159265359630941b000000219804000200024004000200030cd00c1a6807177245385090630941b00",
	"pad 1764": "425a6839314159265359ee5c3fc2000003998040002580240040002000220647a10c08fc7cc082ee48a70a121dcb87f840",
	"pad 225":  "425a6839314159265359dea1ae7c000003198040001200240040002000221868300a9f0185dc914e142437a86b9f00",
	"pad 324":  "425a6839314159265359dbb81f4c000003198040001c00240040002000220c9b421808d3028bb9229c28486ddc0fa600",
}

func TestOnlyZerosMayFollowCompressedData(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for text, inHex := range bzip2Samples {
		bzipped, _ := hex.DecodeString(inHex)
		for _, packed := range []string{string(bzipped), gzipped(text), gzipped("") + gzipped(text)} {
			for _, length := range []int{0, 1, 2, 3 + random.IntN(20), 10240} {
				zeros := strings.Repeat("\x00", length)
				checkSummary(t, packed+zeros, ""+text)
				checkSummary(t, packed+packed+zeros, ""+text+text)
				checkSummary(t, packed+zeros+"\x00"+packed, ""+text+" error: "+errTrailingGarbage.Error())
			}
			checkSummary(t, packed[:len(packed)-1], ""+text+cut)
		}
		checkSummary(t, gzipped(text)+"x", ""+text+" error: "+errTrailingGarbage.Error())
		checkSummary(t, gzipped(text)+gzipMagic, ""+text+cut)
	}
}

func TestInputIsNeverDecompressedTwice(t *testing.T) {
	plain := New(strings.NewReader("a"+gzipped("b")), Options{})
	mustDecompress(t, plain).Discard(1)
	if mustDecompress(t, plain) != plain {
		t.Error("the middle of a plain input was decompressed")
	}
	once := mustDecompress(t, New(strings.NewReader(gzipped(gzipped("a"))), Options{}))
	if got, _ := io.ReadAll(mustDecompress(t, once)); string(got) != gzipped("a") {
		t.Errorf("got %q", got)
	}
}
