package mailview

import (
	"bytes"
	"regexp"
	"sync"
)

// This file makes LF of each CR in mail from a system that ends its lines with CR alone. Such mail may be the whole
// input, or a file that was joined to others.

// detectLineEnds finds out from the start of the input whether all its lines end with CR.
func (in *input) detectLineEnds() {
	const enough = 1024
	head := in.rawLine(0)
	head = head[:min(len(head), enough)]
	in.endsLinesWithCR = bytes.Count(head, []byte("\r")) > 1 && !bytes.Contains(head, []byte("\n"))
	in.replaceCRs(in.unread)
}

var headerWithCRs = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^\x{FEFF}?(From |[\w-]+:).*\r(From|Subject|Received|Content-Type):.*\r`)
})

// isHeaderWithCRs reports whether a line is in truth a header whose lines end with CR.
func isHeaderWithCRs(raw []byte) bool {
	first := bytes.IndexByte(raw, '\r')
	return 0 <= first && first < len(raw)-len("\r\n") && headerWithCRs().Match(raw)
}

// replaceCRs changes the line ends in some bytes that have been read, as far as they are known to be CRs.
func (in *input) replaceCRs(text []byte) {
	switch {
	case in.endsLinesWithCR:
	case in.inCRLines:
		var hasLF bool
		text, _, hasLF = bytes.Cut(text, []byte("\n"))
		text, in.inCRLines = bytes.TrimSuffix(text, []byte("\r")), !hasLF // That CR is, or may be, the start of CR LF.
	default:
		return
	}
	copy(text, bytes.ReplaceAll(text, []byte("\r"), []byte("\n")))
}
