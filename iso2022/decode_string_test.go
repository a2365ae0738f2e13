package iso2022

import (
	"strings"
	"testing"
)

func TestAControlStringObeysTheSingleShiftsOfEUC(t *testing.T) {
	for _, c := range []struct{ label, coded, want string }{
		{"EUC-JP", "\x8f\xb0\xa1a\x8e\xb1\xb0\xa1", "丂aｱ亜"},
		{"EUC-TW", "\x8e\xa2\xa1\xa1", "乂"},
		{"EUC-JP", "a\x8eb\x8f", "a\ufffdb\ufffd"},
		{"EUC-JP", "\x8e\xfeb", "\ufffdb"},
		{"EUC-TW", "\x8eb", "\ufffdb"},
	} {
		for _, label := range []string{c.label, "terminal:" + c.label} {
			p := mustLookup(t, label).With(Options{Controls: KeepControls})
			for _, opener := range []string{"\x1b]0;", "\x1bP", "\x1b_", "\x1bk"} {
				in := opener + c.coded + stringTerminator
				checkText(t, p, in, opener+c.want+stringTerminator)
				for seed := range uint32(8) {
					checkDecoding(t, p, seed, []byte(in))
				}
			}
		}
	}
}

func TestASingleShiftMayFallAtTheEndOfAPiece(t *testing.T) {
	p := mustLookup(t, "terminal:EUC-TW").With(Options{Controls: KeepControls})
	for length := MaxPiece - 8; length < MaxPiece; length++ {
		start := "\x1b]" + strings.Repeat("x", length)
		checkText(t, p, start+"\x8e\xa2\xa1\xa1\a", start+"乂\a")
	}
}
