package recording

import (
	"encoding/hex"
	"math/rand/v2"
	"strings"
	"testing"
)

func skippableFrame(number byte, content string) string {
	return string(le([]byte{'P' + number, '*', 'M', 0x18}, uint32(len(content)))) + content
}

func checkSummary(t *testing.T, in, want string) {
	t.Helper()
	if got := summarize(strings.NewReader(in), Detect, ""); got != want {
		t.Errorf("%.200q:\n got %.200q\nwant %.200q", in, got, want)
	}
}

func TestEverySkippableFrameIsSkipped(t *testing.T) {
	for number := range byte(16) {
		skipped, empty := skippableFrame(number, "note"), skippableFrame(number, "")
		checkSummary(t, skipped+empty+zstdOf("a", 1<<10)+skipped+zstdOf("b", 1<<10)+empty, "raw 0x0 ab")
		checkSummary(t, skipped, "raw 0x0 ")
		checkSummary(t, skipped[:10], "raw 0x0 "+cut)
		checkSummary(t, skipped+"\x04\x22\x4d\x18\x64\x40\xa7", "raw 0x0  error: "+errLZ4.Error())
		for _, text := range []string{skipped[:3], skipped[:3] + " = 12\n", skipped[:4] + "some text\n"} {
			checkSummary(t, text, "raw 0x0 "+text)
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
				checkSummary(t, packed+zeros, "raw 0x0 "+text)
				checkSummary(t, packed+packed+zeros, "raw 0x0 "+text+text)
				checkSummary(t, packed+zeros+"\x00"+packed, "raw 0x0 "+text+" error: "+errTrailingGarbage.Error())
			}
			checkSummary(t, packed[:len(packed)-1], "raw 0x0 "+text+cut)
		}
		checkSummary(t, gzipped(text)+"x", "raw 0x0 "+text+" error: "+errTrailingGarbage.Error())
		checkSummary(t, gzipped(text)+gzipMagic, "raw 0x0 "+text+cut)
	}
}
