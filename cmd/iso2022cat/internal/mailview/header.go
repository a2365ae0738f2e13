package mailview

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/mimeheader"
)

// Package net/textproto refuses a whole header for one bad line, or for a raw ESC, so this file reads headers itself.

// header has the values of the fields that matter here, by their names in lower case.
type header map[string][]string

// shownFields are written at the top of a message, in this order.
var shownFields = []string{"From", "To", "Cc", "Date", "Subject"}

func isKept(name string) bool {
	return name == "content-type" || name == "content-transfer-encoding" || name == "content-disposition" ||
		slices.ContainsFunc(shownFields, func(shown string) bool { return strings.EqualFold(shown, name) })
}

// first returns the first value of a field, or "".
func (h header) first(name string) string {
	if len(h[name]) == 0 {
		return ""
	}
	return h[name][0]
}

// fieldNameLength returns the number of bytes up to and with the colon, if text starts with a field. Otherwise it returns 0.
func fieldNameLength(text []byte) int {
	n := slices.IndexFunc(text, func(b byte) bool { return b <= ' ' || b > '~' || b == ':' })
	if n <= 0 {
		return 0
	}
	rest := bytes.TrimLeft(text[n:], " \t") // RFC 822 allowed space before the colon.
	if !bytes.HasPrefix(rest, []byte(":")) {
		return 0
	}
	return len(text) - len(rest) + 1
}

// readHeader reads fields up to the empty line. A line that is no field starts the body, unless more fields follow it.
func (v *viewer) readHeader(in *bufio.Reader, at place) header {
	h, name, size := header{}, "", 0
	var value []byte
	endField := func() {
		if isKept(name) {
			h[name] = append(h[name], strings.Trim(string(value), " \t"))
		}
		name, value = "", value[:0]
	}
	isCut := false
	defer func() {
		endField()
		if isCut {
			v.reportLoss(at, fmt.Sprintf("the header is longer than the limit of %d bytes, so some of its fields are left out", MaxHeader))
		}
	}()
	for {
		ahead, _ := in.Peek(lookAhead) // The caller meets any error when it reads the body.
		switch n := fieldNameLength(ahead); {
		case len(ahead) == 0 || ahead[0] == '\n':
			_, _ = in.Discard(1)
			return h
		case n > 0:
			endField()
			name = strings.ToLower(strings.TrimRight(string(ahead[:n]), ": \t"))
			_, _ = in.Discard(n) // The bytes are in the buffer.
			size += n
		case size > 0 && (ahead[0] == ' ' || ahead[0] == '\t'):
		case size > 0 && fieldsFollow(ahead):
			v.report(at, "a line of the header is no field; it is joined to the field before it")
			value = append(value, ' ')
		default:
			v.report(at, "no empty line comes between the header and the text")
			return h
		}
		for err := bufio.ErrBufferFull; err == bufio.ErrBufferFull; {
			var piece []byte
			piece, err = in.ReadSlice('\n')
			size += len(piece)
			if size <= MaxHeader {
				value = append(value, bytes.TrimSuffix(piece, []byte("\n"))...)
			} else if isKept(name) {
				name, isCut = "", true
			}
		}
	}
}

// fieldsFollow reports whether the second line of text is spelt as mailers spell a field. An address of the web is not.
func fieldsFollow(text []byte) bool {
	_, next, _ := bytes.Cut(text, []byte("\n"))
	n := fieldNameLength(next)
	return n > 0 && ('A' <= next[0] && next[0] <= 'Z' || bytes.HasPrefix(next[n:], []byte(" ")))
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
	c := v.choose(params["charset"], raw)
	if v.Fallback != nil || c.profile.Name() == "UTF-8" {
		c = v.replace("", raw)
	}
	v.report(at, "the header has 8-bit text with no label; "+cmp.Or(c.how, "read as "+c.profile.Name()))
	return mimeheader.Decoder{Fallback: c.profile}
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
