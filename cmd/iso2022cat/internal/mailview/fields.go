package mailview

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"sync"
)

// This file tells a header from text, without consuming either.

var byteOrderMark = []byte("\uFEFF")

// cutField returns the name in lower case and the value, if text starts a field. Otherwise the name is "".
func cutField(text []byte) (name string, value []byte) {
	n := slices.IndexFunc(text, func(b byte) bool { return b <= ' ' || b > '~' || b == ':' })
	if n <= 0 {
		return "", nil
	}
	// RFC 822 allowed space before the colon.
	value, hasColon := bytes.CutPrefix(bytes.TrimLeft(text[n:], " \t"), []byte(":"))
	// A boundary and an address of the web may have a colon too.
	if !hasColon || bytes.HasPrefix(text, []byte("--")) || bytes.HasPrefix(value, []byte("//")) {
		return "", nil
	}
	return strings.ToLower(string(text[:n])), value
}

// field returns the name and value of the field that l starts. A file's byte-order mark may come before it.
func (l line) field() (name string, value []byte) {
	if l.isContinued {
		return "", nil
	}
	return cutField(bytes.TrimPrefix(l.text(), byteOrderMark))
}

// continuesField reports whether l belongs to the field on the line before it.
func (l line) continuesField() bool {
	return !l.isEnd() && (l.isContinued || l.raw[0] == ' ' || l.raw[0] == '\t')
}

// fieldKind says how surely a field's name shows a header.
type fieldKind int

const (
	unusualField   fieldKind = iota // a word before a colon, which text often has too
	usualField                      // a name that mailers write
	personalField                   // one of shownFields, which people also type or quote
	transportField                  // a name that only the header of a whole message has
	mimeField                       // a name that describes a body
)

func kindOf(name string) fieldKind {
	switch name {
	case "from", "to", "cc", "date", "subject":
		return personalField
	case "received", "return-path", "delivered-to", "message-id", "mime-version", "dkim-signature":
		return transportField
	case "content-type", "content-transfer-encoding", "content-disposition":
		return mimeField
	case "bcc", "sender", "references", "comments", "keywords", "status", "precedence", "priority", "importance",
		"organization", "newsgroups", "path", "lines", "xref":
		return usualField
	}
	if strings.Contains(name, "-") {
		return usualField
	}
	return unusualField
}

func (l line) startsUsualField() bool {
	name, _ := l.field()
	return kindOf(name) != unusualField
}

// startsMainField reports whether l starts a field whose name is mail's own.
func (l line) startsMainField() bool {
	name, _ := l.field()
	return kindOf(name) >= personalField
}

// headerOutline describes a run of fields.
type headerOutline struct {
	firstName string
	counts    [mimeField + 1]int // how many fields there are of each kind
	isWhole   bool               // whether an empty line ends the fields, or they go on past the limit
	isEncoded bool               // whether the body cannot be read without the fields
}

var encodedValue = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)^\s*(multipart/|message/|base64|quoted-printable)`)
})

// outlineAt describes the fields that start at l. There may be none.
func outlineAt(l line) (h headerOutline) {
	for range maxOutline {
		name, value := l.field()
		switch {
		case name != "":
			if h.firstName == "" {
				h.firstName = name
			}
			kind := kindOf(name)
			h.counts[kind]++
			h.isEncoded = h.isEncoded || (kind == mimeField && encodedValue().Match(value))
		case h.firstName == "":
			return h
		case !l.continuesField():
			h.isWhole = l.isEmpty()
			return h
		}
		l = l.next()
	}
	h.isWhole = true
	return h
}

// mainFields returns the number of fields whose names are mail's own.
func (h headerOutline) mainFields() int {
	return h.counts[personalField] + h.counts[transportField] + h.counts[mimeField]
}

func (h headerOutline) hasUsualField() bool { return h.counts[usualField]+h.mainFields() > 0 }

// isWholeAndUsual reports whether the fields are whole, and start with no line that may be the end of a text.
func (h headerOutline) isWholeAndUsual() bool {
	return h.isWhole && kindOf(h.firstName) != unusualField
}

// isOfMessage reports whether the fields can be the header of a message.
func (h headerOutline) isOfMessage() bool {
	return h.isWholeAndUsual() && h.mainFields() >= 2 && h.mainFields() > h.counts[mimeField]
}

// isOfPart reports whether the fields can be the header of a part.
func (h headerOutline) isOfPart() bool { return h.isWholeAndUsual() && h.counts[mimeField] > 0 }

// isFromMailer reports whether the fields are the header of a message as a program writes it, and not as a person
// would quote it.
func (h headerOutline) isFromMailer() bool {
	return h.isOfMessage() && h.mainFields() >= 3 && h.mainFields() > h.counts[personalField]
}
