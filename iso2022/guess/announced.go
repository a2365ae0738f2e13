package guess

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode/utf8"

	"example.com/iso2022/iso2022/marc"
)

// byHead returns the label that the first bytes announce, or "".
func byHead(head []byte) string {
	for _, mark := range [...][2]string{
		{"\xff\xfe\x00\x00", "UTF-32"}, {"\x00\x00\xfe\xff", "UTF-32"}, {"\xff\xfe", "UTF-16"}, {"\xfe\xff", "UTF-16"}, {"\uFEFF", "UTF-8"},
	} {
		if bytes.HasPrefix(head, []byte(mark[0])) {
			return mark[1]
		}
	}
	switch {
	case !marc.Detect(head):
		return unmarkedUTF16(head[:min(len(head), MaxSample)])
	case unimarcSets().Match(head[:min(len(head), MaxSample)]):
		return "unimarc"
	}
	return "MARC-8" // package marc passes on the records that are in UTF-8
}

// unimarcSets matches field 100 up to its codes for the sets.
var unimarcSets = lazyPattern(`\x1e  \x1fa\d{8}[ -~]{14}[a-z]{3}[ -~](01|50)`)

// unmarkedUTF16 goes by ASCII, in which every other byte is zero.
func unmarkedUTF16(head []byte) string {
	var zeros [2]int
	for i := 0; i+1 < len(head); i += 2 {
		if head[i] == 0 && head[i+1] >= '\t' {
			zeros[0]++
		} else if head[i+1] == 0 && head[i] >= '\t' {
			zeros[1]++
		}
	}
	for order, label := range [...]string{"UTF-16BE", "UTF-16LE"} {
		if zeros[order] >= max(3, len(head)/20) && zeros[1-order] <= zeros[order]/8 {
			if text, faults := read(label, head, false); faults == 0 && !bytes.ContainsRune(text, 0) {
				return label
			}
		}
	}
	return ""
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
