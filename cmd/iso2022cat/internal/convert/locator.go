package convert

import (
	"bytes"
	"math"

	"golang.org/x/text/transform"

	"example.com/iso2022/iso2022"
)

// Locator is a decoder that can tell where in its input a byte of its latest
// output came from, so that an encoder's error can point into the file.
type Locator struct {
	*iso2022.Machine
	profile *iso2022.Profile

	// Of the latest Transform call:
	before    iso2022.State
	src       []byte
	textStart int64
	textEnd   int64
}

var _ transform.Transformer = (*Locator)(nil)

// NewLocator returns a decoder for p, which cannot have Overstrike.
func NewLocator(p *iso2022.Profile) *Locator { return &Locator{Machine: p.NewMachine(), profile: p} }

// Transform implements transform.Transformer.
func (l *Locator) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	l.before, l.src, l.textStart = l.State(), src, l.textEnd
	nDst, nSrc, err = l.Machine.Transform(dst, src, atEOF)
	l.textEnd += int64(nDst)
	return nDst, nSrc, err
}

// Switch goes on with another profile, from its start state.
func (l *Locator) Switch(p *iso2022.Profile) {
	m := p.NewMachine()
	for left := l.State().Offset(); left > 0; left -= math.MaxInt32 {
		m.Skip(int(min(left, math.MaxInt32)))
	}
	l.Machine, l.profile = m, p
}

// Locate decodes the latest input again. If that fails, it gives where that input starts.
func (l *Locator) Locate(textOffset int64) int64 {
	probe := l.profile.NewMachine()
	probe.Restore(l.before)
	offset, err := probe.InputOffset(bytes.NewReader(l.src), max(textOffset-l.textStart, 0))
	if err != nil {
		return l.before.Offset()
	}
	return offset
}
