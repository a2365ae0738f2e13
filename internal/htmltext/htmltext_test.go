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
		for at := range 9 {
			before, after := strings.Repeat("a", at), strings.Repeat("!", 9)
			if inside := string(Append(nil, []byte(before+string([]byte{byte(b)})+after))); inside != before+got+after {
				t.Errorf("%02X gives %q inside a text", b, inside)
			}
		}
		if html.UnescapeString(got) != want || strings.ContainsAny(got, `<>"`) || got == "&" {
			t.Errorf("%02X gives %q", b, got)
		}
	}
}
