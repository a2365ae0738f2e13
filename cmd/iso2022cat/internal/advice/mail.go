package advice

import (
	"bytes"
	"regexp"
	"sync"
)

// startsAsMail reports whether head starts with a header that has one of the fields that only mail has.
func startsAsMail(head []byte) bool {
	const longestName = 80
	start := bytes.TrimLeft(head, "\uFEFF\r\n")
	name, _, isField := bytes.Cut(start[:min(len(start), longestName)], []byte(":"))
	if (!isField || bytes.ContainsAny(name, " \n\x1b")) && !bytes.HasPrefix(start, []byte("From ")) {
		return false
	}
	header, _, _ := bytes.Cut(bytes.ReplaceAll(start, []byte("\r"), nil), []byte("\n\n"))
	return mailField().Match(header)
}

var mailField = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?im)^(From|To|Subject|Received|Return-Path|Delivered-To|ARC-Seal|DKIM-Signature|` +
		`Message-ID|MIME-Version|Content-Transfer-Encoding):`)
})

// hasMailEncoding reports whether data has an encoded word, or the field of an encoded part.
func hasMailEncoding(data []byte) bool {
	for line := range bytes.Lines(data) {
		if (line[0]|0x20 == 'c' || bytes.Contains(line, []byte("=?"))) && mailEncoding().Match(line[:min(len(line), 1000)]) {
			return true
		}
	}
	return false
}

var mailEncoding = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)=\?[\w*.:-]+\?[bq]\?|^Content-Transfer-Encoding:\s*(base64|quoted-Printable|$)`)
})
