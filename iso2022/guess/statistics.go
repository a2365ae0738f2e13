package guess

import (
	"bytes"
	"cmp"
	_ "embed" // for go:embed
	"math"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/iso2022/guess/internal/model"
)

//go:embed model.bin
var storedModel []byte

// languages returns the model of each language, English first. The models are parsed on first use.
var languages = sync.OnceValue(func() []*model.Language { return model.Parse(storedModel) })

// These are groups of languages, by their names in the model.
const (
	western = "en de fr es pt it nl sv da nb fi is ca"
	central = "pl cs sk hu sl hr ro"
	latin   = western + " " + central + " tr eo mt"
)

// candidate is an encoding that does not announce itself, with the languages that are written in it.
type candidate struct {
	label, languages string
	rarity           float64 // a cost that is added to the cost of the text, so that a rare encoding needs more evidence
}

// candidates lists the encodings that are scored. Where two may give the same text, the narrower comes first,
// because the first is the one that Rank names.
var candidates = [...]candidate{
	{"ISO-8859-1", western, 0}, {"windows-1252", western, 0}, {"ISO-8859-2", central, 0.5}, {"windows-1250", central, 0.5},
	{"ISO-8859-9", "tr", 0.5}, {"windows-1254", "tr", 0.5}, {"ISO-8859-3", "eo mt tr", 2}, {"ISO_6937", latin, 2}, {"MARC-8", latin, 2},
	{"ISO-8859-5", "ru uk bg", 1}, {"windows-1251", "ru uk bg", 0}, {"KOI8-R", "ru bg", 0},
	{"ISO-8859-6", "ar", 0}, {"windows-1256", "ar", 0}, {"ISO-8859-7", "el", 0}, {"windows-1253", "el", 0},
	{"ISO-8859-8", "he", 0}, {"windows-1255", "he", 0}, {"TIS-620", "th", 0}, {"windows-874", "th", 0},
	{"EUC-JP", "ja", 0}, {"Shift_JIS", "ja", 0}, {"EUC-KR", "ko", 0}, {"CP949", "ko", 0},
	{"GB2312", "zh_CN", 0}, {"GBK", "zh_CN zh_TW", 0}, {"EUC-TW", "zh_TW", 1}, {"Big5", "zh_TW", 0},
}

// cost returns the cost of text in the likeliest of the languages that among lists. A cost is the negative
// logarithm of a probability, so a likelier text costs less. cost changes text to lower case.
func cost(text []rune, among string) float64 {
	capitals, least, all := model.Fold(text), math.Inf(1), languages()
	for _, l := range all {
		if slices.Contains(strings.Fields(among), l.Name) {
			least = min(least, l.Cost(text, all[0], least))
		}
	}
	return capitals + least
}

// reading is the text that the sample gives under one label, with the cost of that text.
type reading struct {
	label, text string
	cost        float64
}

// lineDrawing matches a run of DEC's line drawing. Such runs are removed before scoring: they belong to no
// language, and would favour the labels that read them as letters.
var lineDrawing = lazyPattern(`\x1b\(0[ -~]*\x1b\(B`)

// byStatistics ranks the candidates by how much their readings of the sample are like a language.
func byStatistics(sample []byte) []Candidate {
	if !hasHighBytes(sample) {
		return rankSevenBit(sample)
	}
	sample = lineDrawing().ReplaceAll(sample, []byte(" "))
	var readings []reading
	const bytesForEachFault = 500 // A long text may be damaged here and there, so a few faults are allowed.
	for _, c := range candidates {
		text, faults := read(c.label, sample, false)
		if faults > len(sample)/bytesForEachFault {
			continue
		}
		r := reading{c.label, string(text), c.rarity + cost(bytes.Runes(norm.NFC.Bytes(text)), c.languages)}
		if i := slices.IndexFunc(readings, func(other reading) bool { return other.text == r.text }); i >= 0 {
			readings[i].cost = min(readings[i].cost, r.cost)
		} else {
			readings = append(readings, r)
		}
	}
	return ranked(readings, noiseCost(sample))
}

// noiseCost returns the cost of the sample if no candidate is right, because the sample is in some other encoding
// or is not text. A candidate must cost less than this to be believed.
func noiseCost(sample []byte) float64 {
	const rarity, anyByte = 6, 5.55 // anyByte is the cost of a random byte, the logarithm of 256.
	text, _ := read("ISO-8859-1", sample, false)
	chars := bytes.Runes(text)
	for i, r := range chars {
		if r >= utf8.RuneSelf {
			chars[i] = model.Noise
		}
	}
	return rarity + min(cost(chars, latin), anyByte*float64(len(chars)))
}

// rankSevenBit ranks a sample that has no high bytes. It offers ISO 9036 only if the sample reads as good Arabic,
// and puts ISO 9036 first only if Arabic is far likelier than ASCII.
func rankSevenBit(sample []byte) []Candidate {
	const (
		rarity        = 10  // the added cost of ISO 9036, which is far rarer than ASCII
		mostPerLetter = 3.6 // Arabic costs about 2.8 for each letter, and random letters cost about 4.
		shortestWords = 3   // the least average length of a word with its space; a hexadecimal dump has shorter words
		fewestKinds   = 6   // The text needs more different characters than this, since a run of a few may be anything.
	)
	plain := []Candidate{{"US-ASCII", 1}}
	text, faults := read("ISO_9036", sample, false)
	if faults > len(sample)/2000 {
		return plain
	}
	words := bytes.FieldsFunc(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.Mn) })
	letters := bytes.Runes(bytes.Join(words, []byte(" ")))
	kinds := len(slices.Compact(slices.Sorted(slices.Values(letters))))
	if kinds <= fewestKinds || len(letters) < shortestWords*len(words) || !hasCommonLetters(sample) || cost(letters, "ar")+rarity > mostPerLetter*float64(len(letters)) {
		return plain
	}
	return ranked([]reading{{label: "US-ASCII", cost: cost(bytes.Runes(sample), latin)}, {label: "ISO_9036", cost: rarity + cost(bytes.Runes(text), "ar")}}, math.Inf(1))
}

// hasCommonLetters reports whether the sample, read as ISO 9036, has what nearly all Arabic text has: a break
// between words, a form of alef (G, C or E), and one of lam, meem and yeh (d, e and j).
func hasCommonLetters(sample []byte) bool {
	return bytes.ContainsAny(sample, " \n") && bytes.ContainsAny(sample, "GCE") && bytes.ContainsAny(sample, "dej")
}

// ranked sorts the readings and turns their costs into confidences. noise is the cost of the case that no reading
// is right. The chance of that case is the amount by which the confidences fall short of 1.
func ranked(readings []reading, noise float64) (ranking []Candidate) {
	if len(readings) == 0 {
		return nil
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(a.cost, b.cost) })
	// The model treats pairs of characters as independent, which makes it too sure, so each difference in cost is
	// divided by caution. A reading with a confidence below leastListed is dropped, unless it is the best.
	const caution, leastListed = 1.5, 0.001
	weight := func(cost float64) float64 { return math.Exp((min(readings[0].cost, noise) - cost) / caution) }
	total := weight(noise)
	for _, r := range readings {
		total += weight(r.cost)
	}
	for i, r := range readings {
		if confidence := weight(r.cost) / total; i == 0 || confidence >= leastListed {
			ranking = append(ranking, Candidate{r.label, confidence})
		}
	}
	return ranking
}
