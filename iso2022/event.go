package iso2022

import (
	"bytes"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
)

// Event is one step of a stream, such as a run of text, a control or a designation. An event is borrowed, together
// with its Raw, Text, Params and Err: the next call on the Machine or the Reader overwrites them. [Event.Clone]
// makes a copy to keep.
type Event struct {
	// Offset is where Raw starts in the stream.
	Offset int64
	// Raw is the input that the event was read from. Joined in order, the Raw of all events is the whole stream.
	// Raw is empty in the events that come from the body of a macro.
	Raw []byte
	// Text is the UTF-8 that the event adds to the decoded text, before Options.Controls and Options.Overstrike act
	// on that text. [Machine.Output] returns the text with Options.Controls applied.
	Text []byte
	// Set is the graphic set that the text or the fault was read from, or the set that a designation names.
	Set *graphicsets.Set
	// Coding names an encoding outside ISO 2022, such as "UTF-8".
	Coding string
	// Err describes the fault in an event of KindError.
	Err *Error
	// Kind says what the event is, and which of the other fields are set.
	Kind Kind
	// Code is the control that the event is, stands for or belongs to. Each [Kind] says which.
	Code controls.Code
	// Slot is the slot that a designation fills or that a shift invokes.
	Slot Slot
	// Shift is the shift that the event performs, or 0. In a 7-bit code, LS1R to LS3R perform LS1 to LS3.
	Shift Shift
	// First and Last mark the pieces that open and close a control string. The Last piece may have an empty Raw, if
	// another function cut the string off.
	First, Last bool

	// Control is set for a control that the profile defines for itself, or that a designated set has in place of the
	// control of ISO 6429. Code is then only the control's byte, and Control gives its meaning. Control points to a
	// copy, so writing to it does not change the profile.
	Control *Control
	// Params has the parameter bytes that follow such a control. In an event of KindControlSet or KindAnnouncer,
	// Params has the bytes after ESC.
	Params []byte
	// Cell is the position in Set of a character that is only a picture, such as one of ARIB's DRCS. Text is U+3013
	// for such a character. In the event that calls a macro, Cell is the position of the macro. In every other
	// event, Cell is 0.
	Cell graphicsets.Code
}

// IsControl reports whether e is the control with this code. Comparing e.Code alone is not enough, because in text
// and in most other events Code is 0, which is also the code of NUL. If e.Control is set, only the byte is compared.
func (e *Event) IsControl(code controls.Code) bool { return e.Kind == KindControl && e.Code == code }

// Clone returns a copy of e that borrows nothing, and so stays valid after later calls.
func (e Event) Clone() Event {
	e.Raw = bytes.Clone(e.Raw)
	e.Text = bytes.Clone(e.Text)
	e.Params = bytes.Clone(e.Params)
	if e.Err != nil {
		e.Err = e.Err.Clone()
	}
	if e.Control != nil {
		e.Control = new(*e.Control)
	}
	return e
}

// Kind says what an [Event] is, and so which of its fields are set.
type Kind uint8

// These are the kinds of event.
const (
	// KindText is a run of characters from one Set, or in one Coding. SPACE counts as a character of the set in GL.
	KindText Kind = iota + 1
	// KindControl is a C0 control, a C1 control or DEL, which is given in Code. Where SO and SI act as shifts,
	// their events also have Shift and Slot. A C1 control that has Control set may be coded as an escape sequence.
	KindControl
	// KindShift is any shift other than SO and SI. Shift says which shift it is, and Slot is the slot that it invokes.
	KindShift
	// KindDesignation puts Set into Slot. Set is nil if the designation empties the slot, or names a set that the
	// register lacks.
	KindDesignation
	// KindControlSet designates a set of C0 or C1 controls. A terminal's profile ignores the designation.
	KindControlSet
	// KindAnnouncer is an escape sequence that announces which facilities of ISO 2022 the stream uses.
	KindAnnouncer
	// KindRevision is an escape sequence that gives the edition of the set that is designated next.
	KindRevision
	// KindCoding changes to the encoding that Coding names, or returns to ISO 2022 if Coding is empty. A byte-order
	// mark at the start of the stream is an event of this kind too.
	KindCoding
	// KindEscape is any other escape sequence. If the sequence stands for a C1 control, Code is that control.
	KindEscape
	// KindSequence is a control sequence, which starts with CSI. [controls.ParseSequence] takes its Text apart.
	KindSequence
	// KindString is a piece of a control string, and Code is the control that opened the string. Code is ESC for
	// the window title that ESC k opens in a terminal.
	KindString
	// KindPartial is the start of something that a later event completes. It is one of these:
	//   - The start of a sequence that has a control inside it. Code is then ESC.
	//   - Marks that have a designation or a shift between them and their base.
	//   - The glyphs and rules of an Emacs composition.
	KindPartial
	// KindError is a fault, which Err describes. Raw is empty if the fault is that something is missing, such as the
	// end of a control string. If the fault lies in a control string, Code is the control that opened the string.
	KindError
	// KindSkipped is input that the decoder passes over, because the input belongs to an earlier fault.
	KindSkipped
)

