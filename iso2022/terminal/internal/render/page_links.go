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
		length, isWhole := addressLength(line[host:])
		at += length
		if end := host + len(withoutClosingSigns(line[host:at])); end > host && isWhole && !(isCut && at == len(line)) {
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

// addressLength returns the length of the address at the start of text, which is past its scheme. isWhole is false if
// the address was shortened, or if its host has a letter that could pass for an ASCII one.
func addressLength(text []byte) (n int, isWhole bool) {
	inPath := false
	for n < len(text) {
		r, size := utf8.DecodeRune(text[n:])
		isLetter := r >= utf8.RuneSelf && unicode.In(r, unicode.L, unicode.M, unicode.N)
		switch {
		case r == '…' || isLetter && !inPath && cellwidth.Of(r) < 2:
			return n, false
		case isLetter && !inPath, !isLetter && (r <= ' ' || r > '~' || strings.ContainsRune("<>\"`{}|\\^", r)):
			return n, true
		}
		inPath, n = inPath || r == '/', n+size
	}
	return n, true
}

// withoutClosingSigns returns an address without the punctuation and the brackets that belong to the sentence around it.
func withoutClosingSigns(address []byte) []byte {
	unopened := map[byte]int{}
	for _, pair := range [...]string{"()", "[]"} {
		unopened[pair[1]] = bytes.Count(address, []byte(pair[1:])) - bytes.Count(address, []byte(pair[:1]))
	}
	for len(address) > 0 {
		last := address[len(address)-1]
		if unopened[last] > 0 {
			unopened[last]--
		} else if strings.IndexByte(".,:;!?'*", last) < 0 {
			break
		}
		address = address[:len(address)-1]
	}
	return address
}
