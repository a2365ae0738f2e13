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

// written pairs lists of labels with the languages whose text is tried under those labels.
var written = [][2]string{
	{"ISO-8859-1 windows-1252 ISO-8859-15 CP850 macintosh ISO_6937 MARC-8", "de fr es pt it sv da fi"},
	{"ISO-8859-2 windows-1250 CP852 ISO-8859-16 ISO_6937 MARC-8", "pl hu hr ro"}, {"ISO-8859-2 windows-1250 CP852 ISO_6937 MARC-8", "cs sk"},
	{"ISO-8859-16", "sl de fr it"}, {"ISO-8859-3", "eo"}, {"ISO-8859-9 windows-1254", "tr"}, {"windows-1258", "vi"},
	{"ISO-8859-4 ISO-8859-13 windows-1257", "lt lv et"}, {"ISO-8859-10", "lt da sv fi"},
	{"ISO-8859-5 windows-1251 KOI8-R CP866 CP855 x-mac-cyrillic", "ru bg"}, {"windows-1251 KOI8-U x-mac-cyrillic", "uk"},
	{"ISO-8859-6 windows-1256", "ar"}, {"ISO-8859-7 windows-1253", "el"}, {"ISO-8859-8 windows-1255", "he"}, {"TIS-620", "th"},
	{"EUC-JP Shift_JIS", "ja"}, {"Shift_JIS", "kana"}, {"EUC-KR CP949", "ko"}, {"GB2312 GBK GB18030", "zh_CN"}, {"EUC-TW Big5", "zh_TW"},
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

// body is the messages or the sayings of one language.
type body []string

// bodiesOf returns the text that a group has in a language.
func bodiesOf(group, language string) (bodies []body) {
	var messages body
	for _, pkg := range catalogues[group] {
		messages = append(messages, must(corpus.Messages(pkg, strings.Replace(language, "kana", "ja", 1)))...)
	}
	if pkg := fortunes[language]; pkg != "" && group == "tuning" {
		bodies = append(bodies, must(corpus.Fortunes(pkg)))
	}
	return append(bodies, messages)
}

// writer has the text that can be written under one label.
type writer struct {
	label   string
	profile *iso2022.Profile
	bodies  []body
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

func loadWriters(group string, written [][2]string) (writers []writer) {
	loaded := map[string][]body{}
	for _, row := range written {
		for label := range strings.FieldsSeq(row[0]) {
			at := slices.IndexFunc(writers, func(w writer) bool { return w.label == label })
			if at < 0 {
				at, writers = len(writers), append(writers, writer{label: label, profile: must(iso2022.Lookup(label))})
			}
			for language := range strings.FieldsSeq(row[1]) {
				if loaded[language] == nil {
					loaded[language] = bodiesOf(group, language)
				}
				for _, texts := range loaded[language] {
					writers[at].add(texts, language)
				}
			}
		}
	}
	return writers
}

// add keeps those of the texts that the writer's label can encode with no escape sequence.
func (w *writer) add(texts body, language string) {
	var kept body
	encoder := w.profile.NewEncoder()
	for _, text := range texts {
		text = spelt(text, language, w.label)
		if coded, err := encoder.String(text); err == nil && text != "" && !strings.Contains(coded, "\x1b") {
			kept = append(kept, text)
		}
	}
	if !slices.ContainsFunc(kept, func(text string) bool { return len(text) > utf8.RuneCountInString(text) }) {
		log.Fatalf("%s has no text beyond ASCII in %s", w.label, language)
	}
	w.bodies = append(w.bodies, kept)
}
