package iso2022

import (
	"bytes"
	"fmt"
	"strings"
	"testing"
	"testing/iotest"

	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/testkit"
)

// result returns the result that the case expects.
func (c decodeCase) result() result {
	if c.options.Strict && c.faults != nil {
		return result{text: c.want, stop: c.faults[0]}
	}
	return result{text: c.want, faults: c.faults}
}

func TestEveryWayInAtEverySplit(t *testing.T) {
	for _, c := range decodeCases {
		p, o, in := mustLookup(t, c.label), c.options, []byte(c.in)
		check := func(way string, got result) {
			t.Helper()
			if !got.equal(c.result()) {
				t.Fatalf("%s: %s %q by %s:\n got %+q %v %v\nwant %+q %v",
					c.name, c.label, c.in, way, got.text, got.faults, got.stop, c.want, c.faults)
			}
		}
		for _, room := range []int{1, 2, 3, 4, 7, 4096} {
			check(fmt.Sprint("Transform with room ", room), viaTransform(t, p, o, in, testkit.Uncut(), room))
			check(fmt.Sprint("Transform by bytes with room ", room), viaTransform(t, p, o, in, testkit.PiecesOf(1), room))
		}
		for point := range len(in) {
			// Trying every point would take minutes under an emulator or under -race.
			if testing.Short() && point > 100 && point%50 != 0 {
				continue
			}
			check(fmt.Sprint("Transform cut at ", point), viaTransform(t, p, o, in, testkit.CutAt(point), 4096))
			if !o.Overstrike {
				check(fmt.Sprint("push cut at ", point), viaPush(t, p, o, in, testkit.CutAt(point), point%2 == 0))
			}
		}
		if !o.Overstrike {
			check("steps", viaSteps(t, p, o, in))
			check("pull", viaPull(t, p, o, iotest.DataErrReader(bytes.NewReader(in))))
			check("pull by bytes", viaPull(t, p, o, iotest.OneByteReader(bytes.NewReader(in))))
		}
	}
}

// TestEveryAlignment puts padding before each case, to move the case through every position in the blocks that the
// kernels read.
func TestEveryAlignment(t *testing.T) {
	for _, c := range decodeCases {
		if c.options.Overstrike || c.dependsOnItsStart() {
			continue
		}
		for n := range 72 {
			p, padding := mustLookup(t, c.label), strings.Repeat("\n", n)
			if got := viaTransform(t, p, c.options, []byte(padding+c.in), testkit.Uncut(), 4096); got.text != padding+c.want {
				t.Fatalf("%s %q after %d bytes: got %+q", c.name, c.in, n, got.text)
			}
			long := []byte(padding + c.in + strings.Repeat("\n", 200))
			if got, want := viaTransform(t, p, c.options, long, testkit.Uncut(), 4096), viaSteps(t, p, c.options, long); !got.equal(want) {
				t.Fatalf("%s %q: got %+v, want %+v", c.label, long, got, want)
			}
		}
	}
}

func TestDecoderCanBeReused(t *testing.T) {
	for _, o := range []Options{{}, overstruck} {
		d := mustLookup(t, "ISO-2022-JP").With(o).NewDecoder()
		for range 3 {
			if got, err := d.String("0!\x1b$B0!"); got != "0!亜" || err != nil {
				t.Errorf("got %q, %v", got, err)
			}
			if got, _ := testkit.Drive(t, d, []byte("0!\x1b$B0!"), testkit.Uncut(), 64); string(got) != "0!亜" {
				t.Errorf("with no Reset, got %q", got)
			}
		}
	}
}

func TestOverstrikeLetsGoOfALongLine(t *testing.T) {
	p, line := mustLookup(t, "auto"), strings.Repeat("x", MaxOverstrikeLine+5)
	got := viaTransform(t, p, overstruck, []byte(line+"\b_"), testkit.Uncut(), 4096)
	if !got.equal(result{text: line + "\u0332", faults: at(MaxOverstrikeLine, LimitExceeded)}) {
		t.Errorf("got %d bytes and %v", len(got.text), got.faults)
	}
	redrawn := strings.Repeat("\r10%\r20%", MaxOverstrikeLine)
	if got := viaTransform(t, p, overstruck, []byte(redrawn), testkit.Uncut(), 4096); !got.equal(result{text: "20%"}) {
		t.Errorf("a redrawn line gave %+v", got)
	}
}

func TestErrorMessages(t *testing.T) {
	for _, c := range []struct{ label, in, want string }{
		{"latin3", "ab\xa5", "offset 2 (A5): position not used in ISO-IR 109, Latin-3"},
		{"auto", "\x1b$(N!!", "offset 4 (21 21): no mapping is known for ISO-IR 202, KPS 9566"},
		{"auto", "\x1b(!Za", `offset 4 (61): no mapping is known for the 94-character set with final "!Z"`},
		{"auto", "\x1b$B0", "offset 3 (30): incomplete character of ISO-IR 168, JIS X 0208"},
		{"auto", "\xff", "offset 0 (FF): not valid UTF-8"},
		{"ISO-2022", "\x1bNa", "offset 0 (1B 4E 61): no set is designated to G2"},
		{"ISO-2022-JP", "\xb1", "offset 0 (B1): ISO-2022-JP does not allow bytes with the eighth bit set"},
		{"arabic", "\x1b$B", "offset 0 (1B 24 42): ISO-8859-6 does not allow this designation (ISO-IR 168, JIS X 0208 to G0)"},
	} {
		_, err := mustLookup(t, c.label).With(strict).NewDecoder().String(c.in)
		if err == nil || err.Error() != "iso2022: "+c.want {
			t.Errorf("%q:\n got %v\nwant %s", c.in, err, c.want)
		}
	}
}

// dependsOnItsStart reports whether LFs before the input would change the result. That is so if the input starts with
// a DVB selector or a byte-order mark, and under ARIB, where LF is not a line end.
func (c decodeCase) dependsOnItsStart() bool {
	return strings.HasPrefix(c.label, "dvb") || strings.HasPrefix(c.label, "arib") ||
		strings.HasPrefix(c.in, syntax.ByteOrderMark) || strings.HasPrefix(c.in, "\xff\xfe") || strings.HasPrefix(c.in, "\xfe\xff")
}
