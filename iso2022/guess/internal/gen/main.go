// Command gen builds model.bin from the translations in Debian's packages, which it downloads.
package main

import (
	"log"
	"os"
	"strings"

	"example.com/iso2022/iso2022/guess/internal/corpus"
	"example.com/iso2022/iso2022/guess/internal/model"
)

// languages lists the languages of the model. English must come first, because package guess lets every other
// language borrow words from the first.
const languages = "en de fr es pt it nl sv da nb fi is ca pl cs sk hu sl hr ro tr eo mt ru uk bg el he ar th ja ko zh_CN zh_TW"

// sources returns the Debian packages whose translations train the model of a language.
func sources(language string) []string {
	switch language {
	case "mt":
		return []string{"iso-codes"} // This is the only package with much Maltese.
	case "en":
		language = "de"
	}
	return []string{"libreoffice-l10n-" + strings.ToLower(strings.ReplaceAll(language, "_", "-")), "vlc-l10n", "wesnoth-1.16-data"}
}

func main() {
	var out []byte
	for language := range strings.FieldsSeq(languages) {
		var text []rune
		for _, pkg := range sources(language) {
			messages, err := corpus.Messages(pkg, language)
			if err != nil {
				log.Fatal(err)
			}
			text = append(text, []rune(strings.Join(messages, " "))...)
		}
		model.Fold(text)
		out = model.Train(language, text).Append(out)
	}
	if err := os.WriteFile("model.bin", out, 0o666); err != nil {
		log.Fatal(err)
	}
}
