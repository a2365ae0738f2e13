package mimeheader

import (
	"cmp"
	"errors"
	"net/mail"
	"strings"
	"unicode/utf8"
)

// ParseAddressList is like [mail.ParseAddressList], except that it decodes the names as [Decode] does. So it reads any
// charset, a character that is cut across two words, and words inside quotation marks. The list is parsed
// before any name is decoded, so a decoded name can never become an address.
//
// If only a name has a problem, ParseAddressList returns the addresses together with a [*WordError].
func ParseAddressList(list string) ([]*mail.Address, error) { return Decoder{}.ParseAddressList(list) }

var errEncodedAddress = errors.New("mimeheader: an address has encoded or unreadable text in it")

// ParseAddressList is like the function [ParseAddressList].
func (dec Decoder) ParseAddressList(list string) ([]*mail.Address, error) {
	d := dec.masked(list)
	addresses, err := mail.ParseAddressList(strings.ReplaceAll(d.text.String(), "?", questionMark))
	if err != nil {
		return nil, err
	}
	for _, a := range addresses {
		if hasMask(a.Address) || strings.ContainsRune(a.Address, utf8.RuneError) {
			return nil, errEncodedAddress
		}
		a.Address = strings.ReplaceAll(a.Address, questionMark, "?")
		a.Name = d.masks.reveal(strings.ReplaceAll(a.Name, questionMark, "?"))
	}
	return addresses, d.err
}

// masked reads a header, and leaves masks in place of its decoded text.
func (dec Decoder) masked(header string) *decoding {
	d := dec.start(header)
	d.masks = new(masks)
	d.readAll()
	return d
}

// DecodeAddressList returns a header such as From or To as UTF-8, for a person to read. It is like [Decoder.Decode],
// and keeps groups, comments and broken syntax. But it puts a name in quotation marks if the decoded name could pass
// for an address or for several names.
func (dec Decoder) DecodeAddressList(list string) (string, error) {
	d := dec.masked(list)
	var shown strings.Builder
	for rest := d.text.String(); rest != ""; {
		n, isPhrase := nextPiece(rest)
		switch piece := rest[:n]; {
		case !hasMask(piece):
			shown.WriteString(piece)
		case isPhrase:
			inAddress := strings.HasPrefix(rest[n:], "@") || strings.HasSuffix(shown.String(), "@")
			shown.WriteString(d.masks.revealPhrase(piece, inAddress))
		default:
			comment := strings.TrimSuffix(piece[1:], ")")
			shown.WriteString("(" + withBackslashes(d.masks.reveal(comment), `()\`) + ")")
		}
		rest = rest[n:]
	}
	return shown.String(), d.err
}

// delimiters has the signs that end a phrase, unless they are in quotation marks.
const delimiters = "<>@,;:("

// nextPiece returns the length of the delimiter, the comment or the phrase at the start of text.
func nextPiece(text string) (n int, isPhrase bool) {
	if text[0] == '(' {
		return cmp.Or(commentLength(text), len(text)), false
	}
	for n < len(text) && strings.IndexByte(delimiters, text[n]) < 0 {
		if text[n] == '"' {
			_, length := quotedString(text[n:])
			n += length
		} else {
			n++
		}
	}
	return max(n, 1), n > 0
}

// revealPhrase is like reveal, but puts the whole phrase in quotation marks if it needs them. Decoded text that stands
// next to an @ always does, since it is no part of the real address.
func (m *masks) revealPhrase(phrase string, inAddress bool) string {
	words := strings.Trim(phrase, " \t")
	before, after, _ := strings.Cut(phrase, words)
	var bare strings.Builder
	for words != "" {
		text, n := words[:1], 1
		if text == `"` {
			text, n = quotedString(words)
		}
		bare.WriteString(text)
		words = words[n:]
	}
	name := m.reveal(bare.String())
	if inAddress || strings.ContainsAny(name, delimiters+`)"\[]`) {
		name = `"` + withBackslashes(name, `"\`) + `"`
	}
	return before + name + after
}

// withBackslashes puts a backslash before each of some ASCII signs in text.
func withBackslashes(text, signs string) string {
	var out strings.Builder
	for i := range len(text) {
		if strings.IndexByte(signs, text[i]) >= 0 {
			out.WriteByte('\\')
		}
		out.WriteByte(text[i])
	}
	return out.String()
}

// quotedString returns the content and the length of the quoted string at the start of text. A string with no
// end runs to the end of text. A backslash before a letter is kept, since some senders quote a Windows path as it is.
func quotedString(text string) (content string, n int) {
	var out strings.Builder
	for n = 1; n < len(text); n++ {
		switch japanese := japaneseLength(text[n:]); {
		case japanese > 0:
			out.WriteString(text[n : n+japanese])
			n += japanese - 1
			continue
		case text[n] == '"':
			return out.String(), n + 1
		case text[n] == '\\' && n+1 < len(text) && strings.IndexByte(`()<>@,;:\"/[]?=`, text[n+1]) >= 0:
			n++
		}
		out.WriteByte(text[n])
	}
	return out.String(), n
}
