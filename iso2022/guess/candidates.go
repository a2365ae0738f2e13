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
	"de": 0.5, "fr": 0.5, "es": 0.5, "pt": 1, "it": 1, "nl": 1.5, "sv": 1.5, "da": 2, "nb": 2, "fi": 2,
	"ca": 2.5, "is": 3.5, "ga": 4, "sq": 4, "af": 4,
	"pl": 0.5, "cs": 0.7, "hu": 1, "sk": 1.5, "ro": 1.5, "hr": 1.5, "sl": 2,
	"tr": 0.5, "lt": 1, "lv": 1.2, "et": 2, "mt": 2, "vi": 0.5,
	"uk": 1.5, "bg": 1.5, "sr": 2.5, "be": 3, "mk": 3, "he-visual": 1.5, "kana": 3,
}

// These are groups of languages, by their names in the model. English text may have names from any of the others.
const (
	western  = "en de fr es pt it nl sv da nb fi is ca ga sq af"
	central  = "en pl cs sk hu sl hr ro de"
	baltic   = "en lt lv et pl"
	latin    = western + " pl cs sk hu sl hr ro tr eo mt lt lv et"
	cyrillic = "ru uk bg be mk sr"
)

// encoding describes an encoding that does not announce itself.
type encoding struct {
	label     string
	languages string
	rarity    float32
}

// encodings lists the encodings that are scored.
var encodings = [...]encoding{
	{"windows-1252", western + " et", 0},
	{"ISO-8859-15", western + " et", 2},
	{"CP850", western, 3},
	{"CP437", western, 4},
	{"macintosh", western, 3.5},
	{"windows-1250", central, 1.7},
	{"ISO-8859-2", central, 2},
	{"CP852", central, 4},
	// Romanian has the same bytes in ISO 8859-16 as in ISO 8859-2, so only the rarities choose between them.
	{"ISO-8859-16", "ro", 3.2},
	{"ISO-8859-16", "en ro pl hr sl hu fr de it", 5.5},
	{"windows-1254", "en tr", 2.5},
	{"ISO-8859-3", "en eo mt tr", 5},
	{"windows-1257", baltic, 3.5},
	{"ISO-8859-13", baltic, 4.5},
	{"ISO-8859-4", baltic + " fi", 5},
	{"ISO-8859-10", baltic + " is da nb sv fi", 6},
	{"windows-1258", "en vi", 4.5},
	{"ISO_6937", latin, 6},
	{marc8, latin, 6},

	{"windows-1251", cyrillic, 1},
	{"KOI8-R", "ru bg", 2.5},
	{"KOI8-U", "uk ru be", 3.5},
	{"CP866", "ru uk bg be", 2.5},
	{"ISO-8859-5", cyrillic, 4},
	{"x-mac-cyrillic", cyrillic, 5},
	{"CP855", cyrillic, 5.5},
	{"windows-1253", "el", 3},
	{"ISO-8859-7", "el", 3},
	{"windows-1255", "he he-visual", 3},
	{"ISO-8859-8", "he he-visual", 4},
	{"CP862", "he he-visual", 5.5},
	{"windows-1256", "ar", 2.5},
	{"ISO-8859-6", "ar", 4},
	{"CP720", "ar", 5.5},
	{"x-mac-arabic", "ar", 7},
	{"windows-874", "th", 3},

	{"Shift_JIS", "ja kana", 1.5},
	{"EUC-JP", "ja kana", 2.5},
	{"CP949", "ko", 2},
	{"GB18030", "zh_CN zh_TW", 1.5},
	{"Big5", "zh_TW", 2.5},
	{"EUC-TW", "zh_TW", 5},
	// Sound UTF-8 announces itself. This row is for UTF-8 with stray bytes in it.
	{utf8Label, latin + " vi " + cyrillic + " el he ar th ja ko zh_CN zh_TW", 0},
}

const (
	asciiLabel = "US-ASCII"
	marc8      = "MARC-8"
	utf8Label  = "UTF-8"
)

// narrowLabels lists the labels that are named in place of a wider one if they give the same text. Of two with the
// same wider label, the narrower comes first.
const narrowLabels = `ISO-8859-1 ISO-8859-2 ISO-8859-7 ISO-8859-8 ISO-8859-9 ISO-8859-13 KOI8-R TIS-620
	EUC-KR GB2312 GBK`

// candidate is an encoding that is ready for scoring.
type candidate struct {
	*decoder
	rarity    float32
	languages []int     // indexes into languages()
	rarities  []float32 // of those languages
}

// candidates returns a candidate for each of encodings, in the same order.
var candidates = sync.OnceValue(func() []candidate {
	all := make([]candidate, len(encodings))
	for i, e := range encodings {
		c := candidate{decoder: decoderOf(e.label), rarity: e.rarity}
		for name := range strings.FieldsSeq(e.languages) {
			c.languages = append(c.languages, languageIndex(name))
			c.rarities = append(c.rarities, languageRarities[name])
		}
		all[i] = c
	}
	return all
})

// narrower returns the decoders of the narrowLabels from which the catalogue's wider labels lead to d.
func (d *decoder) narrower() (all []*decoder) {
	for label := range strings.FieldsSeq(narrowLabels) {
		for wider := decoderOf(label); wider.traits.Wider != ""; {
			if wider = decoderOf(wider.traits.Wider); wider == d {
				all = append(all, decoderOf(label))
			}
		}
	}
	return all
}
