package mailview

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess"
	"example.com/iso2022/iso2022/mimeheader"
)

// Package net/textproto refuses a whole header for one bad line, or for a raw ESC, so this file reads headers itself.

// header has the values of the fields that matter here, by their names in lower case.
type header map[string][]string

// shownFields are written at the top of a message, in this order.
var shownFields = []string{"From", "To", "Cc", "Date", "Subject"}

func isKept(name string) bool { return kindOf(name) == personalField || kindOf(name) == mimeField }

// first returns the first value of a field, or "".
func (h header) first(name string) string {
	if len(h[name]) == 0 {
		return ""
	}
	return h[name][0]
}

// readHeader reads fields up to the empty line. A line that is no field starts the body, unless fields follow it for
// which resumes is true. In that case a stray line inside the header is joined to the field before it. Stray lines
// before the header are left out, and the warning quotes the first of them.
func (v *viewer) readHeader(s *section, at place, resumes func(headerOutline) bool) header {
	in, fields := s.in, headerBuilder{header: header{}}
	defer func() {
		fields.endField()
		if fields.isCut {
			const reason = "the header is longer than the limit of %d bytes, so some of its fields are left out"
			v.reportLoss(at, fmt.Sprintf(reason, MaxHeader))
		}
	}()
	first := in.first()
	if !s.has(first) {
		return fields.header
	}
	if !startsHeader(first) {
		start, found := fieldsAfter(s, first, resumes)
		if !found {
			v.report(at, "no empty line comes between the header and the text")
			return fields.header
		}
		v.report(at, fmt.Sprintf("the lines before the header are left out; the first is %.60q", first.text()))
		in.skipTo(start)
	}
	for l := in.first(); s.has(l); l = in.first() {
		switch name, value := l.field(); {
		case l.isEmpty():
			in.skipThrough(l)
			return fields.header
		case name != "":
			fields.startField(name)
			fields.add(value)
		case l.continuesField():
			fields.add(l.text())
		default:
			if !isInsideHeader(s, l, fields.hasNoValue, resumes) {
				v.report(at, "no empty line comes between the header and the text")
				return fields.header
			}
			const reason = "the header's line %.60q is no field; it is joined to the field before it"
			v.report(at, fmt.Sprintf(reason, l.text()))
			fields.add(append([]byte(" "), l.text()...))
		}
		in.skipThrough(l)
	}
	return fields.header
}

// startsHeader reports whether l, the first line of an entity, is the start of its header or the end of an empty one.
func startsHeader(l line) bool {
	if l.isEmpty() || l.startsUsualField() {
		return true
	}
	h := outlineAt(l)
	return h.isWhole || h.hasUsualField()
}

// isInsideHeader reports whether l, which is no field, belongs to the header and is not the first line of the body.
// Mostly it is a folded line that has lost its space.
func isInsideHeader(s *section, l line, isAfterNoValue bool, resumes func(headerOutline) bool) bool {
	if looksLikeDelimiter(l) || l.isDated() {
		return false
	}
	name, _ := l.next().field()
	_, found := fieldsAfter(s, l, resumes)
	return found || kindOf(name) != unusualField || (isAfterNoValue && l.next().isEmpty())
}

// fieldsAfter looks for the line at which a header goes on after a few stray lines, the first of which is l.
func fieldsAfter(s *section, l line, resumes func(headerOutline) bool) (start line, found bool) {
	for range maxStray {
		if l.isEmpty() || looksLikeDelimiter(l) || l.isDated() {
			break
		}
		if l = l.next(); !s.has(l) {
			break
		}
		if resumes(outlineAt(l)) {
			return l, true
		}
	}
	return line{}, false
}

// headerBuilder gathers the fields that are kept, up to MaxHeader.
type headerBuilder struct {
	header header
	name   string // the name of the current field, or "" if that field is not kept
	value  []byte
	size   int
	isCut  bool
	// hasNoValue says that the current field has had nothing after its colon so far.
	hasNoValue bool
}

