package markup

import (
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/logtest"
)

// recorder is a Receiver that writes the events' text as it is, and the data in angle brackets.
type recorder struct{ strings.Builder }

func (r *recorder) Prefix(columns int)     { fmt.Fprintf(r, "<prefix %d>", columns) }
func (r *recorder) Time(now time.Duration) { fmt.Fprintf(r, "<time %v>", now) }
func (r *recorder) Width(columns int)      { fmt.Fprintf(r, "<width %d>", columns) }

func (r *recorder) Draw(ev *iso2022.Event) {
	if ev.Kind != iso2022.KindString {
		r.Write(ev.Text)
	}
}

func filter(t *testing.T, log io.Reader) string {
	t.Helper()
	var out recorder
	f := NewFilter(&out)
	logtest.Play(t, log, func(ev *iso2022.Event) {
		if f.Inspect(ev) {
			f.Apply(ev)
		} else {
			out.Draw(ev)
		}
	})
	f.Finish()
	return out.String()
}

func TestFilter(t *testing.T) {
	const github = "2024-05-06T07:08:09.1234567Z "
	stamp := func(fields string) string { return "\x1b_bk;t=" + fields + "\a" }
	for _, c := range []struct{ name, log, want string }{
		{"a Jenkins note", "\x1b[8mha:////QQ==\x1b[0ma\x1b[8mhi\x1b[m", "\x1b[8m\x1b[0ma\x1b[8mhi\x1b[m"},
		{"a note ends at a control", "\x1b[8mha:QQ\nha:", "\x1b[8m\nha:"},
		{"the start of a note at the end of the log", "\x1b[8mha", "\x1b[8mha"},
		{"a note must be concealed", "\x1b[80mha:x", "\x1b[80mha:x"},
		{"a prefix on each line", github + "a\n" + github + "\n", github + "<prefix 29>a\n" + github + "<prefix 29>\n"},
		{"a prefix after a byte-order mark", "\ufeff" + github, github + "<prefix 29>"},
		{"a byte-order mark on a later line", "\n\ufeff" + github + "a", "\n\ufeff" + github + "<prefix 29>a"},
		{"a prefix after a note", "\x1b[8mha:QQ\x1b[m" + github, "\x1b[8m\x1b[m" + github + "<prefix 29>"},
		{"a time later in a line", "at " + github + "\n" + github + github, "at " + github + "\n" + github + "<prefix 29>" + github},
		{"a time of another form", "2024-05-06T07:08:09.123456Z abc", "2024-05-06T07:08:09.123456Z abc"},
		{"stamps count from the first", stamp("5000") + "a" + stamp("7250;x=1"), "<width 160><time 0s>a<width 160><time 2.25s>"},
		{"a stamp that ends with ST", "\x1b_bk;t=1\x1b\\", "<width 160><time 0s>"},
		{"time does not go back", stamp("9") + stamp("1"), "<width 160><time 0s><width 160><time 0s>"},
		{"a stamp with no usable time", stamp("soon") + stamp(strings.Repeat("9", 99)), "<width 160><width 160>"},
		{"other strings", "\x1b]bk;t=1\a\x1b_G\x1b\\", ""},
	} {
		whole, cut := filter(t, strings.NewReader(c.log)), filter(t, iotest.OneByteReader(strings.NewReader(c.log)))
		if whole != c.want || cut != c.want {
			t.Errorf("%s: got %q whole and %q byte by byte, want %q", c.name, whole, cut, c.want)
		}
	}
}
