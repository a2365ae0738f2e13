package iso2022

import (
	"errors"

	"golang.org/x/text/transform"

	"example.com/iso2022/iso2022/internal/encode"
	"example.com/iso2022/iso2022/internal/table"
)

// newEncoder returns the Transformer for [Profile.NewEncoder].
func (p *Profile) newEncoder() transform.Transformer {
	if err := p.unusable(); err != nil {
		return failingTransformer{err: err}
	}
	if !p.CanEncode() {
		return failingTransformer{err: errors.New("iso2022: " + p.format.Name + " can be read, but has no encoder")}
	}
	p.planOnce.Do(func() { p.plan = encode.NewPlan(&p.format, p.options.Initial) })
	e := &publicEncoder{profile: p}
	o := encode.Options{OmitFaults: p.options.OmitFaults, Transliterate: p.options.Transliterate}
	if p.options.OnFault != nil {
		o.OnFault = e.report
	}
	e.Transformer = p.plan.NewEncoder(o)
	return e
}

// publicEncoder wraps an encoder of package encode, and turns each of that encoder's faults into an [Error].
type publicEncoder struct {
	transform.Transformer
	profile *Profile
	fault   Error // the latest fault, which Options.OnFault borrows
}

// Transform implements transform.Transformer. An error that it returns is the caller's to keep.
func (e *publicEncoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = e.Transformer.Transform(dst, src, atEOF)
	if fault, ok := err.(*encode.Fault); ok {
		err = e.describe(fault).Clone()
	}
	return nDst, nSrc, err
}

// report passes a fault that does not stop the encoder to Options.OnFault.
func (e *publicEncoder) report(fault *encode.Fault) { e.profile.options.OnFault(e.describe(fault)) }

// describe returns fault as an Error. The next fault overwrites that Error.
func (e *publicEncoder) describe(fault *encode.Fault) *Error {
	e.fault = Error{
		Cause: Cause(fault.Cause), Offset: fault.Offset, Bytes: fault.Bytes, Rune: fault.Char,
		profile: e.profile.format.Name, detail: table.OfUTF8.Coding, replacement: fault.Replacement,
	}
	return &e.fault
}

// failingTransformer stands in for an encoder that cannot be made. Every call of Transform returns err, which gives
// the reason.
type failingTransformer struct {
	transform.NopResetter
	err error
}

func (t failingTransformer) Transform(_, _ []byte, _ bool) (nDst, nSrc int, err error) {
	return 0, 0, t.err
}
