package terminal_test

import (
	"encoding/binary"
	"io"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/iso2022/iso2022/terminal"
)

func TestACastsSizeIsClampedBeforeItBecomesAnInteger(t *testing.T) {
	recording := guardOpen(t, `{"version":2,"width":1e30,"height":-7}`+"\n", terminal.Options{Format: terminal.Asciicast})
	if got := recording.Size(); got != (terminal.Size{Cols: 1e9}) {
		t.Errorf("got %v", got)
	}
}

func TestFrameTimesNeitherGoBackNorOverflow(t *testing.T) {
	const latest, second = time.Duration(math.MaxInt64 / 4), time.Second
	cast := func(version string, times ...string) string {
		return `{"version":` + version + `,"width":9,"height":9}` + "\n[" + strings.Join(times, `,"o","x"]`+"\n[") + `,"o","x"]` + "\n"
	}
	for _, c := range []struct {
		name, log string
		timing    io.Reader
		want      []time.Duration
	}{
		{"an earlier time", cast("2", "5", "3", "6"), nil, []time.Duration{5 * second, 5 * second, 6 * second}},
		{"huge delays", cast("3", "1", "1e300", "1e300"), nil, []time.Duration{second, latest, latest}},
		{"a delay that is no number", "abc", strings.NewReader("O 1 1\nO NaN 1\nO 1 1\n"), []time.Duration{second, second, 2 * second}},
	} {
		recording := guardOpen(t, c.log, terminal.Options{Timing: c.timing})
		var got []time.Duration
		for frame, err := recording.Next(); err == nil; frame, err = recording.Next() {
			got = append(got, frame.Time)
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
}

func TestAFrameOfBSDScriptIsBounded(t *testing.T) {
	header := func(length uint64, direction string) string {
		return string(binary.LittleEndian.AppendUint64(nil, length)) + strings.Repeat("\x00", 12) + direction + "\x00\x00\x00"
	}
	for length, refused := range map[uint64]bool{4 << 20: false, 4<<20 + 1: true} {
		frame, err := guardOpen(t, header(0, "s")+header(length, "o")+"text", terminal.Options{}).Next()
		if refused && (err == nil || !strings.Contains(err.Error(), "the limit is")) || !refused && string(frame.Data) != "text" {
			t.Errorf("a frame of %d bytes gives %q, %v", length, frame.Data, err)
		}
	}
}

func TestDetectionKeepsToItsBounds(t *testing.T) {
	words := func(n int) string { return strings.Repeat("w", n) }
	cast := func(title int) string {
		return `{"title":"` + words(title) + `","version":2,"width":9,"height":9}` + "\n"
	}
	ttyrec := func(microseconds uint32) string {
		return "\x00\x00\x00\x60" + string(binary.LittleEndian.AppendUint32(nil, microseconds)) + "\x01\x00\x00\x00x"
	}
	const date, details = " 2031-05-06 07:08:09+00:00 ", ` [TERM="vt100"]` + "\n"
	for _, c := range []struct {
		name, within, beyond string
		format               terminal.Format
	}{
		{"the header of a cast", cast(60 << 10), cast(80 << 10), terminal.Asciicast},
		{"the microseconds of a ttyrec", ttyrec(999_999), ttyrec(1_000_000), terminal.Ttyrec},
		{"the words before script's date", words(60) + date + "w" + details, words(61) + date + "w" + details, terminal.Typescript},
		{"the words after script's date", "w" + date + words(29) + details, "w" + date + words(30) + details, terminal.Typescript},
	} {
		within, beyond := guardOpen(t, c.within, terminal.Options{}).Format(), guardOpen(t, c.beyond, terminal.Options{}).Format()
		if within != c.format || beyond != terminal.Raw {
			t.Errorf("%s: got %s within the bound and %s beyond it", c.name, within, beyond)
		}
	}
}

func TestAVeryLongLineIsNotScriptsOwn(t *testing.T) {
	line := `Script done on 2025-03-03 09:10:11+01:00 [NOTE="` + strings.Repeat("w", 5000) + `"]` + "\n"
	if got, _ := guardTranscript(t, "Script started on Mon Mar  3 09:10:11 2025\n"+line, terminal.Options{}); got != line {
		t.Errorf("got %d bytes, want %d", len(got), len(line))
	}
}
