// Package mimeheader reads and writes the encoded words of mail headers (RFC 2047), which have the form
// =?charset?encoding?text?=.
//
// Some senders end a word inside a character or an escape sequence, although RFC 2047 forbids that. [Decode]
// therefore joins adjacent words of one charset before it decodes them.
//
// Time and memory grow in proportion to the length of the header. The caller should limit that length.
package mimeheader

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"

	"example.com/iso2022/iso2022"
)

// WordError reports a part of a header that could not be read.
type WordError struct {
	// Offset is where the word, or the first of the joined words, starts in the header.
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

// Decode returns the value of a header as UTF-8. It decodes the encoded words, and removes the line breaks by
// which a long header is folded. It knows the charsets that [iso2022.LookupCharset] knows.
//
// Decode returns the whole text even with an error. A word that cannot be read stays as it is, and a fault inside
// a word becomes U+FFFD. The error is a [*WordError] for the first such problem.
//
// The text may hold any control that the sender encoded, including line ends.
func Decode(header string) (string, error) {
	d := decoder{header: header, decoders: map[*iso2022.Profile]*encoding.Decoder{}}
	from := 0
	for w := range words(header) {
		between := header[from:w.start]
		profile, data, err := d.read(w)
		if err != nil {
			d.endRun()
			d.fail(w.start, err)
			continue // The unreadable word is copied later, as part of the plain text.
		}
		adjacent := d.profile != nil && strings.Trim(between, " \t\r\n") == ""
		if !adjacent || profile != d.profile || startsWithSignature(profile, data) {
			d.endRun()
			d.profile, d.start = profile, w.start
		}
		if !adjacent {
			d.plain(from, w.start)
		}
		d.run, from = append(d.run, data...), w.end
	}
	d.endRun()
	d.plain(from, len(header))
	return d.text.String(), d.err
}

// decoder holds the state of one call of Decode.
type decoder struct {
	header string
	text   strings.Builder // the result so far
	err    error           // the first problem

	// decoders has one decoder for each charset met so far, since making a decoder costs more than reading a word.
	decoders map[*iso2022.Profile]*encoding.Decoder

	// These fields describe the current run of adjacent words in one charset, which are decoded together.
	profile *iso2022.Profile // the charset, or nil if there is no run
	start   int              // where the first word starts in the header
	run     []byte           // the joined bytes of the words
}

// fail records a problem at an offset in the header, unless there was an earlier problem.
func (d *decoder) fail(offset int, err error) {
	if d.err == nil {
		d.err = &WordError{offset, err}
	}
}

// read returns the charset of a word, and the word's bytes in that charset.
func (d *decoder) read(w word) (*iso2022.Profile, []byte, error) {
	// Only the first problem is reported, so a later one does not need LookupCharset's spelling suggestion.
	if d.err != nil && !iso2022.KnownCharset(w.charset) {
		return nil, nil, d.err
	}
	profile, err := iso2022.LookupCharset(w.charset)
	if err != nil {
		return nil, nil, err
	}
	data, err := w.bytes()
	return profile, data, err
}

// startsWithSignature reports whether data starts with a byte-order mark of the charset p. Such a word starts a
// new text, and so must not be joined to the word before it.
func startsWithSignature(p *iso2022.Profile, data []byte) bool {
	has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	return p.Name() == "UTF-8" && has("\uFEFF") || strings.HasPrefix(p.Name(), "UTF-16") && (has("\xff\xfe") || has("\xfe\xff"))
}

// endRun decodes the current run of words, if there is one, and appends its text to the result.
func (d *decoder) endRun() {
	if d.profile == nil {
		return
	}
	if d.decoders[d.profile] == nil {
		d.decoders[d.profile] = d.profile.With(iso2022.Options{OnFault: d.noteFault}).NewDecoder()
	}
	text, _ := d.decoders[d.profile].Bytes(d.run) // A lenient decoder returns no error.
	d.text.Write(text)
	d.profile, d.run = nil, d.run[:0]
}

func (d *decoder) noteFault(fault *iso2022.Error) {
	if d.err == nil {
		d.fail(d.start, fault.Clone())
	}
}

var errRawBytes = errors.New("bytes outside any word are not UTF-8")

// plain appends a part of the header that lies outside the encoded words. It leaves out the line breaks of folds.
func (d *decoder) plain(from, to int) {
	text := d.header[:to]
	for from < to {
		r, n := utf8.DecodeRuneInString(text[from:])
		if r == utf8.RuneError && n == 1 {
			d.fail(from, errRawBytes)
		}
		if !startsWithFold(text[from:]) {
			d.text.WriteRune(r)
		}
		from += n
	}
}

// startsWithFold reports whether text starts with a fold, which is a line break followed by SPACE or HT.
func startsWithFold(text string) bool {
	text = strings.TrimPrefix(text, "\r")
	return strings.HasPrefix(text, "\n ") || strings.HasPrefix(text, "\n\t")
}
