package xz

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"
	"testing/iotest"

	peer "github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"

	"example.com/iso2022/internal/costtest"
)

const testWindow = 64 << 20

// sample returns data with lines that repeat at many distances, runs, and noise that cannot be compressed.
func sample(random *rand.Rand, size int) (data []byte) {
	for len(data) < size {
		switch random.IntN(40) {
		case 0:
			for range random.IntN(size/20 + 1) {
				data = append(data, byte(random.Uint32()))
			}
		case 1:
			data = append(data, strings.Repeat("ab"[random.IntN(2):], random.IntN(900))...)
		case 2, 3, 4, 5:
			from := random.IntN(len(data) + 1)
			data = append(data, data[from:min(from+random.IntN(400), len(data))]...)
		default:
			data = fmt.Appendf(data, "line %d of part %d\n", len(data), random.IntN(9))
		}
	}
	return data[:size]
}

func compress(tb testing.TB, config peer.WriterConfig, data []byte) []byte {
	var out bytes.Buffer
	w, err := config.NewWriter(&out)
	if err != nil {
		tb.Fatal(err)
	}
	if _, err := w.Write(data); err != nil || w.Close() != nil {
		tb.Fatal(err)
	}
	return out.Bytes()
}

func unpack(packed []byte) ([]byte, error) {
	return io.ReadAll(NewReader(iotest.HalfReader(bytes.NewReader(packed)), testWindow))
}

func TestReadsWhatAnotherLibraryWrites(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 26))
	for i := range 30 {
		previousByteBits := random.IntN(5)
		config := peer.WriterConfig{
			Properties: &lzma.Properties{LC: previousByteBits, LP: random.IntN(5 - previousByteBits), PB: random.IntN(5)},
			DictCap:    1 << (16 + random.IntN(3)), BlockSize: 1 << (10 + random.IntN(12)),
			CheckSum: []byte{peer.CRC32, peer.CRC64, peer.SHA256}[i%3], NoCheckSum: i%7 == 0,
		}
		data := sample(random, random.IntN(1<<random.IntN(19)))
		packed := compress(t, config, data)
		if got, err := unpack(slices.Concat(packed, make([]byte, 4*(i%3)), packed)); !bytes.Equal(got, slices.Concat(data, data)) || err != nil {
			t.Fatalf("%+v: got %d bytes of %d, %v", config, len(got), 2*len(data), err)
		}
	}
}

func TestReadsWhatXZWrites(t *testing.T) {
	if _, err := exec.LookPath("xz"); err != nil || testing.Short() {
		t.Skip("needs xz")
	}
	data := sample(rand.New(rand.NewPCG(5, 4)), 3<<20)
	for flags, want := range map[string]error{
		"-0": nil, "-6e -Csha256": nil, "-T2 --block-size=100000 -Cnone": nil, "--lzma2=dict=96KiB,lc=0,lp=4,pb=4 -Ccrc32": nil,
		"--x86 --lzma2=preset=0": errFilter, "--lzma2=preset=0,dict=96MiB": ErrWindow,
	} {
		command := exec.Command("xz", strings.Fields(flags)...)
		command.Stdin = bytes.NewReader(data)
		packed, err := command.Output()
		if err != nil {
			t.Fatal(flags, err)
		}
		if got, err := unpack(packed); err != want || want == nil && !bytes.Equal(got, data) {
			t.Errorf("xz %s: got %d bytes, %v", flags, len(got), err)
		}
	}
}

func TestDamageIsNeverSilent(t *testing.T) {
	data := sample(rand.New(rand.NewPCG(3, 3)), 1500)
	packed := compress(t, peer.WriterConfig{DictCap: 1 << 12, BlockSize: 1000}, data)
	longest := 0
	for i := range packed {
		got, err := unpack(packed[:i])
		if err != io.ErrUnexpectedEOF || !bytes.HasPrefix(data, got) || len(got) < longest {
			t.Fatalf("cut at %d: got %d bytes, %v", i, len(got), err)
		}
		longest = len(got)
		flipped := bytes.Clone(packed)
		flipped[i] ^= 1 << (i % 8)
		if _, err := unpack(flipped); err == nil {
			t.Fatalf("a flipped bit in byte %d passes", i)
		}
	}
	if half, _ := unpack(packed[:len(packed)/4]); len(half) == 0 {
		t.Error("a chunk that is cut short gives nothing")
	}
	broken := errors.New("broken disk")
	if _, err := io.ReadAll(NewReader(io.MultiReader(bytes.NewReader(packed[:60]), iotest.ErrReader(broken)), testWindow)); err != broken {
		t.Errorf("a read error became %v", err)
	}
}

func TestMemoryFollowsTheDataAndNotTheHeaders(t *testing.T) {
	const window = 1 << 20
	for _, c := range []struct {
		name                       string
		window, blockSize, streams int
		most                       int64
	}{
		{"tiny streams that claim a large window", testWindow, 10, 500, 400 << 10},
		{"blocks that each fill the window", window, 2 * window, 6, window + 400<<10},
	} {
		packed := bytes.Repeat(compress(t, peer.WriterConfig{DictCap: c.window}, make([]byte, c.blockSize)), c.streams)
		var n int64
		var err error
		allocated := costtest.Allocated(func() { n, err = io.Copy(io.Discard, NewReader(bytes.NewReader(packed), testWindow)) })
		if err != nil || n != int64(c.blockSize*c.streams) || allocated > c.most {
			t.Errorf("%s: read %d bytes, %v, and allocated %d", c.name, n, err, allocated)
		}
	}
}

// FuzzReader checks that any block gives the bytes that another library gives, as far as both can read it. It wraps its
// input as a block's data, since a fuzzer could not get past the checksums of the headers.
func FuzzReader(f *testing.F) {
	const headers = 24
	packed := compress(f, peer.WriterConfig{DictCap: 1 << 16}, sample(rand.New(rand.NewPCG(1, 1)), 400))
	f.Add(packed[headers:])
	f.Add([]byte("\x01\x00\x01ab\xc0\x00\x09\x00\x06\x5d\x00\xc0\x00\x00\x00\x00\x00"))
	f.Fuzz(func(t *testing.T, chunks []byte) {
		const mostRatio = 7200 // The cheapest match of 273 bytes takes 14 bits, each 1/45 of a bit of input.
		got, _ := unpack(slices.Concat(packed[:headers], chunks))
		if len(got) > mostRatio*len(chunks) {
			t.Fatalf("%d bytes give %d", len(chunks), len(got))
		}
		theirs, err := lzma.Reader2Config{DictCap: 1 << 16}.NewReader2(bytes.NewReader(chunks))
		if err != nil {
			return
		}
		want, _ := io.ReadAll(io.LimitReader(theirs, int64(len(got))))
		if !bytes.HasPrefix(got, want) {
			t.Fatalf("got %.99q, but the other library gives %.99q", got, want)
		}
	})
}
