package convert

import (
	"bytes"
	"slices"

	"golang.org/x/text/transform"

	"example.com/iso2022/internal/stream"
	"example.com/iso2022/iso2022"
)

// mostKeptInput bounds the input that a Locator copies. A little text can come from any amount of input, such as a
// long run of designations.
const mostKeptInput = 1 << 20

// Locator is a decoder that can trace a byte of its recent output back to its input. The command uses it so that
// an encoder's error can give an offset in the file.
type Locator struct {
	*iso2022.Machine
	profile *iso2022.Profile

	latest  call   // the latest call of Transform, whose src still belongs to the caller
	kept    []call // copies of the calls whose text Keep was asked for, the oldest first
	keptLen int    // the total length of the input in kept
}

// call describes one call of Transform, so that the call's input can be decoded again.
type call struct {
	profile            *iso2022.Profile
	before             iso2022.State // the state at the start of the call
	src                []byte
	textStart, textEnd int64 // where the call's output lies in the whole decoded text
}

var _ transform.Transformer = (*Locator)(nil)

// NewLocator returns a Locator that decodes by p. The profile must not have the option Overstrike, which a Machine
// does not apply.
func NewLocator(p *iso2022.Profile) *Locator { return &Locator{Machine: p.NewMachine(), profile: p} }

// Transform implements transform.Transformer.
func (l *Locator) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	before, start := l.State(), l.latest.textEnd
	nDst, nSrc, err = l.Machine.Transform(dst, src, atEOF)
	// The machine may have looked at one more event than it has consumed.
	seen := src[:min(len(src), nSrc+iso2022.MaxPiece)]
	l.latest = call{profile: l.profile, before: before, src: seen, textStart: start, textEnd: start + int64(nDst)}
	return nDst, nSrc, err
}

// Switch makes l decode the rest of the input by another profile, from that profile's start state. Offsets go on
// from where they were.
func (l *Locator) Switch(p *iso2022.Profile) {
	l.Machine, l.profile = stream.MachineAt(p, l.State().Offset()), p
}

// Keep lets Locate trace the text from textOffset on, even after further calls of Transform, and forgets the text
// before that offset. An encoder that looks ahead needs this, because it meets a character some calls after the
// character was decoded. Call Keep before the input of the latest Transform is overwritten.
func (l *Locator) Keep(textOffset int64) {
	isKept := len(l.kept) > 0 && l.kept[len(l.kept)-1].textEnd == l.latest.textEnd
	if c := l.latest; !isKept && c.textEnd > max(textOffset, c.textStart) {
		c.src = bytes.Clone(c.src)
		l.kept, l.keptLen = append(l.kept, c), l.keptLen+len(c.src)
	}
	for len(l.kept) > 0 {
		isNeeded := l.kept[0].textEnd > textOffset
		isOverLimit := len(l.kept) > 1 && l.keptLen > mostKeptInput
		if isNeeded && !isOverLimit {
			break
		}
		l.kept, l.keptLen = l.kept[1:], l.keptLen-len(l.kept[0].src)
	}
}

// Locate returns the input offset of the character at textOffset in the decoded text. It finds the offset by
// decoding some input again. found is false unless the character is kept, or came from the latest call of Transform.
func (l *Locator) Locate(textOffset int64) (offset int64, found bool) {
	for _, c := range append(slices.Clip(l.kept), l.latest) {
		if c.textStart <= textOffset && textOffset < c.textEnd {
			probe := c.profile.NewMachine()
			probe.Restore(c.before)
			offset, err := probe.InputOffset(bytes.NewReader(c.src), textOffset-c.textStart)
			return offset, err == nil
		}
	}
	return 0, false
}
