package convert

import (
	"example.com/iso2022/iso2022"
	"golang.org/x/text/transform"
)

// Locator is a decoder that can tell where in its input a byte of its latest
// output came from, so that an encoder's error can point into the file.
type Locator struct {
	*iso2022.Machine
	probe *iso2022.Machine

	// Of the latest Transform call:
	before    iso2022.State
	src       []byte
	textStart int64
	textEnd   int64
}

var _ transform.Transformer = (*Locator)(nil)

// NewLocator returns a decoder for p with options o, which cannot have Overstrike.
func NewLocator(p *iso2022.Profile, o iso2022.Options) *Locator {
	quiet := o
	quiet.OnFault = nil
	return &Locator{Machine: p.With(o).NewMachine(), probe: p.With(quiet).NewMachine()}
}

// Transform implements transform.Transformer.
func (l *Locator) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	l.before, l.src, l.textStart = l.State(), src, l.textEnd
	nDst, nSrc, err = l.Machine.Transform(dst, src, atEOF)
	l.textEnd += int64(nDst)
	return nDst, nSrc, err
}

// InputOffset decodes the latest input again, with room for just the text
// before textOffset.
func (l *Locator) InputOffset(textOffset int64) int64 {
	l.probe.Restore(l.before)
	// It ends in ErrShortDst by design; only the place where it stops matters.
	_, _, _ = l.probe.Transform(make([]byte, max(textOffset-l.textStart, 0)), l.src, true)
	return l.probe.State().Offset()
}
