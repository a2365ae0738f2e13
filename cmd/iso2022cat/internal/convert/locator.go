package convert

import (
	"bytes"
	"math"

	"golang.org/x/text/transform"

	"example.com/iso2022/iso2022"
)

// Locator is a decoder that can trace a byte of its latest output back to its input. The command uses it so that
// an encoder's error can give an offset in the file.
type Locator struct {
	*iso2022.Machine
	profile *iso2022.Profile

	// These fields describe the latest call of Transform.
	before    iso2022.State // the state at the start of the call
	src       []byte
	textStart int64 // where the call's output starts in the whole decoded text
	textEnd   int64
}

var _ transform.Transformer = (*Locator)(nil)

// NewLocator returns a Locator that decodes by p. The profile must not have the option Overstrike, which a Machine
// does not apply.
func NewLocator(p *iso2022.Profile) *Locator { return &Locator{Machine: p.NewMachine(), profile: p} }

// Transform implements transform.Transformer.
func (l *Locator) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	l.before, l.src, l.textStart = l.State(), src, l.textEnd
	nDst, nSrc, err = l.Machine.Transform(dst, src, atEOF)
	l.textEnd += int64(nDst)
	return nDst, nSrc, err
}

// Switch makes l decode the rest of the input by another profile, from that profile's start state. Offsets go on
// from where they were.
func (l *Locator) Switch(p *iso2022.Profile) {
	m := p.NewMachine()
	// Skip takes an int, which may have only 32 bits.
	for left := l.State().Offset(); left > 0; left -= math.MaxInt32 {
		m.Skip(int(min(left, math.MaxInt32)))
	}
	l.Machine, l.profile = m, p
}

// Locate returns the input offset of the character at textOffset in the decoded text. It finds the offset by
// decoding the input of the latest Transform call again. If that fails, Locate returns the offset at which that
// input starts.
func (l *Locator) Locate(textOffset int64) int64 {
	probe := l.profile.NewMachine()
	probe.Restore(l.before)
	offset, err := probe.InputOffset(bytes.NewReader(l.src), max(textOffset-l.textStart, 0))
	if err != nil {
		return l.before.Offset()
	}
	return offset
}
