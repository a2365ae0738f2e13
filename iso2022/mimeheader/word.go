package mimeheader

import (
	"encoding/base64"
	"encoding/hex"
	"errors"
	"iter"
	"strings"
)

// word is =?charset?encoding?text?= and its place in the header.
type word struct {
	start, end int
	charset    string
	encoding   byte // in lower case
	text       string
}

// maxCharset is above any label with its language, and keeps the search linear.
const maxCharset = 80

// opening reads a word up to its text, which starts at w.end.
func opening(header string, start int) (w word, ok bool) {
	rest := header[start+len("=?"):]
	charset, _, found := strings.Cut(rest[:min(len(rest), maxCharset)], "?")
	if rest = rest[len(charset):]; !found || charset == "" || strings.ContainsAny(charset, "=\r\n") || len(rest) < 3 || rest[2] != '?' {
		return w, false
	}
	return word{start: start, end: len(header) - len(rest) + 3, charset: charset, encoding: rest[1] | 0x20}, true
}

// words yields each encoded word, wherever it stands. One that has no end runs to the next, and is unreadable.
func words(header string) iter.Seq[word] {
	return func(yield func(word) bool) {
		var open word
		isOpen := false
		for i := 0; i+1 < len(header); i++ {
			if header[i:i+2] == "=?" {
				if w, ok := opening(header, i); ok {
					if open.encoding = 0; isOpen && !yield(open) {
						return
					}
					open, isOpen, i = w, true, w.end-1
				}
			} else if header[i:i+2] == "?=" && isOpen {
				open.text, open.end, isOpen = header[open.end:i], i+2, false
				if i++; !yield(open) {
					return
				}
			}
		}
		if open.encoding = 0; isOpen {
			yield(open)
		}
	}
}

var (
	errSyntax = errors.New("the word has no end, or its encoding is neither B nor Q")
	errBase64 = errors.New("the word is not base64")
	errQuoted = errors.New("the word has an = with no two hexadecimal digits")
)

func (w word) bytes() ([]byte, error) {
	switch w.encoding {
	case 'b':
		// Senders fold inside a word, and leave out the padding.
		text := strings.TrimRight(strings.Join(strings.Fields(w.text), ""), "=")
		decoding := base64.RawStdEncoding
		if !strings.HasSuffix(w.text, "=") {
			decoding = decoding.Strict() // bits left over then mean that it was cut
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

func unquote(text string) (data []byte, err error) {
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case b == '_':
			data = append(data, ' ')
		case b == '=':
			digits := text[i+1 : min(i+3, len(text))]
			if data, err = hex.AppendDecode(data, []byte(digits)); err != nil || len(digits) < 2 {
				return nil, errQuoted
			}
			i += 2
		case !startsWithFold(text[i:]):
			data = append(data, b)
		}
	}
	return data, nil
}
