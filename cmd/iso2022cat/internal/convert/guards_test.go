package convert_test

import (
	"io"
	"strings"
	"testing"
	"testing/synctest"
	"time"

	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/iso2022"
)

// slowReader waits for gap before each byte, and ends after left bytes.
type slowReader struct {
	gap  time.Duration
	left int
}

func (r *slowReader) Read(p []byte) (int, error) {
	if r.left == 0 {
		return 0, io.EOF
	}
	time.Sleep(r.gap)
	r.left--
	return copy(p, "x"), nil
}

func TestPatienceEndsAfterASilenceOrAfterASecond(t *testing.T) {
	for gap, want := range map[time.Duration]int{300 * time.Millisecond: 0, 150 * time.Millisecond: 6} {
		synctest.Test(t, func(t *testing.T) {
			live, read := convert.NewLive(&slowReader{gap: gap, left: 20}), 0
			for more := live.Patience(); more(); read++ {
				if _, err := live.Read(make([]byte, 1)); err != nil {
					break
				}
			}
			if _, err := io.Copy(io.Discard, live); read != want || err != nil {
				t.Errorf("with gaps of %v it waited for %d bytes, want %d: %v", gap, read, want, err)
			}
		})
	}
}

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
