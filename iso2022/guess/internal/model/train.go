package model

import (
	"maps"
	"math"
	"slices"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Train builds the model of a language by counting the characters and pairs of a text. With isSyllabic, ideographs
// get a class each like letters, which suits a script that has few of them.
func Train(name string, text []rune, isSyllabic bool) *Language {
	var w Word
	w.Set(text)
	text = w.chars
	counts := map[rune]int{}
	var ideographs, latinLetters int
	for _, r := range text {
		counts[r]++
		if isIdeograph(r) {
			ideographs++
		} else if isASCIILetter(r) {
			latinLetters++
		}
	}
	l := &Language{Name: name}
	// A letter or an ideograph is left out of the model if it is rarer than one in this many.
	const rarestLetter, rarestIdeograph = 100000, 200000
	for _, r := range slices.Sorted(maps.Keys(counts)) {
		switch n := counts[r]; {
		case isASCIILetter(r) || r == '\'':
			if 2*latinLetters > len(text) {
				l.Alphabet = append(l.Alphabet, r)
			}
		case r < utf8.RuneSelf || n < 2:
		case isIdeograph(r) && !isSyllabic:
			if 10*ideographs > len(text) && n*rarestIdeograph > ideographs {
				l.Ideographs = append(l.Ideographs, r)
				l.IdeographCosts = append(l.IdeographCosts, storedCost(float64(n)/float64(ideographs)))
			}
		case n*rarestLetter > len(text):
			l.Alphabet = append(l.Alphabet, r)
		}
	}
	l.index()
	l.countPairs(text)
	return l
}

// storedCost returns the cost of a probability as it is stored, in units of costUnit.
func storedCost(probability float64) byte {
	return byte(min(math.Round(-math.Log(probability)/costUnit), math.MaxUint8))
}

// countPairs fills in l.Pairs from text. Other texts will have pairs that this text lacks, so the bigram
// probabilities are smoothed with the unigram probability of the second class.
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
	const (
		// unigramWeight is the weight with which the unigram probability is interpolated.
		unigramWeight = 0.01
		// pseudoCount is added to the total of each row, and is shared out by the unigram probabilities. That keeps the
		// few counts of a rare class from giving extreme probabilities.
		pseudoCount = 10
		// minProbability is added to every probability, so that none is zero.
		minProbability = 1e-5
		// baseShare is how much of an accented letter's count is estimated from the pairs of its base letter, since an
		// accented letter may stand wherever its base letter does.
		baseShare = 0.1
	)
	for i, n := range pairs {
		first, second := i/size, i%size
		if base := l.baseClass(second); base != second {
			n = (1-baseShare)*n + baseShare*pairs[first*size+base]*singles[second]/singles[base]
		}
		unigram := singles[second] / float64(len(text))
		weightedBigram := (1 - unigramWeight) * (n + pseudoCount*unigram) / (singles[first] + pseudoCount)
		l.Pairs = append(l.Pairs, storedCost(weightedBigram+unigramWeight*unigram+minProbability))
	}
}

// baseClass returns the class of a letter without its accent, or else the class itself.
func (l *Language) baseClass(class int) int {
	if class < fixedClasses {
		return class
	}
	base, _ := utf8.DecodeRuneInString(norm.NFD.String(string(l.Alphabet[class-fixedClasses])))
	if i, found := slices.BinarySearch(l.Alphabet, base); found {
		return fixedClasses + i
	}
	return class
}
