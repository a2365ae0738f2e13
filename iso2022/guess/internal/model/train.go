package model

import (
	"maps"
	"math"
	"slices"
	"unicode"
	"unicode/utf8"
)

// Train builds the model of a language by counting the characters and pairs of text, which must be in lower case.
func Train(name string, text []rune) *Language {
	counts, ideographs := map[rune]int{}, 0
	for _, r := range text {
		counts[r]++
		if isIdeograph(r) {
			ideographs++
		}
	}
	l := &Language{Name: name}
	latinLetters := 0
	for r := 'a'; r <= 'z'; r++ {
		latinLetters += counts[r]
	}
	// A letter or an ideograph is left out of the model if it is rarer than one in this many.
	const rarestLetter, rarestIdeograph = 40000, 200000
	for _, r := range slices.Sorted(maps.Keys(counts)) {
		switch n := counts[r]; {
		case isASCIILetter(r) || r == '\'':
			if 2*latinLetters > len(text) {
				l.Alphabet = append(l.Alphabet, r)
			}
		case r < utf8.RuneSelf || n < 2:
		case isIdeograph(r):
			if 10*ideographs > len(text) && n*rarestIdeograph > ideographs {
				if l.Ideographs == nil {
					l.Ideographs = map[rune]byte{}
				}
				l.Ideographs[r] = storedCost(float64(n) / float64(ideographs))
			}
		case n*rarestLetter > len(text) && !unicode.Is(unicode.Cf, r):
			l.Alphabet = append(l.Alphabet, r)
		}
	}
	l.countPairs(text)
	return l
}

// isIdeograph reports whether r lies at or above U+3000, where the East Asian scripts start.
func isIdeograph(r rune) bool { return r >= 0x3000 }

// storedCost returns the cost of a probability as it is stored, in units of costUnit.
func storedCost(probability float64) byte {
	return byte(min(math.Round(-math.Log(probability)/costUnit), math.MaxUint8))
}

// countPairs fills in l.Pairs from text. Other texts will have pairs that this text lacks, so the frequency of
// each pair is mixed with the frequency of its second class alone.
func (l *Language) countPairs(text []rune) {
	size := l.classes()
	pairs, singles := make([]float64, size*size), make([]float64, size)
	from := space
	for _, r := range text {
		class, _ := l.classOf(r)
		pairs[from*size+class]++
		singles[class]++
		from = class
	}
	// share is the weight of the class alone. fewest is a number of imagined pairs that is added to each row,
	// which steadies the row of a rare class. floor keeps every probability above zero.
	const share, fewest, floor = 0.01, 10, 1e-5
	for i, n := range pairs {
		alone, row := singles[i%size]/float64(len(text)), singles[i/size]
		l.Pairs = append(l.Pairs, storedCost((1-share)*(n+fewest*alone)/(row+fewest)+share*alone+floor))
	}
}
