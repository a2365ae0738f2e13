package main

import (
	"log"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess/internal/corpus"
)

// testedPairs pairs lists of labels with the languages whose text is tried under those labels.
var testedPairs = [][2]string{
	{"ISO-8859-1 windows-1252 ISO-8859-15 CP850 macintosh ISO_6937 MARC-8", "de fr es pt it sv da fi"},
	{"ISO-8859-2 windows-1250 CP852 ISO-8859-16 ISO_6937 MARC-8", "pl hu hr ro"},
	{"ISO-8859-2 windows-1250 CP852 ISO_6937 MARC-8", "cs sk"},
	{"ISO-8859-16", "sl de fr it"},
	{"ISO-8859-3", "eo"},
	{"ISO-8859-9 windows-1254", "tr"},
	{"windows-1258", "vi"},
	{"ISO-8859-4 ISO-8859-13 windows-1257", "lt lv et"},
	{"ISO-8859-10", "lt da sv fi"},
	{"ISO-8859-5 windows-1251 KOI8-R CP866 CP855 x-mac-cyrillic", "ru bg"},
	{"windows-1251 KOI8-U x-mac-cyrillic", "uk"},
	{"ISO-8859-6 windows-1256", "ar"},
	{"ISO-8859-7 windows-1253", "el"},
	{"ISO-8859-8 windows-1255", "he"},
	{"TIS-620", "th"},
	{"EUC-JP Shift_JIS", "ja"},
	{"Shift_JIS", "kana"},
	{"EUC-KR CP949", "ko"},
	{"GB2312 GBK GB18030", "zh_CN"},
	{"EUC-TW Big5", "zh_TW"},
}

// catalogues has the packages of translations for each group. The tuning group also has sayings.
var catalogues = map[string][]string{
	"tuning": {"libgtk-3-common", "libglib2.0-data", "nautilus-data", "gnome-control-center-data"},
	"report": {"gimp-data", "evolution-common", "pidgin-data", "gnome-shell-common", "totem-common"},
}

var fortunes = map[string]string{
	"de": "fortunes-de", "es": "fortunes-es", "pt": "fortunes-br", "pl": "fortunes-pl", "cs": "fortunes-cs",
	"eo": "fortunes-eo", "ru": "fortunes-ru", "bg": "fortunes-bg", "zh_CN": "fortunes-zh",
}

// collection is the messages or the sayings of one language.
type collection []string

// collectionsOf returns the collections that a group has in a language.
func collectionsOf(group, language string) (collections []collection) {
	var messages collection
	for _, pkg := range catalogues[group] {
		messages = append(messages, must(corpus.Messages(pkg, strings.Replace(language, "kana", "ja", 1)))...)
	}
	if pkg := fortunes[language]; pkg != "" && group == "tuning" {
		collections = append(collections, must(corpus.Fortunes(pkg)))
	}
	return append(collections, messages)
}

// testSet has the texts that one label can encode.
type testSet struct {
	label       string
	profile     *iso2022.Profile
	collections []collection
}

// spelt returns a text in a language as the label spells it.
func spelt(text, language, label string) string {
	switch {
	case language == "kana":
		return corpus.HalfWidthKana(text)
	case language == "vi":
		return corpus.WithToneMarks(text)
	case label == "ISO-8859-16":
		return corpus.WithCommas(text)
	}
	return norm.NFC.String(corpus.WithCedillas(text))
}

func loadTestSets(group string, pairs [][2]string) (sets []testSet) {
	loaded := map[string][]collection{}
	for _, row := range pairs {
		for label := range strings.FieldsSeq(row[0]) {
			at := slices.IndexFunc(sets, func(set testSet) bool { return set.label == label })
			if at < 0 {
				at = len(sets)
				sets = append(sets, testSet{label: label, profile: must(iso2022.Lookup(label))})
			}
			for language := range strings.FieldsSeq(row[1]) {
				if loaded[language] == nil {
					loaded[language] = collectionsOf(group, language)
				}
				for _, texts := range loaded[language] {
					sets[at].add(texts, language)
				}
			}
		}
	}
	return sets
}

// add keeps those of the texts that the set's label can encode with no escape sequence.
func (set *testSet) add(texts collection, language string) {
	var kept collection
	encoder := set.profile.NewEncoder()
	for _, text := range texts {
		text = spelt(text, language, set.label)
		if coded, err := encoder.String(text); err == nil && text != "" && !strings.Contains(coded, "\x1b") {
			kept = append(kept, text)
		}
	}
	if !slices.ContainsFunc(kept, func(text string) bool { return len(text) > utf8.RuneCountInString(text) }) {
		log.Fatalf("%s has no text beyond ASCII in %s", set.label, language)
	}
	set.collections = append(set.collections, kept)
}
