package mimeheader

import (
	"encoding/base64"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"example.com/iso2022/iso2022"
)

const (
	maxWord = 75
	// firstWord leaves room on its line for "Subject: ".
	firstWord = maxWord + 1 - len("Subject: ")
)

// Encode returns text as the value of a header such as Subject, or as a display name.
// It writes words of at most 75 characters, each complete in itself, with CR LF and SPACE
// between them. Controls are encoded too, so a line end in text cannot start a header.
// Short text of letters, digits and harmless signs is returned as it is.
//
// A character that p lacks is an [*iso2022.Error], unless p's options deal with it.
// CP50220 and CP50221 are labelled ISO-2022-JP, as Windows does.
func Encode(p *iso2022.Profile, text string) (string, error) {
	charset := p.Name()
	if charset == "" {
		return "", errors.New("mimeheader: the Profile is nil or zero; get one from iso2022.Lookup")
	}
	if charset == "CP50220" || charset == "CP50221" {
		charset = "ISO-2022-JP"
	}
	if _, err := iso2022.LookupCharset(charset); err != nil || strings.ContainsAny(charset, ` ()<>@,;:"/[]?=*`) {
		return "", fmt.Errorf("mimeheader: %q is no charset for mail", charset)
	}
	if needsNoWords(text) {
		return text, nil
	}
	// This pass gives the faults once each, with their true offsets.
	if _, err := p.NewEncoder().String(text); err != nil {
		return "", err
	}
	quiet := p.Options()
	quiet.OnFault = nil
	encoder, opener := p.With(quiet).NewEncoder(), "=?"+charset+"?B?"

	var words []string
	for limit := firstWord; text != ""; limit = maxWord {
		data, n := longestFit(encoder, text, (limit-len(opener)-len("?="))/4*3)
		if n == 0 {
			return "", fmt.Errorf("mimeheader: a character does not fit in a word of %s", charset)
		}
		if text = text[n:]; len(data) > 0 {
			words = append(words, opener+base64.StdEncoding.EncodeToString(data)+"?=")
		}
	}
	return strings.Join(words, "\r\n "), nil
}

// needsNoWords bars the signs that mean something in an address, and "=?".
func needsNoWords(text string) bool {
	return len(text) <= firstWord && strings.Trim(text, " ") == text && !strings.Contains(text, "=?") &&
		!strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' || strings.ContainsRune(`<>@,;"()\`, r) })
}

// longestFit encodes as much of text as fits in room bytes. It parts a mark from its base only if it must.
func longestFit(encoder *encoding.Encoder, text string, room int) (data []byte, n int) {
	const mostTried = 4 * maxWord // characters that are left out take no room
	atBoundary := false
	for end := 0; end < min(len(text), mostTried); {
		_, size := utf8.DecodeRuneInString(text[end:])
		end += size
		coded, err := encoder.Bytes([]byte(text[:end]))
		if err != nil || len(coded) > room {
			break
		}
		next, _ := utf8.DecodeRuneInString(text[end:])
		if joins := unicode.Is(unicode.M, next) || next == 'ﾞ' || next == 'ﾟ' || next == '\uFEFF'; !joins || !atBoundary {
			data, n, atBoundary = coded, end, !joins
		}
	}
	return data, n
}
