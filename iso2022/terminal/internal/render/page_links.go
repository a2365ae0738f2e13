package render

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/internal/cellwidth"
)

// span is the place of an address in a line, with the address.
type span struct {
	from, to int
	address  string
}

// appendAddresses appends the http and https addresses that stand in a line as plain text. isCut says that the line
// goes on, so that an address at its end may not be whole.
func appendAddresses(found []span, line []byte, isCut bool) []span {
	for at := 0; ; {
		// A log has far fewer double slashes than colons.
		n := bytes.Index(line[at:], []byte("//"))
		if n < 0 {
			return found
		}
		host := at + n + len("//")
		before, hasColon := bytes.CutSuffix(line[:at+n], []byte(":"))
		before, isWeb := bytes.CutSuffix(bytes.TrimSuffix(before, []byte("s")), []byte("http"))
		at = host
		if !isWeb || !hasColon {
			continue
		}
		opener, _ := utf8.DecodeLastRune(before)
		length, isWhole := addressLength(line[host:], opener)
		at += length
		end := host + len(bytes.TrimRight(line[host:at], ".,:;!?'*")) // These signs belong to the sentence.
		if end > host && isWhole && !(isCut && at == len(line)) {
			found = append(found, span{len(before), end, string(line[len(before):end])})
		}
	}
}

// withLinks adds the links of OSC 8 to the addresses of a line, in order. A link outranks an address that it touches.
func withLinks(addresses, links []span) []span {
	if len(links) == 0 {
		return addresses
	}
	addresses = slices.DeleteFunc(addresses, func(a span) bool {
		return slices.ContainsFunc(links, func(link span) bool { return link.from < a.to && a.from < link.to })
	})
	addresses = append(addresses, links...)
	slices.SortFunc(addresses, func(a, b span) int { return a.from - b.from })
	return addresses
}

// addressLength returns the length of the address at the start of text, which is past its scheme. opener is the
// character before the scheme. isWhole is false if the address was shortened, or if its host has a letter that could
// pass for an ASCII one.
func addressLength(text []byte, opener rune) (n int, isWhole bool) {
	inPath, brackets := false, 0
	// East Asian prose has no spaces, so there the text goes on straight after the address.
	inWideProse := isEastAsian(opener) && unicode.In(opener, unicode.L, unicode.Po)
	for n < len(text) {
		r, size := utf8.DecodeRune(text[n:])
		isLetter := r >= utf8.RuneSelf && unicode.In(r, unicode.L, unicode.M, unicode.N)
		switch r {
		case '(', '[':
			brackets++
		case ')', ']':
			brackets--
		}
		switch {
		case r == '…', isLetter && !inPath && cellwidth.Of(r) < 2:
			return n, false
		case isLetter && !inPath,
			isLetter && inWideProse && isEastAsian(r) && isASCIIWordByte(text[n-1]),
			!isLetter && (r <= ' ' || r > '~' || strings.ContainsRune("<>\"`{}|\\^", r)),
			brackets < 0,
			r == '\'' && opener == '\'',
			(r == ',' || r == ';') && startsWithScheme(text[n+1:]):
			return n, true
		}
		inPath, n = inPath || r == '/', n+size
	}
	return n, true
}

func isASCIIWordByte(b byte) bool {
	return b < utf8.RuneSelf && (unicode.IsLetter(rune(b)) || unicode.IsDigit(rune(b)))
}

func startsWithScheme(text []byte) bool {
	return bytes.HasPrefix(text, []byte("http://")) || bytes.HasPrefix(text, []byte("https://"))
}
