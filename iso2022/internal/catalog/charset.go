package catalog

import (
	"strings"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/label"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

// LookupCharset returns the format that the senders of mail and web pages mean by a label. The format is changed so
// that it is safe for a stranger's input. Every call with one label returns the same pointer, and the caller must
// not change the format.
func LookupCharset(charset string) (*format.Format, error) {
	if e := findCharset(charset); e != nil {
		return e.loadCharset(), nil
	}
	return nil, charsetLabels.unknown("", charset, func() []string { return entryNames(isCharset) })
}

// KnownCharset reports whether LookupCharset knows a label. It spends no time on finding a suggestion.
func KnownCharset(charset string) bool { return findCharset(charset) != nil }

// findCharset returns the entry that senders mean by a label, or nil.
func findCharset(charset string) *entry {
	if len(charset) > MaxLabel {
		return nil
	}
	name, _, _ := strings.Cut(strings.ToLower(strings.TrimSpace(charset)), "*")
	if name == "replacement" {
		return &replacementEntry
	}
	// Senders put "x-" before any label, and a few labels start with one "x-" of their own.
	for strings.HasPrefix(name, "x-x-") {
		name = name[len("x-"):]
	}
	e := findEntry(meantBy(name))
	if bare, found := strings.CutPrefix(name, "x-"); found && e == nil {
		e = findEntry(meantBy(bare))
	}
	if e == nil || !isCharset(e) {
		return nil
	}
	// Senders name an encoding, and then use the characters that Windows has added to it.
	return findEntry(e.widestSuperset())
}

// isCharset reports whether a sender could mean the entry.
func isCharset(e *entry) bool { return !e.isOwn }

// meantBy returns the label of the encoding that senders mean by name, or name itself if they mean what it says. It
// does not use x/text's indexes, because those would build their maps at the start of every program.
func meantBy(name string) string {
	switch label.Key(name) {
	case "dos874":
		return "windows-874"
	case "ksc5601", "korean", "isoir149":
		return "EUC-KR"
	case "gb231280", "csiso58gb231280", "chinese", "isoir58", "eucgb2312cn":
		return "GB2312"
	case "big5tw": // Python's email package writes the names of its own codecs, such as this one.
		return "Big5"
	case "eucjis2004":
		return "EUC-JISX0213"
	case "iso2022jpext":
		return "JIS"
	case "unicode11utf8", "unicode20utf8", "utf8sig":
		return "UTF-8"
	case "unicode", "csunicode", "ucs2", "iso10646ucs2", "unicodefeff":
		return "UTF-16LE"
	case "unicodefffe":
		return "UTF-16BE"
	case "koi", "koi8":
		return "KOI8-R"
	case "koi8ru":
		return "KOI8-U"
	case "suneugreek":
		return "ISO-8859-7"
	case "visual", "logical", "csiso88598e", "csiso88598i":
		return "ISO-8859-8"
	case "csiso88596e", "csiso88596i":
		return "ISO-8859-6"
	case "l9", "csisolatin9":
		return "ISO-8859-15"
	}
	return name
}

// multiplyingDialect is a dialect that can turn a little input into much text, and so has a safer form for mail.
type multiplyingDialect interface{ forMail() format.Dialect }

// loadCharset returns the entry's format as LookupCharset gives it, and builds that format on first use.
func (e *entry) loadCharset() *format.Format {
	e.charsetOnce.Do(func() {
		f := *e.load()
		if e != &replacementEntry { // The replacement has only this form, and its stored states name no variant.
			f.KeepsCoding, f.Variant = true, "charset"
		}
		if dialect, ok := f.Dialect.(multiplyingDialect); ok {
			f.Dialect = dialect.forMail()
		}
		// A sender who names an encoding that has no escape sequences must not be able to switch to other sets.
		if e.isLocale || f.NoExtension {
			f.NoExtension, f.EscapeIsControl = true, true
		}
		switch family := f.Traits.Family; {
		case family == traits.Windows:
			f.C1Text = unusedAsControls(f.Coding.CodePage)
		case family == traits.UTF16 && f.Signatures != nil:
			f.Units = &table.UTF16BE // With no byte-order mark, RFC 2781 makes the text big-endian.
		case family == traits.UTF32 && f.Signatures != nil:
			f.Units = &table.UTF32BE
		}
		e.charset = &f
	})
	return e.charset
}

// unusedAsControls maps each unused byte from 8/0 to 9/15 of a code page to the C1 control of
// that code, as browsers do.
func unusedAsControls(high []rune) map[byte]rune {
	text := map[byte]rune{}
	for code := controls.PAD; code <= controls.APC; code++ {
		if high[code-controls.PAD] == utf8.RuneError {
			text[byte(code)] = rune(code)
		}
	}
	return text
}
