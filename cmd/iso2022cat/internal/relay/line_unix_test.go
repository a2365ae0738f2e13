//go:build unix

package relay

import (
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

func usualModes() *unix.Termios {
	modes := &unix.Termios{Iflag: unix.ICRNL | unix.IXON, Lflag: unix.ICANON | unix.ISIG | unix.IEXTEN | unix.ECHO}
	for i := range modes.Cc {
		modes.Cc[i] = noKey
	}
	for index, key := range map[int]byte{
		unix.VINTR: 0x03, unix.VEOF: 0x04, unix.VREPRINT: 0x12, unix.VSTOP: 0x13, unix.VKILL: 0x15,
		unix.VLNEXT: 0x16, unix.VWERASE: 0x17, unix.VERASE: 0x7f, unix.VEOL: ';',
	} {
		modes.Cc[index] = key
	}
	return modes
}

func TestALineIsHandedOverWhenItIsFull(t *testing.T) {
	for keys, length := range map[string]int{
		"ab\f": 3, "ab\a": 3, "ab\b": 3, "ab\x00": 3,
		"ab\x7f": 1, "a\x7f\x7f": 0, "ab\x12\x13": 2, "ab\x16\n": 3, "ab\x16\x7f": 3, "ab\x16\x16\n": 0,
		"ab\n": 0, "ab\r": 0, "ab;": 0, "ab\x04": 0, "ab\x15": 0, "ab\x03": 0,
	} {
		var s lineSplitter
		s.split([]byte(keys), usualModes())
		parts := string(s.split([]byte(strings.Repeat("x", maxLine)), usualModes()))
		if got := maxLine - strings.IndexByte(parts, 0x04); got != length {
			t.Errorf("%q counts as %d bytes, want %d", keys, got, length)
		}
	}
}

func TestAnEmptyLineIsNeverHandedOver(t *testing.T) {
	raw := usualModes()
	raw.Lflag &^= unix.ICANON
	var s lineSplitter
	got := string(s.split([]byte(strings.Repeat("x", maxLine)), raw))
	for _, keys := range []string{"a\n", strings.Repeat("x", maxLine-1) + "\x17", "a\x7f"} {
		got += string(s.split([]byte(keys), usualModes()))
	}
	if at := strings.IndexByte(got, 0x04); at >= 0 {
		t.Errorf("the end-of-file key is at %d", at)
	}
}
