package format

import (
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// Reading has the ways in which a format departs from ISO 2022 when it is read. The decoder's fast paths must heed
// every field here, and a test of package iso2022 says how they do. So a new field starts in [SlowReading].
type Reading struct {
	// High says what the bytes 8/0 to 9/15 are.
	High HighBytes
	// Locale, if not nil, is the format that reads the high bytes, whichever set G1 holds. A terminal has a locale.
	Locale *Format
	// Coding, if not nil, is an encoding outside ISO 2022 that reads the high bytes, such as UTF-8.
	Coding *table.Table
	// Units, if not nil, is an encoding outside ISO 2022 that reads all the bytes, such as UTF-16.
	Units *table.Units
	// Signatures are the byte-order marks that may choose a Units encoding at the start of a stream.
	Signatures []table.Signature
	// Shifts makes SO and SI act as shifts from the start. Otherwise they are ordinary controls until a set is
	// designated to G1.
	Shifts bool
	// KeepsLoneSI makes SI an ordinary control while GL already reads G0. Strict mode still checks it as a shift.
	KeepsLoneSI bool
	// BytesShiftSingly makes 8/14 and 8/15 single shifts, as in EUC. Each is a shift only if its slot has a set in
	// Initial, and the character after the shift must be in GR.
	BytesShiftSingly bool
	// SelectedSets, if not nil, puts one more byte between a C1 single shift and its character, as in EUC-TW. That
	// byte selects one of these sets: 10/1 selects the first, 10/2 the second, and so on.
	SelectedSets []*graphicsets.Set
	// C1Text maps C1 bytes to the characters that those bytes stand for in this format.
	C1Text map[byte]rune
	// SingleShifts has the format's own codes for SS2 and SS3. A zero means that there is no such code. The
	// designation of a set of controls replaces them.
	SingleShifts [2]byte
	// SingleShiftsInGR requires the character after a single shift to be in GR.
	SingleShiftsInGR bool
	// Controls has the controls that the format defines for itself, indexed by their codes. DefineControls fills it in.
	Controls *[0xA0]*Control
	// IgnoresControlSets makes the designation of a C0 or C1 set an event that has no effect, as in xterm.
	IgnoresControlSets bool
	// KeepsMarksApart leaves a letter and its mark as two code points, even if the set has a
	// composed letter for the two.
	KeepsMarksApart bool

	// Forgiving reads an empty slot as ASCII. It also reads the high bytes as UTF-8, unless GR has a set that
	// table.YieldsToUTF8 rules out. In strict mode it allows the irregular spellings of designations.
	Forgiving bool
	// Terminal obeys the functions by which a terminal saves, restores and resets its sets. It also lets a control
	// stand inside a sequence, lets ESC k open a window title, and knows where the Linux console's palette codes
	// and tmux's passthrough end.
	Terminal bool
	// LeftOnly lists the sets that programs designate only for GL, to draw lines and to return from drawing them.
	// While a slot holds such a set, the high bytes are read as they were at the start. Under NoExtension, these
	// sets can still be designated and invoked into GL.
	LeftOnly []*graphicsets.Set
	// FinalAliases maps the final byte of a 94-set that the register lacks to the final byte that is read in its place.
	FinalAliases map[string]string
	// Segments lets ESC % / with a final from 3/0 to 3/15 open an extended segment, which is a counted run of bytes
	// in a named encoding.
	Segments bool
	// Lists makes NUL separate the texts of a list, as in a property of X11. Each text starts in the start state.
	// Unlike a control of ResetAt, NUL also ends UTF-8.
	Lists bool
	// NoExtension turns off ISO 2022's code extension. An escape sequence that would designate, shift or change the
	// coding system is passed on like any other.
	NoExtension bool
	// EscapeIsControl makes ESC an ordinary control, which starts no sequence. It needs NoExtension.
	EscapeIsControl bool
	// StrayEscapes makes ESC a fault of one byte, unless it starts a sequence that the format has a use for. Such a
	// format has few sequences, so any other ESC is damage, and the bytes after it are text.
	StrayEscapes bool
	// KeepsCoding makes a change to an unknown coding system only one fault, after which decoding goes on as
	// before. Otherwise the bytes in the unknown system are skipped. UTF-16 and UTF-32 then count as unknown, because
	// one stray sequence would make all the rest of the text unreadable.
	KeepsCoding bool

	// DialectUnits is an encoding that the dialect may choose for the rest of the stream, with Machine.UseUnits.
	DialectUnits *table.Units
	// OwnDesignations, if not nil, replaces syntax.ParseDesignation, for a format that spells designations in its
	// own way. Such a format needs LenientSets and StrictSets of its own, because a repertoire remembers what
	// each designation meant.
	OwnDesignations func(body []byte) (syntax.Designation, bool)

	// ResetAt has the controls after which the slots and the shifts return to their start state.
	ResetAt ControlMask
	// RestartAt has the controls of the caller's Options.ResetAt. Unlike those of ResetAt, they end whatever is under
	// way, and bring back all of the start state.
	RestartAt ControlMask
	// ResetShiftOnly limits the return of ResetAt to GL, which reads G0 again. The slots keep their sets.
	ResetShiftOnly bool
	// Delimiters has the ASCII characters that separate values, as in DICOM. The state resets at each of them, as
	// it does at the controls of ResetAt. In strict mode, the primary set must be in GL before a delimiter.
	Delimiters string
	// KatakanaHidesDelimiters makes the bytes of the delimiters letters while a set that stands alone is in GL.
	KatakanaHidesDelimiters bool
}

// SlowReading has the ways of reading that the fast paths know nothing of. A format that sets any field here gets
// no fast path, and so is read slowly but correctly. A new way of reading starts as a field of this type. The
// fields must be comparable, so a map or a slice goes behind a pointer.
type SlowReading struct {
	// References, if not nil, spell out in ASCII the characters that no set has.
	References *References
}

// References are a way to spell out any character in ASCII, such as &#x2019;. An encoder writes references only in
// a format that has MarksFirst.
type References struct {
	// Opener is the first two bytes of every reference.
	Opener string
	// ReadOne reads the reference at the start of src, and appends its character to dst. If src starts with other
	// text, ReadOne returns a Character whose Length is 0.
	ReadOne func(dst, src []byte, atEOF bool) ([]byte, table.Character)
	// AppendOne appends the reference for r to dst.
	AppendOne func(dst []byte, r rune) []byte
}

// HighBytes says what the bytes 8/0 to 9/15 are.
type HighBytes uint8

// These are the meanings of the bytes 8/0 to 9/15.
const (
	C1Inert     HighBytes = iota // The bytes are controls that have no effect on decoding.
	C1Functions                  // The bytes are controls. Single shifts, CSI and string openers are obeyed.
	SevenBit                     // The bytes are faults. In strict mode, 10/0 to 15/15 are faults too.
)

// ControlMask is a set of C0 controls. The control with the code n is the bit 1<<n.
type ControlMask uint32

// LineEnds has LF and CR.
const LineEnds ControlMask = 1<<controls.LF | 1<<controls.CR

// Has reports whether b is one of the controls in m.
func (m ControlMask) Has(b byte) bool { return b < ' ' && m>>b&1 != 0 }

// Resets reports whether any control of ResetAt or any delimiter brings back the start state.
func (f *Format) Resets() bool { return f.ResetAt != 0 || f.Delimiters != "" }

// IsDelimiter reports whether b is one of the format's Delimiters.
func (f *Format) IsDelimiter(b byte) bool {
	for i := range len(f.Delimiters) {
		if f.Delimiters[i] == b {
			return true
		}
	}
	return false
}

// OwnControlOf returns the control that the format defines for the code b, or nil.
func (f *Format) OwnControlOf(b byte) *Control {
	if f.Controls == nil || int(b) >= len(f.Controls) {
		return nil
	}
	return f.Controls[b]
}

// DefineControls adds controls to f.Controls. Each replaces any earlier control that has its code.
func (f *Format) DefineControls(own []Control) {
	for _, c := range own {
		if f.Controls == nil {
			f.Controls = new([0xA0]*Control)
		}
		f.Controls[c.Code] = &c
	}
}

// RedefinesEffectors reports whether the format defines a control of its own at the code of any format effector.
func (f *Format) RedefinesEffectors() bool {
	isDefined := func(c *Control) bool { return c != nil }
	return f.Controls != nil && slices.ContainsFunc(f.Controls[controls.BS:controls.CR+1], isDefined)
}

// OwnSingleShift returns G2 or G3 if b is the format's own code for the single shift of that slot.
// Otherwise it returns G0.
func (f *Format) OwnSingleShift(b byte) Slot {
	if i := slices.Index(f.SingleShifts[:], b); i >= 0 && b != 0 {
		return G2 + Slot(i)
	}
	return G0
}

// ParseDesignation takes apart a whole escape sequence, and reports whether the sequence is a designation in this
// format. body has the bytes after ESC.
func (f *Format) ParseDesignation(body []byte) (syntax.Designation, bool) {
	if f.OwnDesignations != nil {
		return f.OwnDesignations(body)
	}
	return syntax.ParseDesignation(body)
}
