package mimeheader

import (
	"errors"
	"strings"
	"unicode/utf8"

	"example.com/iso2022/iso2022"
)

// This file reads the text outside the encoded words. That text should be ASCII or UTF-8, but old mailers wrote
// their own charsets there.

var errRawBytes = errors.New("bytes outside any word are not UTF-8")

// plain appends a part of the header that lies outside the encoded words.
func (d *decoding) plain(from, to int) {
	for at := from; at < to; {
		n := japaneseLength(d.header[at:to])
		if n == 0 {
			at++
			continue
		}
		d.writeSyntax(d.rawText(from, at))
		japanese, _ := iso2022.LookupCharset("ISO-2022-JP") // The label is built in.
		d.writeText(d.decode(japanese, []byte(unfolded(d.header[at:at+n])), at))
		from, at = at+n, at+n
	}
	d.writeSyntax(d.rawText(from, to))
}

// writeSyntax appends text whose signs keep their meaning.
func (d *decoding) writeSyntax(text string) {
	if d.masks != nil {
		text = d.masks.escape(text)
	}
	d.text.WriteString(text)
}

// japaneseLength returns the length of the raw ISO-2022-JP at the start of text, or 0 if there is none. The bytes
// of such text can look like any sign. It ends with the return to ASCII or to JIS X 0201 Roman.
func japaneseLength(text string) int {
	const escapeLength = len("\x1b$B")
	switch text[:min(len(text), escapeLength)] {
	case "\x1b$B", "\x1b$@", "\x1b$(", "\x1b(I", "\x1b(J", "\x1b(B":
	default:
		return 0
	}
	for at := range len(text) {
		if strings.HasPrefix(text[at:], "\x1b(B") || strings.HasPrefix(text[at:], "\x1b(J") {
			return at + escapeLength
		}
	}
	return len(text)
}

// rawText returns a part of the header as UTF-8, without the line breaks of folds.
func (d *decoding) rawText(from, to int) string {
	raw := d.header[from:to]
	switch {
	case utf8.ValidString(raw):
		return unfolded(raw)
	case d.fallback != nil:
		return unfolded(d.decode(d.fallback, []byte(raw), from))
	}
	for i, r := range raw {
		if r == utf8.RuneError && !strings.HasPrefix(raw[i:], "\uFFFD") {
			d.fail(from+i, errRawBytes)
		}
	}
	return unfolded(string([]rune(raw))) // The conversion makes U+FFFD of each bad byte.
}

// unfolded returns text without the line breaks of its folds.
func unfolded(text string) string {
	if !strings.Contains(text, "\n") {
		return text
	}
	var kept strings.Builder
	for i := range len(text) {
		if !startsWithFold(text[i:]) {
			kept.WriteByte(text[i])
		}
	}
	return kept.String()
}

// startsWithFold reports whether text starts with a fold, which is a line break followed by SPACE or HT.
func startsWithFold(text string) bool {
	text = strings.TrimPrefix(text, "\r")
	return strings.HasPrefix(text, "\n ") || strings.HasPrefix(text, "\n\t")
}
