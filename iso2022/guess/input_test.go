package guess

import (
	"strings"
	"testing"

	"example.com/iso2022/internal/source"
)

func TestOnlyTheEndOfPlainTextIsKeptForAGuess(t *testing.T) {
	plain := strings.Repeat("a", 1<<20) + "caf"
	in := input{Source: source.New(strings.NewReader(plain+"é"), source.Options{})}
	if last := in.skipPlain(); string(last) != plain[len(plain)-Context:] || in.offset != int64(len(plain)) {
		t.Errorf("got %d bytes, at offset %d", len(last), in.offset)
	}
}
