package iso2022

import (
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestInputOffset(t *testing.T) {
	long := strings.Repeat("0!", 3*MaxPiece)
	for _, c := range []struct {
		name, label string
		options     Options
		// The input is before + after, and the test looks for the character at the start of after.
		before, after string
	}{
		{"after a designation", "ISO-2022-JP", Options{}, "ab\x1b$B", "0!"},
		{"far into a run", "ISO-2022-JP", Options{}, "\x1b$B" + long, "0!" + long},
		{"with its single shift", "EUC-JP", Options{}, "\x8e\xb1", "\x8f\xb0\xa1"},
		{"with its marks", "MARC-8", Options{}, "a", "\xe2\x1b(Nq"},
		{"after a fault", "auto", Options{}, "\xffé", "x"},
		{"inside a string", "auto", Options{}, "\x1b]0;a", "b\a"},
		{"after what the options change", "auto", Options{Controls: StripControls, ArabicDigits: true}, "\x1b[m12\x1b]0;t\a", "3"},
		{"in UTF-16", "UTF-16", Options{}, "\xfe\xff\xd8\x3d\xde\x00", "\x00a"},
		{"at the end", "ISO-2022-JP", Options{}, "\x1b$B0!\x1b(B", ""},
	} {
		p := mustLookup(t, c.label).With(c.options)
		textLength, _, _ := p.NewMachine().Transform(make([]byte, 3*len(c.before)), []byte(c.before), false)
		m := p.NewMachine()
		got, err := m.InputOffset(iotest.HalfReader(strings.NewReader(c.before+c.after)), int64(textLength))
		if got != int64(len(c.before)) || err != nil || m.State() != p.NewMachine().State() {
			t.Errorf("%s: got %d, %v; want %d", c.name, got, err, len(c.before))
		}
	}
	if _, err := mustLookup(t, "auto").NewMachine().InputOffset(strings.NewReader("a"), 2); err != io.ErrUnexpectedEOF {
		t.Errorf("past the end: %v", err)
	}
}
