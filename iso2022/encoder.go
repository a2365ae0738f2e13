package iso2022

import (
	"errors"

	"golang.org/x/text/transform"

	"example.com/iso2022/iso2022/internal/encode"
	"example.com/iso2022/iso2022/internal/table"
)

// newEncoder returns the encoder of [Profile.NewEncoder], or if isLive is set, that of a Writer.
func (p *Profile) newEncoder(isLive bool) (*publicEncoder, error) {
	if err := p.prepareEncoding(); err != nil {
		return nil, err
	}
	e := &publicEncoder{profile: p}
	o := e.options()
	o.IsLive = isLive
	e.Encoder = p.plan.NewEncoder(o)
	return e, nil
}

// prepareEncoding makes p.plan, or returns the reason why p cannot encode.
func (p *Profile) prepareEncoding() error {
	if err := p.unusable(); err != nil {
		return err
	}
	if !p.CanEncode() {
		return errors.New("iso2022: " + p.format.Name + " can be read, but has no encoder")
	}
	p.planOnce.Do(func() { p.plan = encode.NewPlan(&p.format, p.options.Initial) })
	return nil
}

// publicEncoder wraps an encoder of package encode, and turns each of that encoder's faults into an [Error].
type publicEncoder struct {
	encode.Encoder
	profile *Profile
	fault   *Error // the latest fault, which Options.OnFault borrows; it is nil before the first
}

// options returns the options of the profile, for package encode.
func (e *publicEncoder) options() encode.Options {
	given := &e.profile.options
	o := encode.Options{OmitFaults: given.OmitFaults, Transliterate: given.Transliterate, PassControls: given.PassControls}
	if given.OnFault != nil {
		o.OnFault = e.report
	}
	return o
}

// Transform implements transform.Transformer. An error that it returns is the caller's to keep.
func (e *publicEncoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = e.Encoder.Transform(dst, src, atEOF)
	return nDst, nSrc, e.publicError(err)
}

// Flush implements encode.Encoder. An error that it returns is the caller's to keep.
func (e *publicEncoder) Flush(dst, src []byte) (nDst, nSrc int, err error) {
	nDst, nSrc, err = e.Encoder.Flush(dst, src)
	return nDst, nSrc, e.publicError(err)
}

func (e *publicEncoder) publicError(err error) error {
	if fault, ok := err.(*encode.Fault); ok {
		return e.describe(fault).Clone()
	}
	return err
}

// report passes a fault that does not stop the encoder to Options.OnFault.
func (e *publicEncoder) report(fault *encode.Fault) { e.profile.options.OnFault(e.describe(fault)) }

// describe returns fault as an Error. The next fault overwrites that Error.
func (e *publicEncoder) describe(fault *encode.Fault) *Error {
	if e.fault == nil {
		e.fault = new(Error)
	}
	*e.fault = Error{
		Cause: Cause(fault.Cause), Offset: fault.Offset, Bytes: fault.Bytes, Rune: fault.Char,
		profile: e.profile.format.Name, detail: table.OfUTF8.Coding, replacement: fault.Replacement,
	}
	return e.fault
}

// withoutReset is a Transformer whose Reset does nothing.
type withoutReset struct{ transform.Transformer }

func (withoutReset) Reset() {}

// failingTransformer stands in for an encoder that cannot be made. Every call of Transform returns err, which gives
// the reason.
type failingTransformer struct {
	transform.NopResetter
	err error
}

func (t failingTransformer) Transform(_, _ []byte, _ bool) (nDst, nSrc int, err error) {
	return 0, 0, t.err
}
