package iso2022

import (
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// description is what a label means. It is data, with a few hooks: one machine reads
// every format and one encoder writes them.
type description struct {
	name    string
	aliases []string
	// variant tells apart, in a stored State, formats that share a name.
	variant string

	initial [4]*graphicsets.Set
	// startGL and startGR are the slots that GL and GR name at the start. GR cannot name G0, which stands for G1.
	startGL, startGR Slot
	// assumed fills slots that the standard leaves empty, for senders who omit
	// the designation. Strict mode and the encoder assume nothing.
	assumed [4]*graphicsets.Set
	// lenientSets and strictSets default to sentSets and exactSets.
	lenientSets, strictSets *table.Repertoire

	// dialect, if set, is what the format does when it is read, beyond what its other fields can say.
	// startMode is the Mode of the dialect's state at the start of a stream.
	dialect   format.Dialect
	startMode uint8

	reading
	slowReading
	rules
	writing
}

// reading is how a format departs from plain ISO 2022. A format that sets a field
// here gets no fast path until fastPathsOf says why that is safe.
type reading struct {
	high highBytes
	// locale, if set, is the format that reads the high bytes whatever G1 holds.
	locale *description
	// coding, if set, is an encoding outside ISO 2022 that reads the high bytes.
	coding *table.Table
	// units, if set, is an encoding outside ISO 2022 that reads all the bytes.
	units *table.Units
	// signatures are the byte-order marks that choose such an encoding at the start.
	signatures []table.Signature
	// shifts makes SO and SI shifts from the start, not once G1 is designated.
	shifts bool
	// bytesShiftSingly makes 8/14 and 8/15 single shifts, for the slots that start
	// filled and for characters in GR only, as in EUC.
	bytesShiftSingly bool
	// selectedSets puts a byte between a single shift and its character, which
	// selects one of these sets: 10/1 the first, and so on.
	selectedSets []*graphicsets.Set
	// c1Text gives the characters that some C1 bytes stand for.
	c1Text map[byte]rune
	// singleShifts are other codes for SS2 and SS3, or zeros.
	singleShifts [2]byte
	// singleShiftsInGR requires the character after a single shift to be in GR.
	singleShiftsInGR bool
	// controls has, by code, the controls that are the format's own.
	controls *[0xA0]*format.Control
	// keepsMarksApart leaves a letter and its accent as two code points.
	keepsMarksApart bool

	// forgiving reads an empty slot as ASCII, and high bytes as UTF-8 until a set is in GR.
	forgiving bool
	// terminal adds the functions in decode_terminal.go, and lets a control stand
	// inside a sequence.
	terminal bool
	// segments lets ESC % / 3/0 to 3/15 open a counted run of bytes.
	segments bool
	// noExtension makes designations and shifts escape sequences like any other.
	noExtension bool
	// plainEscape, with noExtension, makes ESC a control that starts nothing.
	plainEscape bool
	// keepsCoding reads on after a change to an unknown coding system, as if it had not come.
	keepsCoding bool

	// dialectUnits is an encoding that the dialect may choose for the rest of the stream.
	dialectUnits *table.Units
	// parseDesignation, if set, replaces syntax.ParseDesignation.
	ownDesignations func(body []byte) (syntax.Designation, bool)

	// resetAt are the controls, and delimiters the characters, at which the
	// start state returns. With resetShiftOnly, only GL returns, to G0.
	resetAt        controlMask
	resetShiftOnly bool
	delimiters     string
}

// slowReading has the ways of reading that the fast paths know nothing of. A format that sets any
// field here gets no fast path, and so is read slowly but correctly. A new rule starts here.
type slowReading struct {
	// references, if set, spell out in ASCII the characters that no set has.
	references *references
}

// references are a way to spell out any character in ASCII, such as &#x2019;.
// An encoder writes them only in a format that has marksFirst.
type references struct {
	// opener is the first two bytes of every reference.
	opener string
	// readOne appends the character of the reference that starts src. For other text it returns a Length of 0.
	readOne func(dst, src []byte, atEOF bool) ([]byte, table.Character)
	// appendOne appends the reference for r.
	appendOne func(dst []byte, r rune) []byte
}

// highBytes says what the bytes 8/0 to 9/15 are.
type highBytes uint8

const (
	c1Plain     highBytes = iota // controls with no effect on decoding
	c1Functions                  // also single shifts, CSI and string openers
	sevenBit                     // faults; strict mode refuses 10/0 to 15/15 too
)

// controlMask is a set of C0 controls.
type controlMask uint32

const lineEnds controlMask = 1<<controls.LF | 1<<controls.CR

func (m controlMask) has(b byte) bool { return b < ' ' && m>>b&1 != 0 }

// isDelimiter reports whether b, read as a one-byte character, ends a value.
func (f *description) isDelimiter(b byte) bool {
	for i := range len(f.delimiters) {
		if f.delimiters[i] == b {
			return true
		}
	}
	return false
}

// highSide returns the format that says what the high bytes mean.
func (f *description) highSide() *description {
	if f.locale != nil {
		return f.locale
	}
	return f
}

// rightSlot returns the slot that GR names at the start. A caller who fills G1 means it for GR.
func (f *description) rightSlot(initial [4]*graphicsets.Set) Slot {
	if initial[G1] != nil && f.initial[G1] == nil {
		return G1
	}
	return max(f.startGR, G1)
}

// ownControlOf returns the format's own control for b, or nil.
func (f *description) ownControlOf(b byte) *format.Control {
	if f.controls == nil || int(b) >= len(f.controls) {
		return nil
	}
	return f.controls[b]
}

// redefinesEffectors reports whether a format effector's code is one of the format's own controls.
func (f *description) redefinesEffectors() bool {
	return f.controls != nil && slices.ContainsFunc(f.controls[controls.BS:controls.CR+1], func(c *format.Control) bool { return c != nil })
}

func (f *description) parseDesignation(body []byte) (syntax.Designation, bool) {
	if f.ownDesignations != nil {
		return f.ownDesignations(body)
	}
	return syntax.ParseDesignation(body)
}

// ownSingleShift returns the slot for which b is the format's own single shift, or G0.
func (f *description) ownSingleShift(b byte) Slot {
	if i := slices.Index(f.singleShifts[:], b); i >= 0 && b != 0 {
		return G2 + Slot(i)
	}
	return G0
}

func (f *description) defineControls(own []format.Control) {
	for _, c := range own {
		if f.controls == nil {
			f.controls = new([0xA0]*format.Control)
		}
		f.controls[c.Code] = &c
	}
}
