// Package htmltext writes the parts that all the project's web pages share.
package htmltext

import (
	"encoding/binary"
	"math/bits"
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

// Append appends text so that it stays text, in an element or in an attribute between double quotes. A control, or a
// byte that is not UTF-8, becomes U+FFFD.
func Append(dst, text []byte) []byte {
	for {
		n := PlainLength(text)
		dst = append(dst, text[:n]...)
		if n == len(text) {
			return dst
		}
		r, size := utf8.DecodeRune(text[n:])
		dst, text = appendRune(dst, r), text[n+size:]
	}
}

// PlainLength returns the number of bytes at the start of text that are printable ASCII and need no escape.
func PlainLength(text []byte) (n int) {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	for ; n+8 <= len(text); n += 8 {
		// Each term sets the high bit of the first byte that it finds: a control, DEL or a high byte, '<' or '>', and
		// '"' or '&'. The two signs of each pair differ in one bit, so setting that bit lets one comparison find both.
		x := binary.LittleEndian.Uint64(text[n:])
		angles, quotes := (x|2*ones)^'>'*ones, (x|4*ones)^'&'*ones
		if found := ((x - ' '*ones) | (x + ones) | x | (angles - ones) | (quotes - ones)) & highBits; found != 0 {
			return n + bits.TrailingZeros64(found)/8
		}
	}
	for n < len(text) && ' ' <= text[n] && text[n] <= '~' &&
		text[n] != '<' && text[n] != '>' && text[n] != '"' && text[n] != '&' {
		n++
	}
	return n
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
