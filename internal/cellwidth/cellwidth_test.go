package cellwidth

import "testing"

func TestOfText(t *testing.T) {
	for range 2 { // The first pass fills the cache, and the second reads from it.
		for text, want := range map[string]int{"": 0, "plain text, and more": 20, "日本語aｱé😀": 11, "か\u3099": 0, "e\u0301": 0} {
			if got := OfText([]byte(text)); got != want {
				t.Errorf("%q: got %d, want %d", text, got, want)
			}
		}
	}
}
