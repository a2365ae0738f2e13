package guess

import (
	_ "embed" // for go:embed
	"slices"
	"strings"
	"sync"

	"example.com/iso2022/iso2022/guess/internal/model"
)

//go:embed model.bin
var storedModel []byte

// languages returns the model of each language, English first. The models are parsed on first use.
var languages = sync.OnceValue(func() []*model.Language { return model.Parse(storedModel) })

const english = 0 // its index in languages

func languageIndex(name string) int {
	return slices.IndexFunc(languages(), func(l *model.Language) bool { return l.Name == name })
}

// A rarity is a cost, like the model's: each 0.7 of it halves the chance before any evidence is seen. The rarities
// are estimates of what is found among old files, so that with little evidence a common label beats a rare one.

// languageRarities has the rarity of the languages that are not the usual ones of their encodings.
var languageRarities = map[string]float32{
	"de": 0.5, "fr": 0.5, "es": 0.5, "pt": 1, "it": 1, "nl": 1.5, "sv": 1.5, "da": 2, "nb": 2, "fi": 2, "ca": 2.5, "is": 3.5, "ga": 4, "sq": 4, "af": 4,
	"pl": 0.5, "cs": 0.7, "hu": 1, "sk": 1.5, "ro": 1.5, "hr": 1.5, "sl": 2, "tr": 0.5, "lt": 1, "lv": 1.2, "et": 2, "mt": 2, "vi": 0.5,
	"uk": 1.5, "bg": 1.5, "sr": 2.5, "be": 3, "mk": 3, "he-visual": 1.5, "kana": 3,
}

// These are groups of languages, by their names in the model. English hosts names from any of the others.
const (
	western  = "en de fr es pt it nl sv da nb fi is ca ga sq af"
	central  = "en pl cs sk hu sl hr ro de"
	baltic   = "en lt lv et pl"
	latin    = western + " pl cs sk hu sl hr ro tr eo mt lt lv et"
	cyrillic = "ru uk bg be mk sr"
)

// encoding describes an encoding that does not announce itself.
type encoding struct {
	label string
	// narrower lists the labels that are named instead if they give the same text, the narrowest first.
	narrower  string
	languages string
	rarity    float32
	width     characterWidth
}

type characterWidth uint8

const (
	oneByte   characterWidth = iota
	withMarks                // an accent is a byte of its own, before its letter
	manyBytes
)

// encodings lists the encodings that are scored.
var encodings = [...]encoding{
	{"windows-1252", "ISO-8859-1", western + " et", 0, oneByte},
	{"ISO-8859-15", "", western + " et", 2, oneByte},
	{"CP850", "", western, 3, oneByte},
	{"CP437", "", western, 4, oneByte},
	{"macintosh", "", western, 3.5, oneByte},
	{"windows-1250", "ISO-8859-2", central, 1.7, oneByte},
	{"ISO-8859-2", "", central, 2, oneByte},
	{"CP852", "", central, 4, oneByte},
	// Romanian has the same bytes in ISO 8859-16 as in ISO 8859-2, so only the rarities choose between them.
	{"ISO-8859-16", "", "ro", 3.2, oneByte},
	{"ISO-8859-16", "", "en ro pl hr sl hu fr de it", 5.5, oneByte},
	{"windows-1254", "ISO-8859-9", "en tr", 2.5, oneByte},
	{"ISO-8859-3", "", "en eo mt tr", 5, oneByte},
	{"windows-1257", "ISO-8859-13", baltic, 3.5, oneByte},
	{"ISO-8859-13", "", baltic, 4.5, oneByte},
	{"ISO-8859-4", "", baltic + " fi", 5, oneByte},
	{"ISO-8859-10", "", baltic + " is da nb sv fi", 6, oneByte},
	{"windows-1258", "", "en vi", 4.5, oneByte},
	{"ISO_6937", "", latin, 6, withMarks},
	{marc8, "", latin, 6, withMarks},

	{"windows-1251", "", cyrillic, 1, oneByte},
	{"KOI8-R", "", "ru bg", 2.5, oneByte},
	{"KOI8-U", "KOI8-R", "uk ru be", 3.5, oneByte},
	{"CP866", "", "ru uk bg be", 2.5, oneByte},
	{"ISO-8859-5", "", cyrillic, 4, oneByte},
	{"x-mac-cyrillic", "", cyrillic, 5, oneByte},
	{"CP855", "", cyrillic, 5.5, oneByte},
	{"windows-1253", "ISO-8859-7", "el", 3, oneByte},
	{"ISO-8859-7", "", "el", 3, oneByte},
	{"windows-1255", "ISO-8859-8", "he he-visual", 3, oneByte},
	{"ISO-8859-8", "", "he he-visual", 4, oneByte},
	{"CP862", "", "he he-visual", 5.5, oneByte},
	{"windows-1256", "", "ar", 2.5, oneByte},
	{"ISO-8859-6", "", "ar", 4, oneByte},
	{"CP720", "", "ar", 5.5, oneByte},
	{"x-mac-arabic", "", "ar", 7, oneByte},
	{"windows-874", "TIS-620", "th", 3, oneByte},

	{"Shift_JIS", "", "ja kana", 1.5, manyBytes},
	{"EUC-JP", "", "ja kana", 2.5, manyBytes},
	{"CP949", "EUC-KR", "ko", 2, manyBytes},
	{"GB18030", "GB2312 GBK", "zh_CN zh_TW", 1.5, manyBytes},
	{"Big5", "", "zh_TW", 2.5, manyBytes},
	{"EUC-TW", "", "zh_TW", 5, manyBytes},
	// Sound UTF-8 announces itself. This row is for UTF-8 with stray bytes in it.
	{utf8Label, "", latin + " vi " + cyrillic + " el he ar th ja ko zh_CN zh_TW", 0, manyBytes},
}

const marc8, utf8Label = "MARC-8", "UTF-8"

// candidate is an encoding that is ready for scoring.
type candidate struct {
	*encoding
	*reader
	languages []int // indexes into languages()
	rarities  []float32
}

// candidates returns a candidate for each of encodings, in the same order.
var candidates = sync.OnceValue(func() []candidate {
	all := make([]candidate, len(encodings))
	for i := range encodings {
		c := candidate{encoding: &encodings[i], reader: newReader(encodings[i].label, encodings[i].width)}
		for name := range strings.FieldsSeq(c.encoding.languages) {
			c.languages, c.rarities = append(c.languages, languageIndex(name)), append(c.rarities, languageRarities[name])
		}
		all[i] = c
	}
	return all
})
