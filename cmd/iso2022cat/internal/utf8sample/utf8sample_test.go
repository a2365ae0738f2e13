package utf8sample

import "testing"

func TestIsLikely(t *testing.T) {
	for sample, want := range map[string]bool{
		"plain": false, "à": true, "Łukasz": true, "it’s": true, "日本": true, "мира": true, "é\xc3": true, "é\xe9 ": false,
		"wei\xdf\x85": false, "CAF\xc9\x94": false, "\xc4\xb3": false, "\xd1\xa7\xcf\xb0\xca\xb1": false, // These are valid by chance.
	} {
		if got := IsLikely([]byte(sample)); got != want {
			t.Errorf("%q: got %v", sample, got)
		}
	}
}
