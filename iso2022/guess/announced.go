package guess

import (
	"bytes"
	"regexp"
	"strings"
	"sync"

	"example.com/iso2022/internal/binaryfile"
	"example.com/iso2022/internal/bytesearch"
	"example.com/iso2022/internal/utf8sample"
	"example.com/iso2022/internal/wideunicode"
)

// byHead returns the label that the start of the data announces, by a byte-order mark or by looking like UTF-16 or
// UTF-32. It returns "" if the start has neither sign.
func byHead(head []byte) string {
	switch wide, evidence := wideunicode.Detect(head); {
	case evidence == wideunicode.ByteOrderMark:
		return wide
	case bytes.HasPrefix(head, []byte("\uFEFF")):
		return utf8Label
	case evidence != wideunicode.None && readsAsText(wide, head):
		return wide
	}
	return byWideText(head)
}

// readsAsText reports whether the sample decodes under the label with no fault, no NUL and few other odd controls.
// Binary data can have its zeros where UTF-16 has them, but seldom passes this test as well.
func readsAsText(label string, sample []byte) bool {
	text, faults := read(label, sample, false)
	return faults == 0 && !bytes.ContainsRune(text, 0) && !binaryfile.IsLikely(text)
}

// byContent returns the label that the sample announces by its escape sequences or by being UTF-8. It returns ""
// if the sample announces none.
func byContent(sample []byte) string {
	hasEscapes := bytes.IndexByte(sample, 0x1B) >= 0 && designation().Match(sample)
	if hasEscapes {
		// Take the narrowest label whose standard allows the whole sample.
		const standards = `ISO-2022-JP CP50221 ISO-2022-KR ISO-2022-CN ISO-2022-JP-2 ISO-2022-JP-2004
			ISO-2022-CN-EXT MARC-8`
		for _, label := range strings.Fields(standards) {
			if _, faults := read(label, sample, true); faults == 0 {
				return label
			}
		}
		// Otherwise take the first label that reads the sample leniently with no fault. Lenient ISO-2022-JP reads
		// many high bytes as katakana, so it is tried only if the sample designates JIS X 0208. Another
		// designation, such as line drawing, says nothing about the high bytes.
		readers := "auto emacs"
		if bytes.Contains(sample, []byte("\x1b$B")) {
			readers = "auto ISO-2022-JP emacs"
		}
		for _, label := range strings.Fields(readers) {
			if _, faults := read(label, sample, false); faults == 0 {
				return label
			}
		}
	}
	switch isUTF8 := utf8sample.Test(sample) >= utf8sample.Valid; {
	case isUTF8 && !hasEscapes:
		return "UTF-8"
	case isUTF8, hasEscapes && bytesearch.IsASCII(sample):
		return "auto"
	}
	return ""
}

// designation matches the start of a designation of any set except ASCII. It also matches ESC s, which is MARC-8's
// own return to ASCII, and ESC % G, which enters UTF-8.
var designation = lazyPattern(`\x1b(?:[$)-/s]|\([^B]|%G)`)

// lazyPattern returns a function that compiles the pattern on first use, so that a program starts no slower.
func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
