package convert_test

import (
	"strings"
	"testing"

	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/iso2022"
)

func japaneseLocator(t *testing.T) (*convert.Locator, *iso2022.Profile) {
	t.Helper()
	p, err := iso2022.Lookup("ISO-2022-JP")
	if err != nil {
		t.Fatal(err)
	}
	return convert.NewLocator(p), p
}

// decodePieces gives the pieces to the locator in one reused buffer, and after each asks it to keep the text from keepFrom on.
func decodePieces(t *testing.T, locator *convert.Locator, keepFrom int64, pieces ...string) {
	t.Helper()
	var buffer []byte
	for _, piece := range pieces {
		buffer = append(buffer[:0], piece...)
		if _, _, err := locator.Transform(make([]byte, 16), buffer, false); err != nil {
			t.Fatal(err)
		}
		locator.Keep(keepFrom)
	}
}

func TestKeptTextIsLocatedAfterLaterInput(t *testing.T) {
	locator, _ := japaneseLocator(t)
	decodePieces(t, locator, 2, "ab", "\x1b$B0!0!", "\x1b(B", "cd", "")
	for textOffset, want := range map[int64]int64{2: 5, 5: 7, 8: 12, 9: 13} {
		if got, found := locator.Locate(textOffset); got != want || !found {
			t.Errorf("text offset %d: got %d, %v; want %d", textOffset, got, found, want)
		}
	}
	if got, found := locator.Locate(1); found {
		t.Errorf("text that was not kept is found at %d", got)
	}
}

func TestKeptInputIsBounded(t *testing.T) {
	locator, _ := japaneseLocator(t)
	piece := "a" + strings.Repeat("\x1b(B", 200_000)
	decodePieces(t, locator, 0, piece, piece, "b")
	if got, found := locator.Locate(0); found {
		t.Errorf("the oldest text is still found, at %d", got)
	}
	if got, found := locator.Locate(1); got != int64(len(piece)) || !found {
		t.Errorf("got %d, %v", got, found)
	}
}

func TestSwitchKeepsAnOffsetBeyond32Bits(t *testing.T) {
	locator, p := japaneseLocator(t)
	for range 5 {
		locator.Skip(1 << 30)
	}
	locator.Switch(p)
	if got := locator.State().Offset(); got != 5<<30 {
		t.Errorf("got offset %d", got)
	}
}
