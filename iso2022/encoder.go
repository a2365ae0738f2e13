package iso2022

import (
	"errors"

	"golang.org/x/text/transform"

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
	p.planOnce.Do(func() { p.plan = newPlan(&p.format, p.options.Initial) })
	e := &publicEncoder{profile: p}
	o := encodeOptions{omitFaults: p.options.OmitFaults, transliterate: p.options.Transliterate}
	if p.options.OnFault != nil {
		o.onFault = e.report
	}
	e.Transformer = p.plan.newEncoder(o)
	return e
}

// publicEncoder turns the faults of package encode into this package's [Error].
type publicEncoder struct {
	transform.Transformer
	profile *Profile
	fault   Error // lent to Options.OnFault
}

func (e *publicEncoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = e.Transformer.Transform(dst, src, atEOF)
	if fault, ok := err.(*encodeFault); ok {
		err = e.describe(fault).Clone()
	}
	return nDst, nSrc, err
}

func (e *publicEncoder) report(fault *encodeFault) { e.profile.options.OnFault(e.describe(fault)) }

// describe returns fault as an Error, which is borrowed.
func (e *publicEncoder) describe(fault *encodeFault) *Error {
	e.fault = Error{
		Cause: Cause(fault.cause), Offset: fault.offset, Bytes: fault.bytes, Rune: fault.char,
		profile: e.profile.format.Name, detail: table.OfUTF8.Coding, replacement: fault.replacement,
	}
	return &e.fault
}

// failingTransformer stands in for an encoder that cannot be made.
type failingTransformer struct {
	transform.NopResetter
	err error
}

func (t failingTransformer) Transform(_, _ []byte, _ bool) (nDst, nSrc int, err error) {
	return 0, 0, t.err
}
