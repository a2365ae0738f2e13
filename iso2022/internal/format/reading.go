package format

import (
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// Reading is how a format departs from plain ISO 2022. A format that sets a field
// here gets no fast path until fastPathsOf says why that is safe.
type Reading struct {
	High HighBytes
	// Locale, if set, is the format that reads the high bytes whatever G1 holds.
	Locale *Format
	// Coding, if set, is an encoding outside ISO 2022 that reads the high bytes.
	Coding *table.Table
	// Units, if set, is an encoding outside ISO 2022 that reads all the bytes.
	Units *table.Units
	// Signatures are the byte-order marks that choose such an encoding at the start.
	Signatures []table.Signature
	// Shifts makes SO and SI shifts from the start, not once G1 is designated.
	Shifts bool
	// BytesShiftSingly makes 8/14 and 8/15 single shifts, for the slots that start
	// filled and for characters in GR only, as in EUC.
	BytesShiftSingly bool
	// SelectedSets puts a byte between a single shift and its character, which
	// selects one of these sets: 10/1 the first, and so on.
	SelectedSets []*graphicsets.Set
	// C1Text gives the characters that some C1 bytes stand for.
	C1Text map[byte]rune
	// SingleShifts are other codes for SS2 and SS3, or zeros.
	SingleShifts [2]byte
	// SingleShiftsInGR requires the character after a single shift to be in GR.
	SingleShiftsInGR bool
	// Controls has, by code, the controls that are the format's own.
	Controls *[0xA0]*Control
	// KeepsMarksApart leaves a letter and its accent as two code points.
	KeepsMarksApart bool

	// Forgiving reads an empty slot as ASCII, and high bytes as UTF-8 until a set is in GR.
	Forgiving bool
	// Terminal adds the functions in decode_terminal.go, and lets a control stand
	// inside a sequence.
	Terminal bool
	// Segments lets ESC % / 3/0 to 3/15 open a counted run of bytes.
	Segments bool
	// NoExtension makes designations and shifts escape sequences like any other.
	NoExtension bool
	// EscapeIsControl, with NoExtension, makes ESC a control that starts nothing.
	EscapeIsControl bool
	// KeepsCoding reads on after a change to an unknown coding system, as if it had not come.
	KeepsCoding bool

	// DialectUnits is an encoding that the dialect may choose for the rest of the stream.
	DialectUnits *table.Units
	// ParseDesignation, if set, replaces syntax.ParseDesignation.
	OwnDesignations func(body []byte) (syntax.Designation, bool)

	// ResetAt are the controls, and delimiters the characters, at which the
	// start state returns. With ResetShiftOnly, only GL returns, to G0.
	ResetAt        ControlMask
	ResetShiftOnly bool
	Delimiters     string
}

// SlowReading has the ways of reading that the fast paths know nothing of. A format that sets any
// field here gets no fast path, and so is read slowly but correctly. A new rule starts here.
type SlowReading struct {
	// References, if set, spell out in ASCII the characters that no set has.
	References *References
}

// References are a way to spell out any character in ASCII, such as &#x2019;.
// An encoder writes them only in a format that has MarksFirst.
type References struct {
	// Opener is the first two bytes of every reference.
	Opener string
	// ReadOne appends the character of the reference that starts src. For other text it returns a Length of 0.
	ReadOne func(dst, src []byte, atEOF bool) ([]byte, table.Character)
	// AppendOne appends the reference for r.
	AppendOne func(dst []byte, r rune) []byte
}

// HighBytes says what the bytes 8/0 to 9/15 are.
type HighBytes uint8

const (
	C1Inert     HighBytes = iota // controls with no effect on decoding
	C1Functions                  // also single shifts, CSI and string openers
	SevenBit                     // faults; strict mode refuses 10/0 to 15/15 too
)

// ControlMask is a set of C0 controls.
type ControlMask uint32

const LineEnds ControlMask = 1<<controls.LF | 1<<controls.CR

func (m ControlMask) Has(b byte) bool { return b < ' ' && m>>b&1 != 0 }

// IsDelimiter reports whether b, read as a one-byte character, ends a value.
func (f *Format) IsDelimiter(b byte) bool {
	for i := range len(f.Delimiters) {
		if f.Delimiters[i] == b {
			return true
		}
	}
	return false
}

// OwnControlOf returns the format's own control for b, or nil.
func (f *Format) OwnControlOf(b byte) *Control {
	if f.Controls == nil || int(b) >= len(f.Controls) {
		return nil
	}
	return f.Controls[b]
}

func (f *Format) DefineControls(own []Control) {
	for _, c := range own {
		if f.Controls == nil {
			f.Controls = new([0xA0]*Control)
		}
		f.Controls[c.Code] = &c
	}
}

// RedefinesEffectors reports whether a format effector's code is one of the format's own controls.
func (f *Format) RedefinesEffectors() bool {
	return f.Controls != nil && slices.ContainsFunc(f.Controls[controls.BS:controls.CR+1], func(c *Control) bool { return c != nil })
}

// OwnSingleShift returns the slot for which b is the format's own single shift, or G0.
func (f *Format) OwnSingleShift(b byte) Slot {
	if i := slices.Index(f.SingleShifts[:], b); i >= 0 && b != 0 {
		return G2 + Slot(i)
	}
	return G0
}

func (f *Format) ParseDesignation(body []byte) (syntax.Designation, bool) {
	if f.OwnDesignations != nil {
		return f.OwnDesignations(body)
	}
	return syntax.ParseDesignation(body)
}
