package marc

import (
	"errors"
	"fmt"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022"
)

// CanRead reports whether [Convert] accepts p as Options.From. The profile must extend ASCII, in which a record's
// structure is written. So UTF-16 and EBCDIC are refused.
func CanRead(p *iso2022.Profile) bool {
	return isUTF8(p) || isUNIMARC(p) || traits.Of(p).CanHoldRecords
}

// decoder reads the subfields of one coding.
type decoder struct {
	profile  *iso2022.Profile
	machine  *iso2022.Machine // reads the subfields, and has the state at the end of the latest one
	trial    *iso2022.Machine // reads text whose coding is not yet known, and reports no fault
	strict   *iso2022.Machine // says which designations the coding allows
	problems *problems
	// hasFixedSets is set for an 8-bit code such as Latin-1, which has no use for a designation.
	hasFixedSets bool

	text   []byte // holds the latest result
	offset int64  // turns the offset of a fault into an offset in the input
}

// continued is a machine that keeps its state when package transform resets it.
type continued struct{ *iso2022.Machine }

func (continued) Reset() {}

// newDecoder returns a decoder for p. It takes from Options.From only the options that cannot harm the structure
// of a record.
func (c *converter) newDecoder(p *iso2022.Profile) *decoder {
	d, o := &decoder{problems: &c.problems}, c.options.From.Options()
	onFault := func(fault *iso2022.Error) { d.problems.addFault(func() error { return d.located(fault) }) }
	d.profile = p.With(iso2022.Options{
		Strict: o.Strict, OmitFaults: o.OmitFaults, Register: o.Register, OnFault: onFault,
	})
	d.machine, d.trial = d.profile.NewMachine(), p.With(iso2022.Options{Register: o.Register}).NewMachine()
	d.strict = p.With(iso2022.Options{Strict: true, Register: o.Register}).NewMachine()
	d.hasFixedSets = !d.isForRecords() && d.strict.State().Set(iso2022.G1) != nil
	return d
}

// isForRecords reports whether the coding was made for library records, as MARC-8 and the sets of UNIMARC were.
func (d *decoder) isForRecords() bool { return traits.Of(d.profile).IsForRecords() }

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

var errDelimiter = errors.New("its text decodes to a delimiter of records")

// decode returns the text of one subfield, which starts at offset in the input. If resume is set, decoding starts
// in the state in which the previous subfield ended. The text is valid only until the next call of try or decode.
func (d *decoder) decode(coded []byte, offset int64, resume bool) ([]byte, error) {
	d.text = d.text[:0]
	start := 0
	for _, at := range d.strayEscapes(coded) {
		if err := d.appendText(coded[start:at], offset+int64(start), resume); err != nil {
			return nil, err
		}
		d.problems.addFault(func() error { return fmt.Errorf("offset %d (1B): a stray ESC", offset+int64(at)) })
		if !d.profile.Options().OmitFaults {
			d.text = utf8.AppendRune(d.text, utf8.RuneError)
		}
		start, resume = at+1, true
	}
	if err := d.appendText(coded[start:], offset+int64(start), resume); err != nil {
		return nil, err
	}
	return d.text, d.checkControls()
}

// appendText decodes coded, and appends the result to d.text. The parameters are those of decode.
func (d *decoder) appendText(coded []byte, offset int64, resume bool) (err error) {
	d.offset = offset
	if resume {
		// A resumed machine counts its offsets on from its state, and not from the start of coded.
		d.offset -= d.machine.State().Offset()
	} else {
		d.machine.Reset()
	}
	d.text, _, err = transform.Append(continued{d.machine}, d.text, coded)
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
				const reason = "the byte %02X is no character in %v, and may be from a Windows code page"
				return fmt.Errorf(reason, d.text[i+1], d.profile)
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
