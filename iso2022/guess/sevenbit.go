package guess

import (
	"bytes"
	"math"
	"slices"
	"unicode"

	"example.com/iso2022/iso2022/guess/internal/model"
)

// rankSevenBit ranks a sample that has no high bytes. It offers ISO 9036 only if the sample reads as good Arabic,
// and puts ISO 9036 first only if Arabic is far likelier than ASCII.
func rankSevenBit(sample []byte) []Candidate {
	const rarity = 10               // ISO 9036 is far rarer than ASCII.
	const sevenBitTemperature = 1.5 // This is more than the usual, because here the whole sample is scored.
	plain := []Candidate{{asciiLabel, 1}}
	text, isArabic := readAsArabic(sample, rarity)
	if !isArabic {
		return plain
	}
	asLatin := float32(math.Inf(1))
	for _, l := range languages() {
		if l.IsLatin() {
			asLatin = min(asLatin, costOf(sample, l))
		}
	}
	margin := (asLatin - costOf(text, arabic()) - rarity) / sevenBitTemperature
	chance := 1 / (1 + math.Exp(-float64(margin)))
	ranking := []Candidate{{"ISO_9036", chance}, {asciiLabel, 1 - chance}}
	if chance <= 0.5 {
		slices.Reverse(ranking)
	}
	return slices.DeleteFunc(ranking, func(c Candidate) bool { return c.Confidence < leastListed })
}

func arabic() *model.Language { return languages()[languageIndex("ar")] }

func costOf(text []byte, l *model.Language) float32 {
	var w model.Word
	w.Set([]rune(" " + string(text)))
	return l.Cost(&w)
}

// readAsArabic returns the sample's text under ISO 9036, and reports whether that is good Arabic even with
// the added cost of rarity.
func readAsArabic(sample []byte, rarity float32) (text []byte, isArabic bool) {
	const (
		mostPerLetter = 3.6 // Arabic costs about 2.8 for each letter, and random letters cost about 4.
		shortestWords = 3   // the least average length of a word with its space; a hexadecimal dump has shorter words
		fewestKinds   = 6   // The text needs more different characters than this, since a run of a few may be anything.
		bytesPerFault = 2000
	)
	// ISO 9036 does not use the bytes of s and t, so counting them rules out nearly all other text at once.
	mostFaults := len(sample) / bytesPerFault
	if bytes.Count(sample, []byte("s"))+bytes.Count(sample, []byte("t")) > mostFaults || !hasCommonLetters(sample) {
		return nil, false
	}
	text, faults := read("ISO_9036", sample, false)
	if faults > mostFaults {
		return nil, false
	}
	words := bytes.FieldsFunc(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.Mn) })
	joined := bytes.Join(words, []byte(" "))
	letters := bytes.Runes(joined)
	kinds := len(slices.Compact(slices.Sorted(slices.Values(letters))))
	hasWords := kinds > fewestKinds && len(letters) >= shortestWords*len(words)
	return text, hasWords && costOf(joined, arabic())+rarity <= mostPerLetter*float32(len(letters))
}

// hasCommonLetters reports whether the sample, read as ISO 9036, has what nearly all Arabic text has: a break
// between words, a form of alef (G, C or E), and one of lam, meem and yeh (d, e and j).
func hasCommonLetters(sample []byte) bool {
	return bytes.ContainsAny(sample, " \n") && bytes.ContainsAny(sample, "GCE") && bytes.ContainsAny(sample, "dej")
}
