package markup

import (
	"bytes"

	"example.com/iso2022/internal/bytesearch"
)

// Most lines have no markup, and to try every form on each of them would be slow. The quick tests in this file are
// true of every line that has a form, and of few other lines. TestEveryFormIsSuspected holds them to the table.

// firstSuspect returns the index of the first byte that may belong to a form, or else len(text).
func firstSuspect(text []byte) int {
	end := bytesearch.First(text, ':', func(at int) bool { return isInClock(text, at) || endsMarkerLead(text, at) })
	end = bytesearch.First(text[:end], '#', func(at int) bool { return bytes.HasPrefix(text[at:], []byte("##[")) })
	return bytesearch.First(text[:end], '\a', func(int) bool { return true })
}

// hasClock reports whether text has something like 9:99:9 in it, as every prefix has.
func hasClock(text []byte) bool {
	return bytesearch.First(text, ':', func(at int) bool { return isInClock(text, at) }) < len(text)
}

func isInClock(text []byte, colon int) bool {
	return colon+4 < len(text) && text[colon+3] == ':' && colon > 0 && isDigit(text[colon-1]) && isDigit(text[colon+4])
}

// endsMarkerLead reports whether a colon follows a word such as section_end or travis_fold.
func endsMarkerLead(text []byte, colon int) bool {
	return colon >= 6 && (text[colon-4] == '_' || text[colon-5] == '_' || text[colon-6] == '_') && text[colon-1] >= 'a'
}
