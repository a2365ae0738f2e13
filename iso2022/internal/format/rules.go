package format

import (
	"slices"

	"example.com/iso2022/iso2022/internal/syntax"
)

// Rules are what a format's own standard demands. Strict mode enforces the rules, and lenient decoding
// ignores them. The encoder keeps the rules, provided that they allow the shifts that Writing.Writes needs.
type Rules struct {
	// AnyExtension allows every designation, shift and coding system of ECMA-35. Otherwise only the designations in
	// Writing.Writes, and the escape sequences in AlsoReads, are allowed.
	AnyExtension bool
	// AlsoReads lists the escape sequences that are allowed in addition to the designations in Writing.Writes. Each
	// is given as its bytes after ESC.
	AlsoReads []string
	// LockingShift allows SO and SI as shifts.
	LockingShift bool

	// NoFunctions bars control sequences, control strings, announcers and the other escape sequences that do not
	// change how text is read. The sequences in AllowedSequences and AlsoReads are still allowed.
	NoFunctions bool
	// AllowedSequences lists the whole control sequences that NoFunctions does not bar.
	AllowedSequences []string
	// BarredControls has the C0 controls that are barred. If any control is barred, DEL is barred too.
	BarredControls ControlMask
	// NoC1 bars the C1 controls, including the single shifts 8/14 and 8/15. It does not bar the bytes in
	// Reading.C1Text, the format's own controls, or a CSI that starts a control sequence.
	NoC1 bool

	// OneByteForControls bars SPACE and controls while a multi-byte set is in GL.
	OneByteForControls bool
	// NoEmptySegment requires a character between SO and SI, and between two designations to G0. The standards for
	// mail call such a stretch of text a segment.
	NoEmptySegment bool
	// EndsInPrimary requires the primary set to be in GL at the end of the text, and before each control of
	// Reading.ResetAt.
	EndsInPrimary bool
	// PerLine lists the slots whose designations last only to the end of the line.
	PerLine []Slot
	// Header, if not empty, is the whole escape sequence of a designation to G1 that may stand only once, at the
	// start of a line. An encoder writes the header before any text.
	Header string

	// NoComposition bars composing characters with BS or CR, as ISO 8859 does.
	NoComposition bool
	// NoStruckVowels bars striking a vowel over a letter, as clause 7 of ISO 9036 does.
	NoStruckVowels bool
	// ListedAccentsOnly bars a mark on a letter, if the mark's set lists its accented letters and that letter is
	// not among them.
	ListedAccentsOnly bool
}

// BarsControl reports whether the C0 control or DEL b is barred.
func (r *Rules) BarsControl(b byte) bool {
	return r.BarredControls.Has(b) || (b == syntax.DEL && r.BarredControls != 0)
}

// AllowsSequence reports whether strict mode allows the whole control sequence seq.
func (f *Format) AllowsSequence(seq []byte) bool {
	return !f.NoFunctions ||
		slices.ContainsFunc(f.AllowedSequences, func(allowed string) bool { return allowed == string(seq) })
}

// AllowsEscape reports whether an escape sequence is a designation in Writes, or is in AlsoReads. body has the
// bytes after ESC.
func (f *Format) AllowsEscape(body []byte) bool {
	for i := range f.Writes {
		if IsEscape(f.Writes[i].Designation, body) {
			return true
		}
	}
	return slices.ContainsFunc(f.AlsoReads, func(escape string) bool { return escape == string(body) })
}

// IsEscape reports whether body has the bytes after ESC of the escape sequence seq. It reports false if seq is empty.
func IsEscape(seq string, body []byte) bool { return seq != "" && seq[1:] == string(body) }
