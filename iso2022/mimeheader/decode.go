// Package mimeheader reads and writes the encoded words of mail headers (RFC 2047), which have the form
// =?charset?encoding?text?=. It also parses the two kinds of header whose syntax such words disturb: lists of
// addresses, and media types with their parameters.
//
// Some senders end a word inside a character or an escape sequence, although RFC 2047 forbids that. [Decode]
// therefore joins adjacent words of one charset before it decodes them.
//
// Time and memory grow in proportion to the length of the header. The caller should limit that length.
package mimeheader

import (
	"bytes"
	"fmt"
	"strings"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/internal/wideunicode"
	"example.com/iso2022/iso2022"
)

// WordError reports a part of a header that could not be read.
type WordError struct {
	// Offset is where the word, or the first of the joined words, starts in the header. From ParseMediaType, it
	// counts in the parameter's value.
	Offset int
	// Err is the reason. It may be an [*iso2022.LabelError], or an [*iso2022.Error] whose offset counts the bytes
	// of the joined words after their base64 or Q encoding is removed.
	Err error
}

// Error returns a message with the offset and the reason.
func (e *WordError) Error() string {
	return fmt.Sprintf("mimeheader: at offset %d: %v", e.Offset, e.Err)
}

// Unwrap returns Err.
func (e *WordError) Unwrap() error { return e.Err }

// Decode returns the value of a header as UTF-8. It decodes the encoded words and any raw ISO-2022-JP, and removes the
// line breaks by which a long header is folded. It knows the charsets that [iso2022.CharsetReader] knows.
//
// Decode returns the whole text even with an error. A word that cannot be read stays as it is, and a fault inside
// a word becomes U+FFFD. The error is a [*WordError] for the first such problem. A word that has been cut
// inside its base64 usually cannot be read.
//
// The text may hold any control that the sender encoded, including line ends. It may also hold anything that looks like
// an address, so use [ParseAddressList] for a header such as From.
func Decode(header string) (string, error) { return Decoder{}.Decode(header) }

// Decoder reads headers that may have raw 8-bit text in them. With its zero value, such text must be UTF-8.
type Decoder struct {
	// Fallback, if not nil, reads the raw text that is not valid UTF-8. Words in the charset "unknown-8bit"
	// count as raw text. It also reads any word whose charset is unknown, although that word is still reported.
	// Its options are not used.
	Fallback *iso2022.Profile
}

// Decode is like the function [Decode].
func (dec Decoder) Decode(header string) (string, error) {
	d := dec.start(header)
	d.readAll()
	return d.text.String(), d.err
}

func (dec Decoder) start(header string) *decoding {
	return &decoding{header: header, fallback: dec.Fallback, decoders: map[*iso2022.Profile]*encoding.Decoder{}}
}

// decoding holds the state of the reading of one header.
type decoding struct {
	header   string
	fallback *iso2022.Profile
	text     strings.Builder // the result so far
	err      error           // the first problem
	// masks, if not nil, takes the text that must not be read as syntax. The result has a mask in
	// the place of that text.
	masks *masks

	// decoders has one decoder for each charset met so far, since making a decoder costs more than reading a word.
	decoders map[*iso2022.Profile]*encoding.Decoder
	at       int // where the bytes that are being decoded start in the header

	// These fields describe the current run of adjacent words in one charset, which are decoded together.
	profile *iso2022.Profile // the charset, or nil if there is no run
	start   int              // where the first word starts in the header
	run     []byte           // the joined bytes of the words
}

// readAll decodes the whole header.
func (d *decoding) readAll() {
	from := 0
	for w := range words(d.header) {
		profile, data, err := d.read(w)
		adjacent := profile != nil && d.profile != nil && strings.Trim(d.header[from:w.start], " \t\r\n") == ""
		if !adjacent || profile != d.profile || startsWithSignature(profile, data) {
			d.endRun()
			d.profile, d.start = profile, w.start
		}
		if !adjacent {
			d.plain(from, w.start)
		}
		if err != nil {
			d.fail(w.start, err)
		}
		if profile == nil {
			d.writeText(d.rawText(w.start, w.end))
		}
		d.run, from = append(d.run, data...), w.end
	}
	d.endRun()
	d.plain(from, len(d.header))
}

// writeText appends text that has no part in the header's syntax.
func (d *decoding) writeText(text string) {
	if d.masks != nil {
		text = d.masks.hide(text)
	}
	d.text.WriteString(text)
}

// fail records a problem at an offset in the header, unless there was an earlier problem.
func (d *decoding) fail(offset int, err error) {
	if d.err == nil {
		d.err = &WordError{offset, err}
	}
}

// read returns the charset of a word, and the word's bytes in that charset. The charset is nil if
// the word cannot be read.
func (d *decoding) read(w word) (*iso2022.Profile, []byte, error) {
	profile, labelErr := d.charset(w.charset)
	if profile == nil {
		return nil, nil, labelErr
	}
	data, err := w.bytes()
	if err != nil {
		return nil, nil, err
	}
	return profile, data, labelErr
}

// unlabelled returns a profile of UTF-8 that stands for RFC 1428's "unknown-8bit", and is told from
// others by its address.
var unlabelled = sync.OnceValue(func() *iso2022.Profile {
	p, _ := iso2022.LookupCharset("UTF-8") // The label is built in.
	return p.With(iso2022.Options{})
})

// charset returns the profile for a label. If the label is unknown, charset returns the fallback with an error.
func (d *decoding) charset(label string) (*iso2022.Profile, error) {
	if strings.EqualFold(label, "unknown-8bit") {
		return unlabelled(), nil
	}
	// Only the first problem is reported, so a later one does not need LookupCharset's spelling suggestion.
	if d.err != nil && !iso2022.KnownCharset(label) {
		return d.fallback, d.err
	}
	profile, err := iso2022.LookupCharset(label)
	if err != nil {
		return d.fallback, err
	}
	return profile, nil
}

// startsWithSignature reports whether data starts with a byte-order mark of the charset p. Such a word starts a
// new text, and so must not be joined to the word before it.
func startsWithSignature(p *iso2022.Profile, data []byte) bool {
	has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch traits.Of(p).Family {
	case traits.UTF8:
		return has("\uFEFF")
	case traits.UTF16:
		return has("\xff\xfe") || has("\xfe\xff")
	case traits.UTF32:
		return has("\xff\xfe\x00\x00") || has("\x00\x00\xfe\xff")
	}
	return false
}

// endRun decodes the current run of words, if there is one, and appends its text to the result.
func (d *decoding) endRun() {
	if d.profile == nil {
		return
	}
	d.writeText(d.decode(d.profile, d.run, d.start))
	d.profile, d.run = nil, d.run[:0]
}

// decode returns the text of some bytes in a charset. at is their place in the header.
func (d *decoding) decode(p *iso2022.Profile, data []byte, at int) string {
	if p == unlabelled() && d.fallback != nil && !utf8.Valid(data) {
		p = d.fallback
	}
	if traits.Of(p).HasOpenByteOrder && wideunicode.StartsLittleEndian(data) {
		p, _ = iso2022.LookupCharset("UTF-16LE") // The label is built in.
	}
	if d.decoders[p] == nil {
		d.decoders[p] = p.With(iso2022.Options{OnFault: d.noteFault}).NewDecoder()
	}
	d.at = at
	text, err := d.decoders[p].Bytes(data)
	if err != nil { // Only a zero Profile makes a lenient decoder fail.
		d.fail(at, err)
	}
	return string(text)
}

func (d *decoding) noteFault(fault *iso2022.Error) {
	if d.err == nil {
		d.fail(d.at, fault.Clone())
	}
}
