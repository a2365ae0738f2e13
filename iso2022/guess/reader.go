package guess

import (
	"bytes"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess/internal/model"
)

// reader decodes under one label. Several goroutines may use it at once.
type reader struct {
	profile  *iso2022.Profile
	composes bool
	// table has the character of each byte. It is nil unless the encoding has one byte for each character.
	table *[256]rune
}

func newReader(label string, width characterWidth) *reader {
	p, _ := iso2022.Lookup(label) // Every label that this package tries is built in.
	r := &reader{profile: p, composes: width == withMarks}
	if width != oneByte {
		return r
	}
	r.table = new([256]rune)
	m := p.NewMachine()
	for b := range r.table {
		r.table[b] = rune(b)
		if b >= firstGraphicHigh || b >= utf8.RuneSelf && !strings.HasPrefix(label, "ISO-8859-") {
			var text [utf8.UTFMax]byte
			m.Reset()
			n, _, _ := m.Transform(text[:], []byte{byte(b)}, true) // A fault gives U+FFFD.
			r.table[b], _ = utf8.DecodeRune(text[:n])
		}
	}
	return r
}

// firstGraphicHigh is where the characters of the ISO 8859 parts start. The high bytes below it are controls, some
// of which start a function and so give no text of their own.
const firstGraphicHigh = 0xA0

// decoding is a reader with the memory that one goroutine needs to use it.
type decoding struct {
	*reader
	machine *iso2022.Machine
}

// text decodes data into buffer, which it may grow. Unless atEOF is set, a character that the end cuts off is no fault.
func (d *decoding) text(buffer, data []byte, atEOF bool) []byte {
	const mostForByte = 4 // bytes of UTF-8, as long as no escape sequence changes the sets
	if d.machine == nil {
		d.machine = d.profile.NewMachine()
	}
	d.machine.Reset()
	if need := mostForByte*len(data) + iso2022.MaxPiece; cap(buffer) < need {
		buffer = make([]byte, need)
	}
	n, used, _ := d.machine.Transform(buffer[:cap(buffer)], data, atEOF) // The only error is that the data ends too soon.
	if used < len(data) {
		return utf8.AppendRune(buffer[:n], model.Unfinished)
	}
	return buffer[:n]
}

// appendChars appends the characters of a clue. It may use buffer, and returns that too.
func (d *decoding) appendChars(chars []rune, buffer []byte, c clue) ([]rune, []byte) {
	if d.table != nil {
		for _, b := range c.bytes {
			chars = append(chars, d.table[b])
		}
		return chars, buffer
	}
	buffer = d.text(buffer, c.bytes, !c.isCut)
	text := buffer
	if d.composes {
		text = norm.NFC.Bytes(text)
		// The second half of a double mark gives no text, and is out of place in a word that lacks the first half.
		if !slices.ContainsFunc(text, isHigh) {
			text = append(text, "\uFFFD"...)
		}
	}
	for _, r := range string(text) {
		chars = append(chars, r)
	}
	return chars, buffer
}

// fingerprint returns something that is equal under two readers just if they give the sample the same text.
// It also counts the faults and C1 controls, though under a table only once for each value of a byte.
func (d *decoding) fingerprint(sample []byte, present *byteSet) (fingerprint string, faults int) {
	if d.table == nil {
		text := d.text(nil, sample, false)
		return string(text), bytes.Count(text, []byte("\uFFFD"))
	}
	var text []byte
	for b := utf8.RuneSelf; b < len(present); b++ {
		if r := d.table[b]; present[b] {
			text = utf8.AppendRune(text, r)
			if r == utf8.RuneError || r < firstGraphicHigh {
				faults++
			}
		}
	}
	return string(text), faults
}

// read decodes the sample under a label, and returns the text and the number of faults. The text has no escape or
// control sequences. A character that the end of the sample cuts off is not a fault.
func read(label string, sample []byte, strict bool) (text []byte, faults int) {
	p, _ := iso2022.Lookup(label) // Every label that this package tries is built in.
	m := p.With(iso2022.Options{Strict: strict, OnFault: func(*iso2022.Error) { faults++ }}).NewMachine()
	for {
		ev, n, err := m.Next(sample, false)
		if err != nil {
			if err != iso2022.ErrNeedMore {
				faults++
			}
			return text, faults
		}
		sample = sample[n:]
		if ev.Kind == iso2022.KindText || ev.Kind == iso2022.KindError || ev.Kind == iso2022.KindControl {
			text = append(text, ev.Text...)
		}
	}
}
