package xz

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	peer "github.com/ulikunitz/xz"
	"github.com/ulikunitz/xz/lzma"
)

// readChunks reads the LZMA2 data of one block, where no checksum can find damage that the decoder has missed.
func readChunks(chunks []byte, windowSize int) (out []byte, err error) {
	c := chunkReader{in: &countingReader{Reader: bufio.NewReader(bytes.NewReader(chunks))}}
	c.startBlock(windowSize)
	for err == nil {
		var more []byte
		more, err = c.next()
		out = append(out, more...)
	}
	return out, err
}

// codedMatch returns the coded data of one match of two bytes, at a distance from 1 to 4. The match is the first
// symbol of its model, so each of its bits has a chance of one half.
func codedMatch(distance int) []byte {
	// The bits say: a match, at a new distance, of a short length, which is the shortest. Six more give the distance.
	const symbolBits = 12
	symbol := 0b1_0_0_000<<6 | (distance - 1)
	low, width := uint64(0), uint64(1<<32-1)
	length := rangeStart
	for i := symbolBits - 1; i >= 0; i-- {
		bound := (width >> probabilityBits) * (certainty / 2)
		if symbol>>i&1 == 0 {
			width = bound
		} else {
			low, width = low+bound, width-bound
		}
		if width < 1<<24 {
			low, width = low<<8, width<<8
			length++
		}
	}
	return binary.BigEndian.AppendUint64(nil, low)[8-length:]
}

// compressed returns a chunk that has the coded data, and claims to give so many bytes.
func compressed(coded []byte, claimed byte) []byte {
	const usualProperties = 0x5D
	return append([]byte{newProperties, 0, claimed - 1, 0, byte(len(coded) - 1), usualProperties}, coded...)
}

func TestAMatchStaysWithinTheOutputAndItsChunk(t *testing.T) {
	ab := []byte{storedNewWindow, 0, 1, 'a', 'b'}
	for _, c := range []struct {
		name  string
		chunk []byte
		want  string
		err   error
	}{
		{"a match from the first byte", compressed(codedMatch(2), 2), "abab", io.EOF},
		{"a match from before the first byte", compressed(codedMatch(3), 2), "ab", errDamaged},
		{"a match from before a new window", slices.Concat(ab, compressed(codedMatch(4), 2)), "abab", errDamaged},
		{"a match past the chunk's claimed end", compressed(codedMatch(2), 1), "aba", errDamaged},
		{"a chunk that claims more output", compressed(codedMatch(2), 200), "abab", errDamaged},
		{"a chunk with data left over", compressed(append(codedMatch(2), 0), 2), "abab", errDamaged},
	} {
		got, err := readChunks(slices.Concat(ab, c.chunk, []byte{endOfChunks}), pageSize)
		if !bytes.HasPrefix(got, []byte(c.want)) || err != c.err {
			t.Errorf("%s: got %q, %v", c.name, got, err)
		}
	}
}

func TestAMatchStaysWithinTheWindow(t *testing.T) {
	noise := make([]byte, pageSize+100)
	rand.NewChaCha8([32]byte{}).Read(noise)
	data := slices.Concat(noise, noise[:2000])
	var chunks bytes.Buffer
	w, err := lzma.Writer2Config{DictCap: 2 * pageSize}.NewWriter2(&chunks)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := w.Write(data); err != nil || w.Close() != nil {
		t.Fatal(err)
	}
	for windowSize, want := range map[int]error{2 * pageSize: io.EOF, pageSize: errDamaged} {
		if got, err := readChunks(chunks.Bytes(), windowSize); err != want || !bytes.HasPrefix(data, got) {
			t.Errorf("a window of %d: got %d bytes, %v", windowSize, len(got), err)
		}
	}
}

// Each false claim has a correct checksum, so that only the comparison of the lengths can find it.
func TestClaimedLengthsMustBeTrue(t *testing.T) {
	const (
		text                   = "a short block"
		headerStart, dataStart = 12, 24
		indexLength            = 8
		footerLength           = 12
		hasBothLengths         = 0xC0
	)
	packed := compress(t, peer.WriterConfig{DictCap: pageSize, NoCheckSum: true}, []byte(text))
	indexStart := len(packed) - footerLength - indexLength
	blockLength := packed[indexStart+2]
	withSum := func(b ...byte) []byte { return binary.LittleEndian.AppendUint32(b, crc32.ChecksumIEEE(b)) }
	for i, name := range []string{"header: data", "header: output", "index: block", "index: output"} {
		for _, excess := range []int{-1, 0, 1} {
			lengths := [...]byte{blockLength - (dataStart - headerStart), byte(len(text)), blockLength, byte(len(text))}
			lengths[i] += byte(excess)
			_, err := unpack(slices.Concat(
				packed[:headerStart], withSum(2, hasBothLengths, lengths[0], lengths[1], 0x21, 1, 0, 0),
				packed[dataStart:indexStart], withSum(0, 1, lengths[2], lengths[3]), packed[indexStart+indexLength:]))
			if (excess == 0 && err != nil) || (excess != 0 && err != errDamaged) {
				t.Errorf("%s, off by %d: got %v", name, excess, err)
			}
		}
	}
}
