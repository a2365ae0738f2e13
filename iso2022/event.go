package iso2022

import (
	"bytes"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
)

// Event is one step of a stream. It is borrowed, with its Raw, Text, Params and Err:
// the next call on the Machine or Reader overwrites it, and [Event.Clone] keeps it.
type Event struct {
	// Offset is where Raw starts in the stream.
	Offset int64
	// Raw is the input. The Raw of all events, joined, is the whole stream. It is empty
	// in the events of a macro's body.
	Raw []byte
	// Text is the UTF-8 that the event adds to the decoded text, before
	// Options.Controls and Options.Overstrike act on it. [Machine.Output] filters it.
	Text []byte
	Set  *graphicsets.Set
	// Coding names an encoding outside ISO 2022, such as "UTF-8".
	Coding string
	Err    *Error
	Kind   Kind
	Code   controls.Code
	Slot   Slot
	Shift  Shift
	// First and Last mark the pieces that open and close a control string.
	// Raw is empty in a Last piece if something else cut the string off.
	First, Last bool

	// Control is set for a control that the profile defines for itself, with the bytes
	// after it in Params. Code is then only its byte: go by Control for its meaning.
	// Control is a copy, so writing to it does not change the profile.
	Control *Control
	Params  []byte
	// Cell is the position in Set of a character that is only a picture, such as one of ARIB's
	// DRCS, for which Text is U+3013; or that of a macro that is called. Otherwise it is 0.
	Cell graphicsets.Code
}

// IsControl reports whether e is the control with this code. Comparing Code alone
// is not enough: it is 0, which is NUL, in text and most other events.
func (e *Event) IsControl(code controls.Code) bool { return e.Kind == KindControl && e.Code == code }

// Clone returns a copy that borrows nothing.
func (e Event) Clone() Event {
	e.Raw, e.Text, e.Params = bytes.Clone(e.Raw), bytes.Clone(e.Text), bytes.Clone(e.Params)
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

// The kinds of event.
const (
	// KindText is a run of characters from one Set, or in one Coding.
	// SPACE counts with the set in GL.
	KindText Kind = iota + 1
	// KindControl is the C0 or C1 control, or DEL, in Code. SO and SI also set
	// Shift and Slot where they act as shifts.
	KindControl
	// KindShift is any other Shift, which invokes Slot.
	KindShift
	// KindDesignation puts Set into Slot. Set is nil for the empty set and for
	// one that the register lacks.
	KindDesignation
	// KindControlSet designates a C0 or C1 set. It changes nothing here.
	KindControlSet
	// KindAnnouncer announces which facilities the stream uses.
	KindAnnouncer
	// KindRevision gives the edition of the set that is designated next.
	KindRevision
	// KindCoding enters the Coding named, or returns to ISO 2022 if that is
	// empty. A byte-order mark at the start of UTF-8 text is one too.
	KindCoding
	// KindEscape is any other escape sequence. Code is the C1 control that it
	// stands for, if any.
	KindEscape
	// KindSequence is a control sequence; see [controls.ParseSequence].
	KindSequence
	// KindString is a piece of the control string that Code opened. Code is ESC
	// for the window title that ESC k opens in a terminal.
	KindString
	// KindPartial is the start of something that a later event completes: a
	// sequence with a control inside it (Code is ESC), marks with a
	// designation or shift before their base, or the glyphs and rules of an Emacs composition.
	KindPartial
	// KindError is the fault in Err. Raw is empty if the fault is that
	// something is missing, such as the end of a control string. Code is the
	// opener of the control string that the fault lies in, if any.
	KindError
	// KindSkipped is input passed over as part of the fault before it.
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

// The slots.
const (
	G0 Slot = iota
	G1
	G2
	G3
)

// String returns "G0" to "G3".
func (s Slot) String() string { return nameOf([]string{"G0", "G1", "G2", "G3"}, s) }

// Shift is a function that invokes a slot. The zero value is none.
type Shift uint8

// The shifts.
const (
	LS0  Shift = iota + 1 // SI: G0 into GL
	LS1                   // SO: G1 into GL
	LS2                   // G2 into GL
	LS3                   // G3 into GL
	LS1R                  // G1 into GR
	LS2R                  // G2 into GR
	LS3R                  // G3 into GR
	SS2                   // G2 for one character
	SS3                   // G3 for one character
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

// Control is a control function that a profile defines for itself.
type Control struct {
	// Code is a C0 or C1 byte or DEL, but not ESC, SO or SI.
	Code controls.Code
	// Acronym and Name are for people, such as "APS" and "ACTIVE POSITION SET".
	Acronym, Name string
	// Params is how many bytes after the code are its parameters. They may have any value.
	Params int
	// More, if not nil, is then asked after each byte whether another belongs to the
	// control, up to MaxParameterBytes. It must depend on params alone.
	More func(params []byte) bool `json:"-"`
	// Text is what the control adds to the decoded text: nothing, or one format effector
	// such as "\n". An encoder writes the control for it, if it has no parameters.
	Text string
}

func nameOf[T ~uint8](names []string, value T) string {
	if int(value) >= len(names) {
		return ""
	}
	return names[value]
}
