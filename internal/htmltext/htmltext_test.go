package htmltext

import (
	"html"
	"strings"
	"testing"
)

func TestEveryByteStaysText(t *testing.T) {
	for b := range 256 {
		want := string(rune(b))
		if b < ' ' || b > '~' {
			want = "\uFFFD"
		}
		got := string(Append(nil, []byte{byte(b)}))
		if html.UnescapeString(got) != want || strings.ContainsAny(got, `<>"`) || got == "&" {
			t.Errorf("%02X gives %q", b, got)
		}
	}
}
