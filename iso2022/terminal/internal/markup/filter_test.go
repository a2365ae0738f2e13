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

// recorder is an EventReceiver that writes the events' text as it is, and the data in angle brackets.
type recorder struct{ strings.Builder }

func (r *recorder) Time(now time.Duration) { fmt.Fprintf(r, "<time %v>", now) }
func (r *recorder) Size(columns, _ int)    { fmt.Fprintf(r, "<width %d>", columns) }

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
		if f.Wants(ev) {
			f.Apply(ev)
		} else {
			out.Draw(ev)
		}
	})
	f.Finish()
	return out.String()
}

func TestFilter(t *testing.T) {
	stamp := func(fields string) string { return "\x1b_bk;t=" + fields + "\a" }
	for _, c := range []struct{ name, log, want string }{
		{"a Jenkins note", "\x1b[8mha:////QQ==\x1b[0ma\x1b[8mhi\x1b[m", "\x1b[8m\x1b[0ma\x1b[8mhi\x1b[m"},
		{"a note ends at a control", "\x1b[8mha:QQ\nha:", "\x1b[8m\nha:"},
		{"the start of a note at the end of the log", "\x1b[8mha", "\x1b[8mha"},
		{"concealed text that is not Base64", "\x1b[8mha: a secret\x1b[m", "\x1b[8mha: a secret\x1b[m"},
		{"a note must hold something", "\x1b[8mha:\x1b[m", "\x1b[8mha:\x1b[m"},
		{"text after a long note", "\x1b[8mha:" + strings.Repeat("QUJD", 99) + " b", "\x1b[8m b"},
		{"steps count from the last stamp", stamp("5000") + "\x1b_bk;dt=20\a\x1b_bk;x=1;dt=3\a", "<width 160><time 0s><width 160><time 20ms><width 160><time 23ms>"},
		{"a note must be concealed", "\x1b[80mha:x", "\x1b[80mha:x"},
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
