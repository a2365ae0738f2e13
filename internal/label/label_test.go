package label

import (
	"math/rand/v2"
	"testing"
)

func TestFind(t *testing.T) {
	var index Index[int]
	index.Add("ISO-IR-9-1", 1)
	index.Add("ISO-IR-91", 2)
	index.Add("latin3", 3)
	for name, want := range map[string]int{"iso_ir_9_1": 1, "ISO IR 91": 2, "isoir91": 2, " Latin-3\x00": 3, "latin": 0, "": 0} {
		if got, found := index.Find(name); got != want || found != (want != 0) {
			t.Errorf("%q: got %d, want %d", name, got, want)
		}
	}
}

func TestNearest(t *testing.T) {
	known := []string{"ISO-8859-16", "ISO-8859-6", "EUC-JP"}
	for name, want := range map[string]string{"ISO-8859-66": "ISO-8859-6", "euc_pj": "EUC-JP"} {
		if got := Nearest(name, known); got != want {
			t.Errorf("%q: got %q, want %q", name, got, want)
		}
	}
}

// editDistance computes the Levenshtein distance by the textbook method, as a reference for the Speller.
func editDistance(a, b string) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		diagonal := row[0]
		row[0] = i + 1
		for j := range len(b) {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}

func TestNoNameIsNearerThanTheSuggestion(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 8))
	word := func() string {
		letters := make([]byte, random.IntN(1+maxLength>>random.IntN(4)))
		for i := range letters {
			letters[i] = "abcs1z"[random.IntN(6)]
		}
		return string(letters)
	}
	for range 2000 {
		name, known := word(), []string{word(), word(), word(), word(), word()}
		suggested := Nearest(name, known)
		for _, other := range known {
			if editDistance(name, other) < editDistance(name, suggested) {
				t.Fatalf("%q: got %q, but %q is nearer", name, suggested, other)
			}
		}
	}
}
