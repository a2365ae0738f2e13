package convert_test

import (
	"io"
	"testing"
	"testing/synctest"
	"time"

	"example.com/iso2022/cmd/iso2022cat/internal/convert"
	"example.com/iso2022/iso2022"
)

// guardTrickle is a slow reader. It waits for gap before each byte, and ends after left bytes.
type guardTrickle struct {
	gap  time.Duration
	left int
}

func (r *guardTrickle) Read(p []byte) (int, error) {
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
			live, read := convert.NewLive(&guardTrickle{gap: gap, left: 20}), 0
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

func guardLocator(t *testing.T) (*convert.Locator, *iso2022.Profile) {
	t.Helper()
	p, err := iso2022.Lookup("ISO-2022-JP")
	if err != nil {
		t.Fatal(err)
	}
	return convert.NewLocator(p), p
}

func TestTextBeforeTheLatestInputIsLocatedAtItsFirstCharacter(t *testing.T) {
	locator, _ := guardLocator(t)
	for _, piece := range []string{"ab", "\x1b$B0!"} {
		if _, _, err := locator.Transform(make([]byte, 16), []byte(piece), false); err != nil {
			t.Fatal(err)
		}
	}
	if got := locator.Locate(0); got != int64(len("ab\x1b$B")) {
		t.Errorf("got offset %d", got)
	}
}

func TestSwitchKeepsAnOffsetBeyond32Bits(t *testing.T) {
	locator, p := guardLocator(t)
	for range 5 {
		locator.Skip(1 << 30)
	}
	locator.Switch(p)
	if got := locator.State().Offset(); got != 5<<30 {
		t.Errorf("got offset %d", got)
	}
}
