package source

import (
	"io"
	"strings"
	"testing"

	"example.com/iso2022/internal/costtest"
)

func TestGrowingZstdWindowsAreReplacedOnlyAFewTimes(t *testing.T) {
	const magic, runBlock, lastBlock = "\x28\xb5\x2f\xfd", 1 << 1, 1
	run := func(length, flags uint32) string { return string(le(nil, length<<3|runBlock|flags)[:3]) + "x" }
	var windows, segments string
	for descriptor := range byte(17*8 + 1) {
		windows += magic + string([]byte{0, descriptor}) + run(1, lastBlock)
	}
	total := int64(0)
	for i := range uint32(20) {
		const blocks, blockSize = 72, 128 << 10
		segments += magic + "\xa0" + string(le(nil, blocks*blockSize+1+i)) + strings.Repeat(run(blockSize, 0), blocks) + run(1+i, lastBlock)
		total += int64(blocks*blockSize + 1 + i)
	}
	for _, c := range []struct {
		name, in     string
		output, most int64
	}{{"each window there is", windows, 17*8 + 1, 300 << 20}, {"segments that grow by a byte", segments, total, 20 << 20}} {
		var n int64
		var err error
		allocated := costtest.Allocated(func() { n, err = io.Copy(io.Discard, mustDecompress(t, New(strings.NewReader(c.in), Options{}))) })
		if n != c.output || err != nil || allocated > c.most {
			t.Errorf("%s: got %d bytes, %v, and allocated %d MiB", c.name, n, err, allocated>>20)
		}
	}
}
