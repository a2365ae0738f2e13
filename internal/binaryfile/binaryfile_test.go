package binaryfile

import (
	"strings"
	"testing"
)

func TestBinaryAndText(t *testing.T) {
	words := strings.Repeat("plain words ", 50)
	for _, c := range []struct {
		name, sample           string
		hasSignature, isLikely bool
	}{
		{"no bytes", "", false, false},
		{"a program", "\x7fELF" + words, true, true},
		{"a GIF", "GIF87a\x40\x01\xf0\x00", true, true},
		{"a sentence about RIFF", "RIFF is\na container", false, false},
		{"many rare controls", strings.Repeat("ab\x01c\x15d\x02\x05", 5), false, true},
		{"small numbers", strings.Repeat("ab\x01\x00", 5), false, true},
		{"separators and styles", strings.Repeat("\x02ab\x02\x01\x03cd\n", 5), false, false},
		{"a hole in text", "caf\xe9 " + words + strings.Repeat("\x00", 4096) + words, false, false},
		{"a few rare controls in a log", words + "\x01\x02\x03", false, false},
		{"the controls of a terminal", strings.Repeat("\a\b\t\n\v\f\r\x0e\x0f\x11\x13\x1a\x1b", 9), false, false},
		{"the separators of records", strings.Repeat("\x1fa\x1e\x1d", 9), false, false},
		{"erased flash memory", "id" + strings.Repeat("\xff", 60), false, true},
		{"padding at the end", "caf\xe9" + strings.Repeat("\x00", 60), false, false},
	} {
		if hasSignature, isLikely := HasSignature([]byte(c.sample)), IsLikely([]byte(c.sample)); hasSignature != c.hasSignature || isLikely != c.isLikely {
			t.Errorf("%s: HasSignature is %v and IsLikely is %v", c.name, hasSignature, isLikely)
		}
	}
}
