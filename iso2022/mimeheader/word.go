package mimeheader

import (
	"encoding/base64"
	"encoding/hex"
	"errors"
	"iter"
	"strings"
)

// word holds the parts of one encoded word, =?charset?encoding?text?=, and its place in the header.
type word struct {
	start, end int
	charset    string
	encoding   byte // the letter of the encoding in lower case, or 0 if the word has no end
	text       string
}

// maxCharset is longer than any charset's name with a language after it. Limiting the search for the end of the
// name keeps the time linear in the length of the header.
const maxCharset = 80

// opening parses the =?charset?encoding? that starts at header[start], and reports whether it is well formed. In
// the result, end is where the word's text starts.
func opening(header string, start int) (w word, ok bool) {
	rest := header[start+len("=?"):]
	charset, _, found := strings.Cut(rest[:min(len(rest), maxCharset)], "?")
	rest = rest[len(charset):]
	if !found || charset == "" || strings.ContainsAny(charset, "=\r\n") || len(rest) < 3 || rest[2] != '?' {
		return w, false
	}
	return word{start: start, end: len(header) - len(rest) + 3, charset: charset, encoding: rest[1] | 0x20}, true
}

// words yields each encoded word of the header, even one with no space around it. If a word has no closing "?="
// before the next word opens or the header ends, it is yielded with the encoding 0, which makes it unreadable.
func words(header string) iter.Seq[word] {
	return func(yield func(word) bool) {
		var open word
		isOpen := false
		for i := 0; i+1 < len(header); i++ {
			if header[i] == '\x1b' && !isOpen {
				i += max(japaneseLength(header[i:])-1, 0)
			} else if header[i:i+2] == "=?" {
				if w, ok := opening(header, i); ok {
					open.encoding = 0
					if isOpen && !yield(open) {
						return
					}
					open = w
					isOpen = true
					i = w.end - 1
				}
			} else if header[i:i+2] == "?=" && isOpen {
				open.text = header[open.end:i]
				open.end = i + 2
				isOpen = false
				i++
				if !yield(open) {
					return
				}
			}
		}
		open.encoding = 0
		if isOpen {
			yield(open)
		}
	}
}

var (
	errSyntax = errors.New("the word has no end, or its encoding is neither B nor Q")
	errBase64 = errors.New("the word is not base64")
	errQuoted = errors.New("the word has an = with no two hexadecimal digits")
)

// bytes removes the base64 or Q encoding from the word's text, and returns the bytes in the word's charset.
func (w word) bytes() ([]byte, error) {
	switch w.encoding {
	case 'b':
		// Some senders fold the line inside a word, and some leave out the padding.
		text := strings.TrimRight(strings.Join(strings.Fields(w.text), ""), "=")
		decoding := base64.RawStdEncoding
		if !strings.HasSuffix(w.text, "=") {
			decoding = decoding.Strict() // With no padding, bits that are left over mean that the word was cut.
		}
		data, err := decoding.DecodeString(text)
		if err != nil {
			return nil, errBase64
		}
		return data, nil
	case 'q':
		return unquote(w.text)
	}
	return nil, errSyntax
}

// unquote decodes the Q encoding, in which _ is SPACE, and = is followed by a byte in hexadecimal.
func unquote(text string) (data []byte, err error) {
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case b == '_':
			data = append(data, ' ')
		case b == '=':
			digits := text[i+1 : min(i+3, len(text))]
			data, err = hex.AppendDecode(data, []byte(digits))
			if err != nil || len(digits) < 2 {
				return nil, errQuoted
			}
			i += 2
		case !startsWithFold(text[i:]):
			data = append(data, b)
		}
	}
	return data, nil
}
