package guess

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"example.com/iso2022/internal/wideunicode"
	"example.com/iso2022/iso2022/marc"
)

// byHead returns the label that the first bytes announce, or "".
func byHead(head []byte) string {
	sample := head[:min(len(head), MaxSample)]
	wide, evidence := wideunicode.Detect(sample)
	isRecords := marc.Detect(head)
	switch {
	case evidence == wideunicode.ByteOrderMark:
		return wide
	case bytes.HasPrefix(head, []byte("\uFEFF")):
		return "UTF-8"
	case isRecords && unimarcSets().Match(sample):
		return "unimarc"
	case isRecords:
		return "MARC-8" // Package marc passes on any record that is in UTF-8.
	case evidence != wideunicode.None && readsAsText(wide, sample):
		return wide
	}
	return ""
}

// unimarcSets matches field 100 up to its codes for the sets.
var unimarcSets = lazyPattern(`\x1e  \x1fa\d{8}[ -~]{14}[a-z]{3}[ -~](01|50)`)

// readsAsText reports whether the sample decodes under the label with no fault and no NUL.
// Binary data can have its zeros where UTF-16 has them, but seldom passes this test as well.
func readsAsText(label string, sample []byte) bool {
	text, faults := read(label, sample, false)
	return faults == 0 && !bytes.ContainsRune(text, 0)
}

// byContent returns the label that escapes or UTF-8 announce, or "".
func byContent(sample []byte) string {
	hasEscapes := designation().Match(sample)
	if hasEscapes {
		// The narrowest that allows all of the sample, or else the first that can read it.
		for _, label := range strings.Fields("ISO-2022-JP CP50221 ISO-2022-KR ISO-2022-CN ISO-2022-JP-2 ISO-2022-JP-2004 ISO-2022-CN-EXT MARC-8") {
			if _, faults := read(label, sample, true); faults == 0 {
				return label
			}
		}
		// Line drawing says nothing of the high bytes, and a label that reads nearly any of them proves nothing.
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
	text, faults := read("UTF-8", sample, false)
	beyondASCII := -faults
	for _, r := range string(text) {
		if r >= utf8.RuneSelf {
			beyondASCII++
		}
	}
	// Text in another encoding has a fault for nearly every character that happens to be sound.
	const soundForEachFault = 8
	switch isUTF8 := beyondASCII > soundForEachFault*faults; {
	case isUTF8 && !hasEscapes:
		return "UTF-8"
	case isUTF8 || hasEscapes && !hasHighBytes(sample):
		return "auto"
	}
	return ""
}

// designation matches those of any set but ASCII, and MARC-8's own return to that.
var designation = lazyPattern(`\x1b(?:[$)-/s]|\([^B]|%G)`)

func hasHighBytes(sample []byte) bool {
	return slices.ContainsFunc(sample, func(b byte) bool { return b >= utf8.RuneSelf })
}

func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}
