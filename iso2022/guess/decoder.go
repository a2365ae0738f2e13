package guess

import (
	"bytes"
	"sync"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/internal/bytesearch"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/guess/internal/model"
)

// decoder decodes under one label. Several goroutines may use it at once.
type decoder struct {
	label   string
	profile *iso2022.Profile
	traits  *traits.Traits
	// table has the character of each byte. It is nil unless the encoding has one byte for each character.
	table *[256]rune
}

// decoders has the decoder of each label that has been used. The labels are this package's own, so they are few.
var decoders sync.Map

// decoderOf returns the one decoder of a built-in label.
func decoderOf(label string) *decoder {
	d, found := decoders.Load(label)
	if !found {
		d, _ = decoders.LoadOrStore(label, newDecoder(builtin(label)))
	}
	return d.(*decoder)
}

// builtin returns the profile of a label that the library is known to have.
func builtin(label string) *iso2022.Profile {
	p, _ := iso2022.Lookup(label)
	return p
}

func newDecoder(p *iso2022.Profile) *decoder {
	d := &decoder{label: p.Name(), profile: p, traits: traits.Of(p)}
	if !p.IsSingleByte() {
		return d
	}
	d.table = new([256]rune)
	m := p.NewMachine()
	for b := range d.table {
		d.table[b] = rune(b)
		if b >= firstGraphicHigh || (b >= utf8.RuneSelf && !d.traits.HasC1) {
			var text [utf8.UTFMax]byte
			m.Reset()
			n, _, _ := m.Transform(text[:], []byte{byte(b)}, true) // A fault gives U+FFFD.
			d.table[b], _ = utf8.DecodeRune(text[:n])
		}
	}
	return d
}

func (d *decoder) isUTF8() bool { return d.traits.Family == traits.UTF8 }

// superset returns the decoder of the next label that has all the characters of d and more, or nil.
func (d *decoder) superset() *decoder {
	if !d.traits.IsSubset {
		return nil
	}
	return decoderOf(d.traits.Wider)
}

// firstGraphicHigh is where the characters of the ISO 8859 parts start. The high bytes below it are controls, some
// of which start a function and so give no text of their own.
const firstGraphicHigh = 0xA0

// isFault reports whether a character that a high byte gives is U+FFFD or a C1 control. Such a control is no fault
// to a decoder, but it is nearly always a character of another code page.
func isFault(r rune) bool { return r == utf8.RuneError || (utf8.RuneSelf <= r && r < firstGraphicHigh) }

// decoding is a decoder with the memory that one goroutine needs to use it.
type decoding struct {
	*decoder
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

// appendChars appends the characters of a word. It may use buffer, and returns that too.
func (d *decoding) appendChars(chars []rune, buffer []byte, w word) ([]rune, []byte) {
	if d.table != nil {
		for _, b := range w.bytes {
			chars = append(chars, d.table[b])
		}
		return chars, buffer
	}
	buffer = d.text(buffer, w.bytes, !w.isCut)
	text := buffer
	if d.traits.HasAccentBytes {
		text = norm.NFC.Bytes(text)
		// The second half of a double mark gives no text, and is out of place in a word that lacks the first half.
		if bytesearch.IsASCII(text) {
			text = append(text, "\uFFFD"...)
		}
	}
	for _, r := range string(text) {
		chars = append(chars, r)
	}
	return chars, buffer
}

// fingerprint returns something that is equal under two decoders just if they give the sample the same text.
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
			// Mac Arabic has second codes for ASCII's signs, by which it would fit too many other texts.
			if isFault(r) || r < utf8.RuneSelf {
				faults++
			}
		}
	}
	return string(text), faults
}

// read decodes the sample under a label, and returns the text and the number of faults. The text has no escape or
// control sequences. A character that the end of the sample cuts off is not a fault.
func read(label string, sample []byte, strict bool) (text []byte, faults int) {
	m := builtin(label).With(iso2022.Options{Strict: strict, OnFault: func(*iso2022.Error) { faults++ }}).NewMachine()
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
