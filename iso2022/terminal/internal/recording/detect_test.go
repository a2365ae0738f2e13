package recording

import (
	"encoding/binary"
	"strings"
	"testing"
)

func TestDetectionKeepsToItsBounds(t *testing.T) {
	words := func(n int) string { return strings.Repeat("w", n) }
	cast := func(title int) string {
		return `{"title":"` + words(title) + `","version":2,"width":9,"height":9}` + "\n" + `[0,"o","a"]`
	}
	ttyrec := func(microseconds uint32) string {
		return "\x00\x00\x00\x60" + string(binary.LittleEndian.AppendUint32(nil, microseconds)) + "\x01\x00\x00\x00x"
	}
	const date, details = " 2031-05-06 07:08:09+00:00 ", ` [TERM="vt100"]` + "\n"
	for _, c := range []struct {
		name, within, beyond string
		format               Format
	}{
		{"the header of a cast", cast(60 << 10), cast(80 << 10), Asciicast},
		{"the microseconds of a ttyrec", ttyrec(999_999), ttyrec(1_000_000), Ttyrec},
		{"the words before script's date", words(60) + date + "w" + details, words(61) + date + "w" + details, Typescript},
		{"the words after script's date", "w" + date + words(29) + details, "w" + date + words(30) + details, Typescript},
	} {
		within, beyond := mustOpen(t, c.within, Options{}).Format, mustOpen(t, c.beyond, Options{}).Format
		if within != c.format || beyond != Raw {
			t.Errorf("%s: got %s within the bound and %s beyond it", c.name, within, beyond)
		}
	}
}
