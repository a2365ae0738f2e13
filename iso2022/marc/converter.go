package marc

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/iso2022"
)

// converter changes the coding of one record at a time.
type converter struct {
	options Options
	strict  bool     // whether the first problem ends the conversion
	decoder *decoder // the decoder for Options.From, or nil if every record is in Unicode
	// unimarc has a decoder for each list of set codes that a field 100 has named so far. It is nil unless the
	// records are UNIMARC.
	unimarc map[string]*decoder
	encoder *encoding.Encoder // nil if the output is UTF-8

	record record
	// These buffers are reused. They hold one decoded subfield, the converted fields, and the finished record.
	decoded, text, out []byte
	// tag and offset let a fault say where it is. They are the tag of the current field, and the offset of the
	// current subfield in the input.
	tag    []byte
	offset int64
	// problem is the record's first problem that does not cause it to be left out, and problems counts such
	// problems.
	problem  error
	problems int
}

func isMARC8(p *iso2022.Profile) bool { return strings.HasPrefix(p.Name(), "MARC-8") }

func isUTF8(p *iso2022.Profile) bool { return p == nil || p.Name() == "UTF-8" }

// newConverter returns a converter for o, or an error if the profiles are not codings of records.
func newConverter(o Options) (*converter, error) {
	if o.From == nil {
		o.From, _ = iso2022.Lookup("MARC-8") // The label is built in, so Lookup cannot fail.
	}
	if o.From.Name() == "" || o.To != nil && o.To.Name() == "" {
		return nil, errors.New("marc: a Profile is zero; get one from iso2022.Lookup")
	}
	c := &converter{options: o, strict: o.From.Options().Strict || o.To.Options().Strict}
	if !isUTF8(o.From) {
		if strings.HasPrefix(o.From.Name(), "unimarc") {
			c.unimarc = map[string]*decoder{}
		} else if !isMARC8(o.From) {
			return nil, fmt.Errorf("records cannot be read as %v", o.From)
		}
		c.decoder = c.newDecoder(o.From)
	}
	if !isUTF8(o.To) {
		if c.unimarc != nil {
			return nil, errors.New("UNIMARC records can be written only in UTF-8")
		} else if !isMARC8(o.To) {
			return nil, fmt.Errorf("records cannot be written in %v, only in UTF-8, MARC-8 and MARC-8-lossless", o.To)
		}
		writing := o.To.Options()
		writing.OnFault = func(fault *iso2022.Error) { c.note(fmt.Errorf("field %q: %s", c.tag, fault.Reason())) }
		c.encoder = o.To.With(writing).NewEncoder()
	}
	return c, nil
}

// newDecoder returns a decoder for p. It takes from Options.From only the options that cannot harm the structure
// of a record.
func (c *converter) newDecoder(p *iso2022.Profile) *decoder {
	o := c.options.From.Options()
	onFault := func(fault *iso2022.Error) {
		if c.problem != nil {
			c.problems++ // Only the first problem is described, and a record may have thousands.
			return
		}
		c.note(c.located(fault))
	}
	p = p.With(iso2022.Options{Strict: o.Strict, OmitFaults: o.OmitFaults, Register: o.Register, OnFault: onFault})
	return &decoder{profile: p, machine: p.NewMachine()}
}

// located returns a copy of a subfield's fault that names the field and has its offset in the input.
func (c *converter) located(fault *iso2022.Error) error {
	fault = fault.Clone()
	fault.Offset += c.offset
	return fmt.Errorf("field %q: %w", c.tag, fault)
}

// note counts a problem with the current record, and keeps the problem if it is the first.
func (c *converter) note(problem error) {
	c.problems++
	if c.problem == nil {
		c.problem = problem
	}
}

