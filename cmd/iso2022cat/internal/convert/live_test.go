package convert_test

import (
	"io"
	"testing"
	"testing/synctest"
	"time"

	"example.com/iso2022/cmd/iso2022cat/internal/convert"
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
