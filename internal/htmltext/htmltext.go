// Package htmltext writes the parts that all the project's web pages share.
package htmltext

import (
	"unicode"
	"unicode/utf8"
)

// AppendHead appends the start of a page, up to its content. Nothing from the input is ever written as markup, so the
// Content-Security-Policy is only a second guard.
func AppendHead(dst []byte, title, styleSheet string) []byte {
	dst = append(dst, `<!DOCTYPE html>
<html>
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width,initial-scale=1">
<meta name="referrer" content="no-referrer">
<style>
`...)
	dst = append(append(dst, styleSheet...), "</style>\n<title>"...)
	return append(Append(dst, []byte(title)), "</title>\n</head>\n<body>\n"...)
}

// isPlain has a 1 for each byte that stands for itself.
const isPlain = "" +
	"00000000000000000000000000000000" + "11011101111111111111111111110101" + "11111111111111111111111111111111" + "11111111111111111111111111111110" +
	"00000000000000000000000000000000" + "00000000000000000000000000000000" + "00000000000000000000000000000000" + "00000000000000000000000000000000"

// Append appends text so that it stays text, in an element or in an attribute between double quotes. A control, or a byte
// that is not UTF-8, becomes U+FFFD.
func Append(dst, text []byte) []byte {
	for {
		n := 0
		for n < len(text) && isPlain[text[n]] == '1' {
			n++
		}
		dst = append(dst, text[:n]...)
		if n == len(text) {
			return dst
		}
		r, size := utf8.DecodeRune(text[n:])
		dst, text = appendRune(dst, r), text[n+size:]
	}
}

func appendRune(dst []byte, r rune) []byte {
	switch {
	case r == '<':
		return append(dst, "&lt;"...)
	case r == '>':
		return append(dst, "&gt;"...)
	case r == '&':
		return append(dst, "&amp;"...)
	case r == '"':
		return append(dst, "&quot;"...)
	case unicode.IsControl(r):
		r = utf8.RuneError
	}
	return utf8.AppendRune(dst, r)
}
