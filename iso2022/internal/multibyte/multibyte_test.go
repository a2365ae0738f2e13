package multibyte

import (
	"strings"
	"testing"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"
)

var peers = map[*Page]encoding.Encoding{
	&ShiftJIS: japanese.ShiftJIS, &CP949: korean.EUCKR, &Big5: traditionalchinese.Big5, &GBK: simplifiedchinese.GBK, &GB18030: simplifiedchinese.GB18030,
}

func TestEveryPairReadsAsInXText(t *testing.T) {
	for page, peer := range peers {
		for code := 0x8000; code <= 0xFFFF; code++ {
			src := []byte{byte(code >> 8), byte(code)}
			text, n, ok := page.Read(nil, src, true)
			want, _ := peer.NewDecoder().String(string(src[:n]))
			whole, _ := peer.NewDecoder().String(string(src))
			if ok && string(text) != want || !ok && !strings.HasPrefix(whole, "\ufffd") {
				t.Fatalf("%v % X: got %q, %d, %v", peer, src, text, n, ok)
			}
			fast := make([]byte, 8)
			if written, used := page.Expand(fast, src, false); used > 0 && (used != n || string(fast[:written]) != string(text)) {
				t.Fatalf("%v % X: Expand gives %q", peer, src, fast[:written])
			}
		}
	}
}

func TestEveryCharacterIsWrittenAsInXText(t *testing.T) {
	for page, peer := range peers {
		for r := rune(0xA0); r < 0x30000; r++ {
			want, _ := peer.NewEncoder().String(string(r))
			// x/text writes some private-use characters with the code of another character. Those are not
			// compared.
			if back, _ := peer.NewDecoder().String(want); !utf8.ValidRune(r) || want != "" && back != string(r) {
				continue
			}
			got, ok := page.Append(nil, r)
			if string(got) != want || ok != (want != "") {
				t.Fatalf("%v %U: got % X, want % X", peer, r, got, want)
			}
			if ok {
				if text, n, _ := page.Read(nil, got, true); string(text) != string(r) || n != len(got) {
					t.Fatalf("%v %U reads back as %q", peer, r, text)
				}
			}
		}
	}
}
