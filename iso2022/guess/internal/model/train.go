package model

import (
	"maps"
	"math"
	"slices"
	"unicode"
	"unicode/utf8"
)

// Train counts the characters and pairs of a text in lower case.
func Train(name string, text []rune) *Language {
	counts, ideographs := map[rune]int{}, 0
	for _, r := range text {
		if counts[r]++; isIdeograph(r) {
			ideographs++
		}
	}
	l := &Language{Name: name}
	isLatin := 0
	for r := 'a'; r <= 'z'; r++ {
		isLatin += counts[r]
	}
	const rarestLetter, rarestIdeograph = 40000, 200000 // one in so many
	for _, r := range slices.Sorted(maps.Keys(counts)) {
		switch n := counts[r]; {
		case isASCIILetter(r) || r == '\'':
			if 2*isLatin > len(text) {
				l.Alphabet = append(l.Alphabet, r)
			}
		case r < utf8.RuneSelf || n < 2:
		case isIdeograph(r):
			if 10*ideographs > len(text) && n*rarestIdeograph > ideographs {
				if l.Ideographs == nil {
					l.Ideographs = map[rune]byte{}
				}
				l.Ideographs[r] = stored(float64(n) / float64(ideographs))
			}
		case n*rarestLetter > len(text) && !unicode.Is(unicode.Cf, r):
			l.Alphabet = append(l.Alphabet, r)
		}
	}
	l.countPairs(text)
	return l
}

func isIdeograph(r rune) bool { return r >= 0x3000 }

func stored(probability float64) byte {
	return byte(min(math.Round(-math.Log(probability)/costUnit), math.MaxUint8))
}

// countPairs mixes in how common each class is by itself, since other text has other pairs.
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
	const share, fewest, floor = 0.01, 10, 1e-5
	for i, n := range pairs {
		alone, row := singles[i%size]/float64(len(text)), singles[i/size]
		l.Pairs = append(l.Pairs, stored((1-share)*(n+fewest*alone)/(row+fewest)+share*alone+floor))
	}
}
