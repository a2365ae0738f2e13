package format

import (
	"slices"

	"example.com/iso2022/iso2022/internal/syntax"
)

// Rules are what a format's own standard demands. Strict mode enforces them and
// the encoder keeps them.
type Rules struct {
	// AnyExtension allows every designation, shift and coding system of ECMA-35.
	// Otherwise only the escapes of the format's placements and AlsoReads are allowed.
	AnyExtension bool
	AlsoReads    []string // the bytes after ESC
	LockingShift bool     // SO and SI are allowed

	// NoFunctions bars control strings, announcers, other escape sequences, and
	// every control sequence but AllowedSequences.
	NoFunctions      bool
	AllowedSequences []string
	BarredControls   ControlMask // C0 controls that are barred
	NoC1             bool        // C1 controls are barred

	OneByteForControls bool // no SPACE or control while a multi-byte set is in GL
	NoEmptySegment     bool // a character must follow SO, or a designation to G0, before the next
	EndsInPrimary      bool // the text, and each part up to ResetAt or a delimiter, ends in the primary set
	// PerLine are the slots whose designation ends with the line.
	PerLine []Slot
	// Header is a designation that stands once, at the start of a line.
	Header string

	NoComposition     bool // no composing by BS or CR (ISO 8859)
	NoStruckVowels    bool // nor of a vowel with a letter (ISO 9036, clause 7)
	ListedAccentsOnly bool // only the accented letters in the set's repertoire
}

// BarsControl reports whether b is barred. A format that bars any control bars DEL too.
func (r *Rules) BarsControl(b byte) bool {
	return r.BarredControls.Has(b) || b == syntax.DEL && r.BarredControls != 0
}

func (f *Format) AllowsSequence(seq []byte) bool {
	return !f.NoFunctions || slices.ContainsFunc(f.AllowedSequences, func(allowed string) bool { return allowed == string(seq) })
}

// AllowsEscape reports whether the bytes after ESC are one of the format's own designations, or are in AlsoReads.
func (f *Format) AllowsEscape(body []byte) bool {
	for i := range f.Writes {
		if IsEscape(f.Writes[i].Designation, body) {
			return true
		}
	}
	return slices.ContainsFunc(f.AlsoReads, func(escape string) bool { return escape == string(body) })
}

// IsEscape reports whether seq is ESC and body.
func IsEscape(seq string, body []byte) bool { return seq != "" && seq[1:] == string(body) }