// convert returns the converted form of the record b, which starts at offset in the input. It returns nil and an
// error if the record must be left out, and both a record and an error if the record is kept despite a problem.
// The result is valid only until the next call.
func (c *converter) convert(b []byte, offset int64) ([]byte, error) {
	if err := c.record.parse(b); err != nil {
		return nil, err
	}
	c.problem, c.problems = nil, 0
	leader := c.record.leader
	plan := c.plan
	if c.unimarc != nil {
		plan = c.planUNIMARC
	}
	decoder, encoder, err := plan(b)
	switch {
	case err != nil:
		return b, err
	case decoder == nil && encoder == nil && !(c.options.NFC && c.encoder == nil) && leader == c.record.leader && c.unimarc == nil:
		// Nothing in the record changes, so its own bytes are passed on.
		return b, c.problem
	}
	c.text = c.text[:0]
	for i := range c.record.fields {
		f, start := &c.record.fields[i], len(c.text)
		if err := c.convertField(f, offset, decoder, encoder); err != nil {
			return nil, err
		}
		f.data = c.text[start:]
	}
	out, err := c.record.appendTo(c.out[:0])
	if err != nil {
		return nil, err
	}
	c.out = out
	if c.problems > 1 {
		return out, fmt.Errorf("%w, and %d more", c.problem, c.problems-1)
	}
	return out, c.problem
}

var (
	errNotUTF8     = errors.New("it should be in UTF-8 but is not, and is passed on unchanged")
	errMislabelled = errors.New("its leader says MARC-8, but it holds UTF-8 and is read so")
)

// looksLikeUTF8 reports whether b is valid UTF-8 with a character beyond ASCII and no ESC. A record in an older
// coding almost never passes this test: its accents are high bytes before an ASCII letter, which is not valid
// UTF-8.
func looksLikeUTF8(b []byte) bool {
	return utf8.Valid(b) && utf8.RuneCount(b) < len(b) && bytes.IndexByte(b, 0x1B) < 0
}

// plan chooses the decoder and the encoder for the MARC 21 record b; each is nil if that step is not needed. It
// also marks the new coding in the leader of c.record. After an error, the record is passed on unchanged.
func (c *converter) plan(b []byte) (*decoder, *encoding.Encoder, error) {
	coding := &c.record.leader[codingAt]
	inUnicode := *coding == 'a' || c.decoder == nil && c.encoder == nil
	if !inUnicode && looksLikeUTF8(b) {
		inUnicode = true
		if c.decoder != nil {
			c.note(errMislabelled)
		}
	}
	switch {
	case inUnicode && !utf8.Valid(b):
		return nil, nil, errNotUTF8
	case c.encoder != nil && inUnicode:
		*coding = ' '
		return nil, c.encoder, nil
	case c.encoder != nil || c.decoder == nil:
		return nil, nil, nil
	}
	*coding = 'a'
	if inUnicode {
		return nil, nil, nil
	}
	return c.decoder, nil, nil
}

// convertField converts the data of f and appends the result to c.text. The letter that names a subfield is copied
// apart from the subfield's text, so that no accent can compose with that letter.
func (c *converter) convertField(f *field, recordOffset int64, from *decoder, encoder *encoding.Encoder) (err error) {
	c.tag = f.tag
	for at, resume := 0, false; at < len(f.data); {
		for at < len(f.data) && f.data[at] == subfieldMark {
			n := 1
			if at+1 < len(f.data) && ' ' <= f.data[at+1] && f.data[at+1] < utf8.RuneSelf {
				n = 2
			}
			c.text, at = append(c.text, f.data[at:at+n]...), at+n
		}
		text, _, _ := bytes.Cut(f.data[at:], []byte{subfieldMark})
		c.offset, at = recordOffset+int64(f.at+at), at+len(text)
		if from != nil {
			// UNIMARC's designations and shifts last to the end of the field, but MARC-8 starts each subfield afresh.
			resumeNext := resume || c.unimarc != nil && bytes.ContainsAny(text, "\x1b\x0e")
			text, err = c.decodeSubfield(from, text, resume)
			resume = resumeNext
		}
		if fault, ok := errors.AsType[*iso2022.Error](err); ok {
			return c.located(fault)
		} else if err != nil {
			return err
		}
		if c.options.NFC {
			text = norm.NFC.Bytes(text)
		}
		if encoder != nil {
			text, err = encoder.Bytes(text)
			if err != nil {
				return fmt.Errorf("field %q: %w", f.tag, err)
			}
		}
		c.text = append(c.text, text...)
	}
	return nil
}