func (b *headerBuilder) startField(name string) {
	b.endField()
	b.size, b.hasNoValue = b.size+len(name)+len(":"), true
	if isKept(name) {
		b.name = name
	}
}

func (b *headerBuilder) add(text []byte) {
	b.size += len(text) + len("\n")
	b.hasNoValue = b.hasNoValue && len(bytes.TrimSpace(text)) == 0
	switch {
	case b.name == "":
	case b.size > MaxHeader:
		b.name, b.isCut = "", true
	default:
		b.value = append(b.value, text...)
	}
}

func (b *headerBuilder) endField() {
	if b.name != "" {
		b.header[b.name] = append(b.header[b.name], strings.Trim(string(b.value), " \t"))
	}
	b.name, b.value = "", b.value[:0]
}

// showHeader writes the fields that a reader sees, and an empty line.
func (v *viewer) showHeader(h header, d mimeheader.Decoder, at place) {
	for _, name := range shownFields {
		for _, value := range h[strings.ToLower(name)] {
			text, err := d.Decode(value)
			if name != "Date" && name != "Subject" {
				text, err = d.DecodeAddressList(value)
				text = withVisibleControls(text)
			}
			if err != nil {
				v.report(at, name+": "+reasonOf(err))
			}
			v.out.line(name + ": " + text)
			v.reportControls(at, name+": ")
		}
	}
	v.out.line("")
}

// reasonOf returns the message of an error without the prefix of its package.
func reasonOf(err error) string {
	if word, ok := errors.AsType[*mimeheader.WordError](err); ok {
		err = word.Err
	}
	return strings.TrimPrefix(strings.TrimPrefix(err.Error(), "iso2022: "), "mime: ")
}

// decoderFor returns the decoder for the fields of a header. If the header has raw 8-bit text, the decoder reads
// that as a part would be read, under the charset that the header names for its body.
func (v *viewer) decoderFor(h header, at place) mimeheader.Decoder {
	var raw []byte
	for _, name := range []string{"subject", "from", "to", "cc", "date", "content-type", "content-disposition"} {
		if value := unlabelledBytes(h.first(name)); !utf8.Valid(value) {
			raw = append(append(raw, value...), '\n')
		}
	}
	if raw == nil {
		return mimeheader.Decoder{Fallback: v.Fallback}
	}
	_, params, _ := mimeheader.ParseMediaType(h.first("content-type")) // The caller reports any error.
	o := v.guessOptions(params["charset"])
	// The body's charset is only a hint here. The user's label comes before it, and the text is known not to be UTF-8.
	p, err := iso2022.LookupCharset(o.Charset)
	saysUTF8 := err == nil && traits.Of(p).Family == traits.UTF8
	if v.Fallback != nil || saysUTF8 {
		o.Charset = ""
	}
	o.Decoding = iso2022.Options{}
	c, _ := guess.NewReader(bytes.NewReader(raw), o).Choice() // A bytes.Reader cannot fail.
	v.report(at, "the header has 8-bit text with no label; "+howRead(c))
	return mimeheader.Decoder{Fallback: c.Profile}
}

// unlabelledBytes returns a field's value, with the bytes of any words in the charset "unknown-8bit".
func unlabelledBytes(value string) []byte {
	if !strings.Contains(strings.ToLower(value), "=?unknown-8bit?") {
		return []byte(value)
	}
	// This charset reads each high byte as a private-use code point of its own, whose low byte is the same.
	transparent, _ := iso2022.Lookup("x-user-defined")
	text, _ := mimeheader.Decoder{Fallback: transparent}.Decode(value) // The caller reports any error.
	var raw []byte
	for _, r := range text {
		if r < utf8.RuneSelf || unicode.Is(unicode.Co, r) {
			raw = append(raw, byte(r))
		}
	}
	return raw
}
