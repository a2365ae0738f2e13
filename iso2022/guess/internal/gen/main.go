// Command gen builds model.bin from the translations in Debian's packages, which it downloads.
package main

import (
	"log"
	"os"
	"slices"
	"strings"

	"example.com/iso2022/iso2022/guess/internal/corpus"
	"example.com/iso2022/iso2022/guess/internal/model"
)

// languages lists the languages of the model. The last two are Hebrew in visual order, and Japanese that is written
// all in half-width katakana.
const languages = "en de fr es pt it nl sv da nb fi is ca ga sq af pl cs sk hu sl hr ro tr eo mt lt lv et vi " +
	"ru uk bg be mk sr el he ar th ja ko zh_CN zh_TW he-visual kana"

// sources returns the Debian packages whose translations train the model of a language.
func sources(language string) []string {
	switch language {
	case "mt":
		return []string{"iso-codes"} // This is the only package with much Maltese.
	case "sq":
		return []string{"vlc-l10n"} // LibreOffice has no package for Albanian.
	case "en":
		language = "de"
	}
	libreOffice := "libreoffice-l10n-" + strings.ToLower(strings.ReplaceAll(language, "_", "-"))
	return []string{libreOffice, "vlc-l10n", "wesnoth-1.16-data"}
}

// text returns the training text of a language, spelt as its encodings have it.
func text(language string) string {
	switch language {
	case "kana":
		return corpus.HalfWidthKana(text("ja"))
	case "he-visual":
		chars := []rune(text("he"))
		slices.Reverse(chars)
		return string(chars)
	}
	var all []string
	for _, pkg := range sources(language) {
		messages, err := corpus.Messages(pkg, language)
		if err != nil {
			log.Fatal(err)
		}
		all = append(all, messages...)
	}
	joined := strings.Join(all, " ")
	if names := commonNames[language]; names != "" {
		const bytesForName = 30 // So about 3% of the text is names.
		joined += strings.Repeat(" "+names, len(joined)/len(names)/bytesForName)
	}
	switch language {
	case "ro":
		return corpus.WithCedillas(joined) + corpus.WithCommas(joined)
	case "vi":
		return corpus.WithToneMarks(joined)
	}
	return joined
}

func main() {
	var out []byte
	for language := range strings.FieldsSeq(languages) {
		out = model.Train(language, []rune(text(language)), language == "kana").Append(out)
	}
	if err := os.WriteFile("model.bin", out, 0o666); err != nil {
		log.Fatal(err)
	}
}
