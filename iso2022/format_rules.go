package iso2022

import (
	"slices"

	"example.com/iso2022/iso2022/internal/syntax"
)

// rules are what a format's own standard demands. Strict mode enforces them and
// the encoder keeps them.
type rules struct {
	// anyExtension allows every designation, shift and coding system of ECMA-35.
	// Otherwise only the escapes of the format's placements and alsoReads are allowed.
	anyExtension bool
	alsoReads    []string // the bytes after ESC
	lockingShift bool     // SO and SI are allowed

	// noFunctions bars control strings, announcers, other escape sequences, and
	// every control sequence but allowedSequences.
	noFunctions      bool
	allowedSequences []string
	noControls       controlMask // C0 controls that are barred
	noC1             bool        // C1 controls are barred

	narrowForControls bool // no SPACE or control while a multi-byte set is in GL
	noEmptySegment    bool // a character must follow SO, or a designation to G0, before the next
	endsInPrimary     bool // the text, and each part up to resetAt or a delimiter, ends in the primary set
	// perLine are the slots whose designation ends with the line.
	perLine []Slot
	// header is a designation that stands once, at the start of a line.
	header string

	noComposition     bool // no composing by BS or CR (ISO 8859)
	noStruckVowels    bool // nor of a vowel with a letter (ISO 9036, clause 7)
	listedAccentsOnly bool // only the accented letters in the set's repertoire
}

// barsControl reports whether b is barred. A format that bars any control bars DEL too.
func (r *rules) barsControl(b byte) bool {
	return r.noControls.has(b) || b == syntax.DEL && r.noControls != 0
}

func (f *description) allowsSequence(seq []byte) bool {
	return !f.noFunctions || slices.ContainsFunc(f.allowedSequences, func(allowed string) bool { return allowed == string(seq) })
}

// isEscape reports whether seq is ESC and body.
func isEscape(seq string, body []byte) bool { return seq != "" && seq[1:] == string(body) }

// allowsEscape reports whether the bytes after ESC are one of the format's own designations, or are in alsoReads.
func (f *description) allowsEscape(body []byte) bool {
	for i := range f.writes {
		if isEscape(f.writes[i].designation, body) {
			return true
		}
	}
	return slices.ContainsFunc(f.alsoReads, func(escape string) bool { return escape == string(body) })
}
