package iso2022

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func TestTerminalStringsDoNotDependOnChunking(t *testing.T) {
	parts := []string{
		"\x1b]", "\x1b]P", "\x1b]R", "\x1bP", "\x1bPtmux;", "tmux", ";", "g", "0", "a1B2c3", "\x1b", "\x1b\x1b", "\x1b\\",
		"\a", "\n", "\x18", "é", "\xff", "\u009c", "\x1b(0", "\x1b[1m",
	}
	random := rand.New(rand.NewPCG(7, 8))
	for _, label := range []string{"auto", "terminal:EUC-JP"} {
		p := mustLookup(t, label)
		for range 1000 {
			var in []byte
			for range random.IntN(10) {
				in = append(in, parts[random.IntN(len(parts))]...)
			}
			checkDecoding(t, p, random.Uint32(), in)
		}
	}
}

func TestADoubledEscapeMayFallAtTheEndOfAPiece(t *testing.T) {
	p := mustLookup(t, "auto").With(Options{Controls: SafeControls})
	for length := MaxPiece - 16; length < MaxPiece; length++ {
		checkText(t, p, "a\x1bPtmux;"+strings.Repeat("x", length)+"\x1b\x1b\\y\x1b\\b", "ab")
	}
}
