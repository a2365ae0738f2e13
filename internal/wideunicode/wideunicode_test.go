package wideunicode

import (
	"strings"
	"testing"
)

func TestDetect(t *testing.T) {
	// mixed returns little-endian UTF-16 with the given numbers of spaces and of Cyrillic letters.
	mixed := func(spaces, letters int) string {
		return strings.Repeat(" \x00", spaces) + strings.Repeat("\x34\x04", letters)
	}
	for _, c := range []struct {
		name, head, label string
		evidence          Evidence
	}{
		{"no bytes", "", "", None},
		{"ASCII", "plain text", "", None},
		{"the mark of UTF-8", "\uFEFFtext", "", None},
		{"half of a mark", "\xff", "", None},
		{"a little-endian UTF-16 mark", "\xff\xfea\x00", "UTF-16", ByteOrderMark},
		{"a big-endian UTF-16 mark", "\xfe\xff", "UTF-16", ByteOrderMark},
		{"a little-endian UTF-32 mark", "\xff\xfe\x00\x00", "UTF-32", ByteOrderMark},
		{"a big-endian UTF-32 mark", "\x00\x00\xfe\xff", "UTF-32", ByteOrderMark},
		{"little-endian ASCII", "a\x00b\x00c\x00", "UTF-16LE", ManyZeros},
		{"big-endian ASCII, cut inside a unit", "\x00a\x00b\x00c\x00", "UTF-16BE", ManyZeros},
		{"the controls of a terminal log", "a\x00\b\x00\a\x00", "UTF-16LE", ManyZeros},
		{"damaged text", "a\x00b\x00c\x00\x00\x00\x01\xd8", "UTF-16LE", ManyZeros},
		{"little-endian UTF-32", "a\x00\x00\x00\x00\xf6\x01\x00", "UTF-32LE", ManyZeros},
		{"big-endian UTF-32, cut inside a unit", "\x00\x00\x65\xe5\x00\x00\x67\x2c\x00", "UTF-32BE", ManyZeros},
		{"small numbers of 32 bits", "\x01\x00\x00\x00\x02\x00\x00\x00", "", None},
		{"names of one length that end in NUL", "abc\x00def\x00ghi\x00jkl\x00", "", None},
		{"two characters", "a\x00b\x00", "", None},
		{"small numbers", "\x01\x00\x02\x00\x06\x00", "", None},
		{"only zeros", strings.Repeat("\x00", 20), "", None},
		{"a quarter of the units", mixed(25, 75), "UTF-16LE", ManyZeros},
		{"less than a quarter", mixed(24, 76), "UTF-16LE", SomeZeros},
		{"a tenth of the units", mixed(10, 90), "UTF-16LE", SomeZeros},
		{"less than a tenth", mixed(9, 91), "", None},
		{"few zeros in the other place", mixed(8, 0) + "\x00\x4e", "UTF-16LE", ManyZeros},
		{"too many zeros in the other place", mixed(7, 0) + "\x00\x4e", "", None},
	} {
		if label, evidence := Detect([]byte(c.head)); label != c.label || evidence != c.evidence {
			t.Errorf("%s: got %q with evidence %d, want %q with %d", c.name, label, evidence, c.label, c.evidence)
		}
	}
}
