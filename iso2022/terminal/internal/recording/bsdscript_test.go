package recording

import (
	"encoding/binary"
	"strings"
	"testing"
)

func TestAFrameOfBSDScriptIsBounded(t *testing.T) {
	header := func(length uint64, direction string) string {
		return string(binary.LittleEndian.AppendUint64(nil, length)) + strings.Repeat("\x00", 12) + direction + "\x00\x00\x00"
	}
	for length, refused := range map[uint64]bool{4 << 20: false, 4<<20 + 1: true} {
		frame, err := mustOpen(t, header(0, "s")+header(length, "o")+"text", Options{}).Next()
		if refused && (err == nil || !strings.Contains(err.Error(), "the limit is")) || !refused && string(frame.Data) != "text" {
			t.Errorf("a frame of %d bytes gives %q, %v", length, frame.Data, err)
		}
	}
}
