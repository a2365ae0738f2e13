package marc

import (
	"bytes"
	"errors"
	"fmt"

	"golang.org/x/text/encoding"
	"golang.org/x/text/unicode/norm"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
)

// converter changes the coding of one record at a time. In this package, the legacy coding of a record is the
// coding of the fields that are not in UTF-8.
type converter struct {
	options Options
	strict  bool // whether the first problem ends the conversion

	from  *decoder // the decoder for Options.From, or nil if that is UTF-8
	utf8  *decoder // replaces the faults in a field of UTF-8
	marc8 *decoder // recognises MARC-8, whatever Options.From is
	// unimarc has a decoder for each list of set codes that a field 100 has named so far. It is nil unless
	// Options.From is a label of UNIMARC.
	unimarc map[string]*decoder
	encoder *encoding.Encoder // nil if the output is UTF-8

	record   record
	problems problems
	// These buffers are reused. They hold the converted fields, and the finished record.
	text, out []byte
}

func isMARC8(p *iso2022.Profile) bool { return p != nil && traits.Of(p).Family == traits.MARC8 }

func isUNIMARC(p *iso2022.Profile) bool { return p != nil && traits.Of(p).Family == traits.UNIMARC }

func isUTF8(p *iso2022.Profile) bool { return p == nil || traits.Of(p).Family == traits.UTF8 }

// newConverter returns a converter for o, or an error if the profiles are not codings of records.
func newConverter(o Options) (*converter, error) {
	// These labels are built in, so the lookups cannot fail. In the form of UTF-8 for mail, ESC starts no sequence.
	marc8, _ := iso2022.Lookup("MARC-8")
	utf8, _ := iso2022.LookupCharset("UTF-8")
	if o.From == nil {
		o.From = marc8
	}
	switch {
	case o.From.Name() == "" || (o.To != nil && o.To.Name() == ""):
		return nil, errors.New("marc: a Profile is zero; get one from iso2022.Lookup")
	case !CanRead(o.From):
		return nil, fmt.Errorf("records cannot be read as %v, which does not extend ASCII", o.From)
	case !isUTF8(o.To) && isUNIMARC(o.From):
		return nil, errors.New("UNIMARC records can be written only in UTF-8")
	case !isUTF8(o.To) && !isMARC8(o.To):
		return nil, fmt.Errorf("records cannot be written in %v, only in UTF-8, MARC-8 and MARC-8-lossless", o.To)
	}
	c := &converter{options: o, strict: o.From.Options().Strict || o.To.Options().Strict}
	c.utf8, c.marc8 = c.newDecoder(utf8), c.newDecoder(marc8)
	if !isUTF8(o.From) {
		c.from = c.newDecoder(o.From)
	}
	if isUNIMARC(o.From) {
		c.unimarc = map[string]*decoder{}
	}
	if !isUTF8(o.To) {
		writing := o.To.Options()
		writing.OnFault = func(fault *iso2022.Error) {
			c.problems.addFault(func() error { return errors.New(fault.Reason()) })
		}
		c.encoder = o.To.With(writing).NewEncoder()
	}
	return c, nil
}

// convert returns the converted form of the record b, which starts at offset in the input. It returns nil and an
// error if the record must be left out, and both a record and an error if the record is kept despite a problem.
// The result is valid only until the next call.
func (c *converter) convert(b []byte, offset int64) ([]byte, error) {
	r := &c.record
	c.problems = problems{}
	mismatch, err := r.parse(b)
	if err != nil {
		return nil, err
	}
	if mismatch != nil {
		c.problems.add(fmt.Errorf("%w, so it is rebuilt from its terminators", mismatch))
	}
	c.problems.add(r.replaceBadCodes())

	p := c.plan()
	c.reportPlan(p)
	if err := c.checkKeptMARC8(offset, p.legacy); err != nil {
		return nil, c.problems.endingIn(err)
	}
	if !p.isInTarget {
		c.nameTargetCoding(p)
	}
	isComposed := c.options.NFC && c.encoder == nil
	if p.isInTarget && !isComposed && c.problems.summary() == nil {
		return b, nil
	}
	c.text = c.text[:0]
	for i := range r.fields {
		f, start := &r.fields[i], len(c.text)
		c.problems.tag = f.tag
		if err := c.convertField(f, offset, p.legacy); err != nil {
			return nil, c.problems.endingIn(fmt.Errorf("field %q: %w", f.tag, err))
		}
		f.data = c.text[start:]
	}
	out, err := r.appendTo(c.out[:0])
	if err != nil {
		return nil, c.problems.endingIn(err)
	}
	c.out = out
	return out, c.problems.summary()
}

// keepsMARC8 reports whether f is in MARC-8 and is wanted in MARC-8, so that its bytes are copied.
func (c *converter) keepsMARC8(f *field, legacy *decoder) bool {
	return f.isLegacy && c.encoder != nil && isMARC8(legacy.profile)
}

// checkKeptMARC8 decodes the fields that are copied as MARC-8, only so that their faults are reported.
func (c *converter) checkKeptMARC8(recordOffset int64, legacy *decoder) error {
	for i := range c.record.fields {
		f := &c.record.fields[i]
		if !c.keepsMARC8(f, legacy) {
			continue
		}
		c.problems.tag = f.tag
		offset := recordOffset + int64(f.at)
		for coded := range bytes.SplitSeq(f.data, []byte{subfieldMark}) {
			if _, err := legacy.decode(coded, offset, false); err != nil {
				return fmt.Errorf("field %q: %w", f.tag, err)
			}
			offset += int64(len(coded)) + 1
		}
	}
	return nil
}

// convertField converts the data of f and appends the result to c.text. The letter that names a subfield is copied
// apart from the subfield's text, so that no accent can compose with that letter.
func (c *converter) convertField(f *field, recordOffset int64, legacy *decoder) (err error) {
	var from *decoder
	switch {
	case c.keepsMARC8(f, legacy):
		c.text = append(c.text, f.data...)
		return nil
	case f.isLegacy:
		from = legacy
	case f.shape.bad > 0:
		from = c.utf8
	}
	for at, resume := 0, false; at < len(f.data); {
		for at < len(f.data) && f.data[at] == subfieldMark {
			n := 1
			if at+1 < len(f.data) && ' ' <= f.data[at+1] && !isHigh(f.data[at+1]) {
				n = 2
			}
			c.text, at = append(c.text, f.data[at:at+n]...), at+n
		}
		coded, _, _ := bytes.Cut(f.data[at:], []byte{subfieldMark})
		text := coded
		if from != nil {
			text, err = from.decode(coded, recordOffset+int64(f.at+at), resume)
			if err != nil {
				return err
			}
			// UNIMARC's designations and shifts last to the end of the field, but other codings
			// start each subfield afresh.
			resume = resume || (isUNIMARC(from.profile) && bytes.ContainsAny(coded, "\x1b\x0e"))
		}
		at += len(coded)
		if c.options.NFC {
			text = norm.NFC.Bytes(text)
		}
		if c.encoder != nil {
			text, err = c.encoder.Bytes(text)
			if err != nil {
				return err
			}
		}
		c.text = append(c.text, text...)
	}
	return nil
}
