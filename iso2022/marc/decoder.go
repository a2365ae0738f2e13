package marc

import (
	"bytes"
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"example.com/iso2022/iso2022"
)

const escape = 0x1B

// CanRead reports whether [Convert] accepts p as Options.From. The profile must extend ASCII, in which a record's
// structure is written. So UTF-16 and EBCDIC are refused.
func CanRead(p *iso2022.Profile) bool {
	// Punctuation is not tested, because national variants of ASCII put letters in its place.
	const sample = "AZ az 09\x1f\x1e\x1d"
	if isUTF8(p) || isUNIMARC(p) {
		return true
	}
	text, err := p.With(iso2022.Options{}).NewDecoder().String(sample)
	return err == nil && text == sample
}

// decoder reads the subfields of one coding.
type decoder struct {
	profile  *iso2022.Profile
	machine  *iso2022.Machine // reads each subfield that begins in the profile's start state
	latest   statefulDecoder  // the decoder that read the latest subfield, and so has the state at its end
	trial    *iso2022.Machine // reads text whose coding is not yet known, and reports no fault
	problems *problems

	text   []byte // holds the latest result
	offset int64  // turns the offset of a fault into an offset in the input
}

// statefulDecoder is a decoder that can give its state, as a Machine and a resumed decoder both can.
type statefulDecoder interface {
	transform.Transformer
	State() iso2022.State
}

// newDecoder returns a decoder for p. It takes from Options.From only the options that cannot harm the structure
// of a record.
func (c *converter) newDecoder(p *iso2022.Profile) *decoder {
	d, o := &decoder{problems: &c.problems}, c.options.From.Options()
	onFault := func(fault *iso2022.Error) { d.problems.addFault(func() error { return d.located(fault) }) }
	d.profile = p.With(iso2022.Options{Strict: o.Strict, OmitFaults: o.OmitFaults, Register: o.Register, OnFault: onFault})
	d.machine, d.trial = d.profile.NewMachine(), p.With(iso2022.Options{Register: o.Register}).NewMachine()
	return d
}

// isForRecords reports whether the coding was made for library records, as MARC-8 and the sets of UNIMARC were.
func (d *decoder) isForRecords() bool { return isMARC8(d.profile) || isUNIMARC(d.profile) }

// located returns a copy of a subfield's fault that has its offset in the input.
func (d *decoder) located(fault *iso2022.Error) error {
	fault = fault.Clone()
	fault.Offset += d.offset
	return fault
}

// try returns the text that coded would give, and reports no fault. The text is valid only until the next call of
// try or decode.
func (d *decoder) try(coded []byte) []byte {
	d.text, _, _ = transform.Append(d.trial, d.text[:0], coded) // A lenient machine does not fail.
	return d.text
}

// designates reports whether coded has an escape sequence that names a set of this coding.
func (d *decoder) designates(coded []byte) bool {
	const longest = 5 // the length of a designation such as ESC $ ) ! E
	for at := bytes.IndexByte(coded, escape); at >= 0; at = bytes.IndexByte(coded, escape) {
		d.trial.Reset()
		ev, _, err := d.trial.Next(coded[at:min(len(coded), at+longest)], true)
		if err == nil && ev.Kind == iso2022.KindDesignation && ev.Set != nil {
			return true
		}
		coded = coded[at+1:]
	}
	return false
}

var errDelimiter = errors.New("its text decodes to a delimiter of records")

// decode returns the text of one subfield, which starts at offset in the input. If resume is set, decoding starts
// in the state in which the previous subfield ended. The text is valid only until the next call of try or decode.
func (d *decoder) decode(coded []byte, offset int64, resume bool) ([]byte, error) {
	// The codings for records know a stray ESC themselves. Other codings would take the text after it for a sequence.
	hasStrays := bytes.IndexByte(coded, escape) >= 0 && !d.isForRecords() && !d.designates(coded)
	d.text = d.text[:0]
	for hasStrays {
		before, after, found := bytes.Cut(coded, []byte{escape})
		if !found {
			break
		}
		if err := d.appendText(before, offset, false); err != nil {
			return nil, err
		}
		offset += int64(len(before))
		d.problems.addFault(func() error { return fmt.Errorf("offset %d (1B): a stray ESC", offset) })
		if !d.profile.Options().OmitFaults {
			d.text = utf8.AppendRune(d.text, utf8.RuneError)
		}
		coded, offset = after, offset+1
	}
	if err := d.appendText(coded, offset, resume); err != nil {
		return nil, err
	}
	return d.text, d.checkControls()
}

// appendText decodes coded, and appends the result to d.text. The parameters are those of decode.
func (d *decoder) appendText(coded []byte, offset int64, resume bool) (err error) {
	d.offset = offset
	if resume {
		state := d.latest.State()
		resumed, err := d.profile.ResumeDecoder(state)
		if err != nil {
			return err
		}
		d.latest = resumed.Transformer.(statefulDecoder)
		// A resumed decoder counts its offsets on from the state, and not from the start of this subfield.
		d.offset -= state.Offset()
	} else {
		d.latest = d.machine
	}
	d.text, _, err = transform.Append(d.latest, d.text, coded)
	if fault, ok := errors.AsType[*iso2022.Error](err); ok {
		return d.located(fault)
	}
	return err
}

// checkControls looks in d.text for controls that the decoder passed on with no fault. A delimiter would break the
// record, so it is an error. A C1 control is counted as a fault, because it is nearly always a character of a
// Windows code page. UNIMARC has C1 controls of its own, and UTF-8 cannot have one by mistake.
func (d *decoder) checkControls() error {
	for i, b := range d.text {
		switch {
		case recordEnd <= b && b <= subfieldMark:
			return errDelimiter
		case b == 0xC2 && isForeignControl(rune(d.text[i+1])) && !isUNIMARC(d.profile) && !isUTF8(d.profile):
			d.problems.addFault(func() error {
				return fmt.Errorf("the byte %02X is no character in %v, and may be from a Windows code page", d.text[i+1], d.profile)
			})
		}
	}
	return nil
}

// isForeignControl reports whether r is a C1 control that records have no use for. Records use two pairs of C1
// controls, to enclose text that sorting ignores.
func isForeignControl(r rune) bool {
	return 0x80 <= r && r <= 0x9F && r != 0x88 && r != 0x89 && r != 0x98 && r != 0x9C
}
