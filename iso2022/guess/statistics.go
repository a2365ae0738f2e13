package guess

import (
	"bytes"
	"cmp"
	_ "embed" // for the model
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

var languages = sync.OnceValue(func() []*model.Language { return model.Parse(storedModel) })

const (
	western = "en de fr es pt it nl sv da nb fi is ca"
	central = "pl cs sk hu sl hr ro"
	latin   = western + " " + central + " tr eo mt"
)

// candidate is an encoding that does not announce itself.
type candidate struct {
	label, languages string
	rarity           float64 // its cost before any text is seen
}

// candidates has the narrower of two that may give the same text first.
var candidates = [...]candidate{
	{"ISO-8859-1", western, 0}, {"windows-1252", western, 0}, {"ISO-8859-2", central, 0.5}, {"windows-1250", central, 0.5},
	{"ISO-8859-9", "tr", 0.5}, {"windows-1254", "tr", 0.5}, {"ISO-8859-3", "eo mt tr", 2}, {"ISO_6937", latin, 2}, {"MARC-8", latin, 2},
	{"ISO-8859-5", "ru uk bg", 1}, {"windows-1251", "ru uk bg", 0}, {"KOI8-R", "ru bg", 0},
	{"ISO-8859-6", "ar", 0}, {"windows-1256", "ar", 0}, {"ISO-8859-7", "el", 0}, {"windows-1253", "el", 0},
	{"ISO-8859-8", "he", 0}, {"windows-1255", "he", 0}, {"TIS-620", "th", 0}, {"windows-874", "th", 0},
	{"EUC-JP", "ja", 0}, {"Shift_JIS", "ja", 0}, {"EUC-KR", "ko", 0}, {"CP949", "ko", 0},
	{"GB2312", "zh_CN", 0}, {"GBK", "zh_CN zh_TW", 0}, {"EUC-TW", "zh_TW", 1}, {"Big5", "zh_TW", 0},
}

// cost returns that of a text in the likeliest of some languages.
func cost(text []rune, among string) float64 {
	capitals, least, all := model.Fold(text), math.Inf(1), languages()
	for _, l := range all {
		if slices.Contains(strings.Fields(among), l.Name) {
			least = min(least, l.Cost(text, all[0], least))
		}
	}
	return capitals + least
}

// reading is a text that the sample may be.
type reading struct {
	label, text string
	cost        float64
}

// lineDrawing is in no language, and would favour the labels that take it for letters.
var lineDrawing = lazyPattern(`\x1b\(0[ -~]*\x1b\(B`)

func byStatistics(sample []byte) []Candidate {
	if !hasHighBytes(sample) {
		return rankSevenBit(sample)
	}
	sample = lineDrawing().ReplaceAll(sample, []byte(" "))
	var readings []reading
	const bytesForEachFault = 500 // long text may be damaged here and there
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

// noiseCost is that of an encoding that is no candidate, or of data that is no text.
func noiseCost(sample []byte) float64 {
	const rarity, anyByte = 6, 5.55
	text, _ := read("ISO-8859-1", sample, false)
	chars := bytes.Runes(text)
	for i, r := range chars {
		if r >= utf8.RuneSelf {
			chars[i] = model.Noise
		}
	}
	return rarity + min(cost(chars, latin), anyByte*float64(len(chars)))
}

// rankSevenBit takes the sample for ISO 9036 only if it is good Arabic, and far likelier than ASCII.
func rankSevenBit(sample []byte) []Candidate {
	const (
		rarity        = 10
		mostPerLetter = 3.6 // Arabic costs about 2.8, and random letters 4
		shortestWords = 3   // on average, with the space; those of a hexadecimal dump are shorter
		fewestKinds   = 6   // of letter, since a run of a few may be anything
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

// hasCommonLetters looks for a break between words, for alef, and for lam, meem or yeh.
func hasCommonLetters(sample []byte) bool {
	return bytes.ContainsAny(sample, " \n") && bytes.ContainsAny(sample, "GCE") && bytes.ContainsAny(sample, "dej")
}

// ranked turns costs into confidences. What they lack of 1 is the chance that none is right.
func ranked(readings []reading, noise float64) (ranking []Candidate) {
	if len(readings) == 0 {
		return nil
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(a.cost, b.cost) })
	// The model takes pairs as independent, and so is too sure of itself.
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
