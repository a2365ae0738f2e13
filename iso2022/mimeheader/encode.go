package mimeheader

import (
	"encoding/base64"
	"errors"
	"fmt"
	"strings"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
)

const (
	// maxWord is RFC 2047's limit on the length of an encoded word. A line with such a word may be one byte
	// longer.
	maxWord = 75
	// firstWord is the limit for the first word, which must leave room on its line for "Subject: ".
	firstWord = maxWord + 1 - len("Subject: ")
)

// Encode returns text in the charset p, as the value of a header such as Subject, or as a display name. It writes
// encoded words of at most 75 characters, with CR LF and SPACE between them. Each word can be decoded by itself.
// Controls are encoded too, so a line end in text cannot start a new header. Short ASCII text of letters, digits
// and harmless signs is returned as it is.
//
// If p lacks a character, Encode returns an [*iso2022.Error], unless the options of p replace or omit the
// character.
//
// The words name only charsets that IANA has registered. CP50220 and CP50221 are labelled ISO-2022-JP, and CP949
// ks_c_5601-1987, as Windows labels them. Text for a charset that has no registered name is written in UTF-8.
func Encode(p *iso2022.Profile, text string) (string, error) {
	words, err := encodeWords(p, text)
	return strings.Join(words, "\r\n "), err
}

// EncodeUnfolded is like [Encode], but puts only a SPACE between the words. It is for a library that folds headers
// itself and refuses a line break in a value, as go-message does.
func EncodeUnfolded(p *iso2022.Profile, text string) (string, error) {
	words, err := encodeWords(p, text)
	return strings.Join(words, " "), err
}

func encodeWords(p *iso2022.Profile, text string) (words []string, err error) {
	if p.Name() == "" {
		return nil, errors.New("mimeheader: the Profile is nil or zero; get one from iso2022.Lookup")
	}
	if !iso2022.KnownCharset(p.Name()) || strings.ContainsAny(p.Name(), ` ()<>@,;:"/[]?=*`) {
		return nil, fmt.Errorf("mimeheader: %q is no charset for mail", p.Name())
	}
	if needsNoWords(text) {
		return []string{text}, nil
	}
	// EncodePrefix encodes parts of the text many times. So the whole text is first encoded once, which reports each
	// fault once and with its true offset, and the later passes report nothing.
	if _, err := p.NewEncoder().String(text); err != nil {
		return nil, err
	}
	charset := traits.Of(p).MailName
	if charset == "" {
		charset = "UTF-8"
		p, _ = iso2022.Lookup(charset) // The label is built in.
		p = p.With(iso2022.Options{OmitFaults: true})
	}
	quiet := p.Options()
	quiet.OnFault = nil
	p = p.With(quiet)
	opener := "=?" + charset + "?B?"

	for limit := firstWord; text != ""; limit = maxWord {
		// Base64 writes four characters for every three bytes.
		data, n, _ := p.EncodePrefix(text, (limit-len(opener)-len("?="))/4*3) // The text has no fault.
		if n == 0 {
			return nil, fmt.Errorf("mimeheader: a character does not fit in a word of %s", charset)
		}
		text = text[n:]
		if len(data) > 0 {
			words = append(words, opener+base64.StdEncoding.EncodeToString(data)+"?=")
		}
	}
	return words, nil
}

// needsNoWords reports whether text can stand in a header as it is. Such text is short, printable ASCII with no
// space at either end. It has no sign that means something in an address, and no "=?", which could open a word.
func needsNoWords(text string) bool {
	isUnsafe := func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`<>@,;:"()[]\`, r) }
	return len(text) <= firstWord && strings.Trim(text, " ") == text && !strings.Contains(text, "=?") &&
		!strings.ContainsFunc(text, isUnsafe)
}