var kindNames = [...]string{
	KindText: "text", KindControl: "control", KindShift: "shift", KindDesignation: "designation",
	KindControlSet: "control-set", KindAnnouncer: "announcer", KindRevision: "revision", KindCoding: "coding",
	KindEscape: "escape", KindSequence: "sequence", KindString: "string", KindPartial: "partial",
	KindError: "error", KindSkipped: "skipped",
}

// String returns the kind in lower case, such as "text" or "control-set".
func (k Kind) String() string { return nameOf(kindNames[:], k) }

// Slot is one of the four places that hold a graphic set.
type Slot uint8

// These are the four slots.
const (
	G0 Slot = iota
	G1
	G2
	G3
)

// String returns "G0" to "G3".
func (s Slot) String() string { return nameOf([]string{"G0", "G1", "G2", "G3"}, s) }

// Shift is a function that invokes a slot. The zero value means no shift.
type Shift uint8

// These are the locking shifts and the single shifts.
const (
	LS0  Shift = iota + 1 // LS0, or SI, invokes G0 into GL.
	LS1                   // LS1, or SO, invokes G1 into GL.
	LS2                   // LS2 invokes G2 into GL.
	LS3                   // LS3 invokes G3 into GL.
	LS1R                  // LS1R invokes G1 into GR.
	LS2R                  // LS2R invokes G2 into GR.
	LS3R                  // LS3R invokes G3 into GR.
	SS2                   // SS2 takes one character from G2.
	SS3                   // SS3 takes one character from G3.
)

// String returns the acronym, such as "LS1R".
func (s Shift) String() string {
	return nameOf([]string{"", "LS0", "LS1", "LS2", "LS3", "LS1R", "LS2R", "LS3R", "SS2", "SS3"}, s)
}

// slot returns the slot that s invokes.
func (s Shift) slot() Slot {
	switch {
	case s >= SS2:
		return G2 + Slot(s-SS2)
	case s >= LS1R:
		return G1 + Slot(s-LS1R)
	}
	return Slot(s - LS0)
}

// Control is a control function that a profile defines for itself, or that a designated set of controls has. If the
// name of the latter is not known, its Acronym is its position, such as "9/12".
type Control struct {
	// Code is the control's byte. A profile may define any C0 control, C1 control or DEL, except ESC, SO and SI.
	Code controls.Code
	// Acronym and Name are shown to people. Examples are "APS" and "ACTIVE POSITION SET".
	Acronym, Name string
	// Params is the number of parameter bytes that follow the code. Those bytes may have any value.
	Params int
	// More, if not nil, lets the number of parameter bytes vary. After the first Params bytes, and again after each
	// further byte, the decoder calls More with the parameters so far. More reports whether another byte belongs to the
	// control, and its result must depend only on params. A control may have at most MaxParameterBytes parameter bytes.
	More func(params []byte) bool `json:"-"`
	// Text is what the control adds to the decoded text: either nothing, or one format effector such as "\n". If
	// the control has no parameters, an encoder writes the control wherever the text has that format effector.
	// Under KeepControls, a control of a designated set that has no Text is passed on as it is coded.
	Text string
}

// nameOf returns names[value], or "" if value is out of range.
func nameOf[T ~uint8](names []string, value T) string {
	if int(value) >= len(names) {
		return ""
	}
	return names[value]
}
