// Package mimeheader reads and writes the encoded words of mail headers (RFC 2047).
//
// Senders cut words inside a character or an escape sequence, which RFC 2047 forbids.
// [Decode] therefore joins adjacent words of one charset before it decodes them.
// Time and memory are linear in the header's length, which is the caller's to bound.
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

// WordError is a part of a header that could not be read.
type WordError struct {
	// Offset is where the word, or the first of the joined words, starts in the header.
	Offset int
	// Err may be an [*iso2022.LabelError], or an [*iso2022.Error] whose offset counts the joined bytes.
	Err error
}

// Error returns the offset and the reason.
func (e *WordError) Error() string {
	return fmt.Sprintf("mimeheader: at offset %d: %v", e.Offset, e.Err)
}

// Unwrap returns Err.
func (e *WordError) Unwrap() error { return e.Err }

// Decode unfolds a header's value and returns it as UTF-8. Charsets are those of
// [iso2022.LookupCharset].
//
// The text is whole even with an error, which is a [*WordError] for the first
// problem: a word that cannot be read stays as it is, and a fault becomes U+FFFD.
// The text may hold any control that the sender encoded, line ends too.
func Decode(header string) (string, error) {
	d := decoder{header: header, decoders: map[*iso2022.Profile]*encoding.Decoder{}}
	from := 0
	for w := range words(header) {
		between := header[from:w.start]
		profile, data, err := d.read(w)
		if err != nil {
			d.endRun()
			d.fail(w.start, err)
			continue // it goes out with the plain text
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

type decoder struct {
	header string
	text   strings.Builder
	err    error

	// decoders has one decoder for each charset met, since making one costs more than reading a word.
	decoders map[*iso2022.Profile]*encoding.Decoder

	// The adjacent words so far.
	profile *iso2022.Profile // nil if there are none
	start   int
	run     []byte
}

func (d *decoder) fail(offset int, err error) {
	if d.err == nil {
		d.err = &WordError{offset, err}
	}
}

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

// startsWithSignature reports a byte-order mark, with which a word starts afresh.
func startsWithSignature(p *iso2022.Profile, data []byte) bool {
	has := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	return p.Name() == "UTF-8" && has("\uFEFF") || strings.HasPrefix(p.Name(), "UTF-16") && (has("\xff\xfe") || has("\xfe\xff"))
}

func (d *decoder) endRun() {
	if d.profile == nil {
		return
	}
	if d.decoders[d.profile] == nil {
		d.decoders[d.profile] = d.profile.With(iso2022.Options{OnFault: d.noteFault}).NewDecoder()
	}
	text, _ := d.decoders[d.profile].Bytes(d.run) // a lenient decoder gives no error
	d.text.Write(text)
	d.profile, d.run = nil, d.run[:0]
}

func (d *decoder) noteFault(fault *iso2022.Error) {
	if d.err == nil {
		d.fail(d.start, fault.Clone())
	}
}

var errRawBytes = errors.New("bytes outside any word are not UTF-8")

// plain copies text that is no encoded word, without its folds.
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

func startsWithFold(text string) bool {
	text = strings.TrimPrefix(text, "\r")
	return strings.HasPrefix(text, "\n ") || strings.HasPrefix(text, "\n\t")
}
