package format

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/table"
)

// Dialect is what a format does when it is read, beyond what the fields of a [Format] can say.
// Goroutines share a dialect, so it keeps all that changes in the stream's [DialectState].
// A dialect embeds [BaseDialect], and replaces only the methods that it needs.
//
// While the state's Mode is 0 and the state is not Pending, the fast paths read some input without
// showing it to the dialect: the characters of mapped sets, and the standard's designations,
// shifts, control sequences and format effectors. They also repeat a fault in a character.
// A dialect that must see such input keeps a Mode, which is slower but always right.
type Dialect interface {
	// Offer shows the dialect the start of a character or a function, before the machine reads it.
	// src is never empty. If the dialect takes the input, it emits one event and returns the number
	// of bytes in that event. If it cannot tell before more input comes, it changes nothing and
	// returns table.NeedMore. It must not do so when atEOF is true.
	Offer(m Machine, src []byte, atEOF bool) (n int, took bool)

	// Review is called after each event that was read from the input, with the event's bytes.
	// The dialect may change its state, and may emit another event in place of that one.
	Review(m Machine, raw []byte)

	// Insert lets the dialect emit an event that takes no input, and reports whether it did. It is
	// called before any input is read while the state is Pending, and again at the end of the stream.
	Insert(m Machine, atEnd bool) bool

	// CanReach reports whether the dialect could have come to this state. A stored state may be damaged or
	// forged, so CanReach must check all that the other methods take for granted.
	CanReach(s *DialectState) bool
}

// BaseDialect is the dialect that changes nothing, and has no state.
type BaseDialect struct{}

// Offer takes no input.
func (BaseDialect) Offer(Machine, []byte, bool) (n int, took bool) { return 0, false }

// Review leaves the event as it is.
func (BaseDialect) Review(Machine, []byte) {}

// Insert emits no event.
func (BaseDialect) Insert(Machine, bool) bool { return false }

// CanReach allows only the zero state.
func (BaseDialect) CanReach(s *DialectState) bool { return s.IsOnlyMode(0) }

// DialectState is the part of a stream's state that belongs to its dialect, which gives each field its meaning.
// The machine copies, compares and stores it with the rest of the state. Stored states must open in later
// releases, so a dialect may never change the meaning of a value.
type DialectState struct {
	Text string
	// Stack has Depth frames in use. The others must be zero, so that equal states compare equal.
	Stack [MostDepth]Frame
	Tally uint16
	// Mode, unless it is 0, has every character and function offered to the dialect.
	Mode uint8
	// Count and Depth, unless both are 0, say that the dialect has work under way. See Pending.
	Count, Depth uint8
}

// MostDepth is the size of DialectState.Stack.
const MostDepth = 4

// Frame is a position in one of several strings that a dialect knows by a code.
type Frame struct {
	At   uint16
	Code byte
}

// Pending reports whether the dialect has work under way that concerns the next events.
func (s *DialectState) Pending() bool { return s.Count|s.Depth != 0 }

// IsOnlyMode reports whether s has nothing except a Mode from 0 to last.
func (s *DialectState) IsOnlyMode(last uint8) bool {
	return s.Mode <= last && *s == DialectState{Mode: s.Mode}
}

// Machine is all that a [Dialect] may do to the state machine that reads the stream.
type Machine interface {
	// State returns the dialect's own state, which the dialect may change.
	State() *DialectState
	// Invoked returns the tables that read GL and GR.
	Invoked() (gl, gr *table.Table)

	// Emit makes ev the event of this step.
	Emit(ev Event)
	// Latest describes the event of this step, for Review.
	Latest() Event
	// Repeat makes the text of this step's event stand count times, at most MostCopies.
	Repeat(count int)

	// ReadAsUsual reads one character or function as the machine would if there were
	// no dialect. It returns the number of bytes read, or table.NeedMore.
	ReadAsUsual(src []byte, atEOF bool) int
	// ReadAside reads one event from bytes that are not in the input, and returns the bytes that
	// the event took. The dialect is offered those bytes like any others, but Review is not called.
	ReadAside(coded string) (raw []byte)

	// Select puts left in G0. Unless right is nil, it also puts right in G1 and invokes G1 into GR.
	Select(left, right *graphicsets.Set)
	// UseNarrowForms chooses between the two forms of the tables that have a narrow form.
	UseNarrowForms(narrow bool)
	// UseCoding makes an encoding outside ISO 2022 read the high bytes. A nil coding undoes that.
	UseCoding(coding *table.Table)
	// UseUnits makes Reading.DialectUnits read the rest of the stream. raw are the bytes that chose it.
	UseUnits(raw []byte)
	// SkipRest passes over the rest of the stream. It follows a fault that gives the reason.
	SkipRest()
}

// MostCopies bounds the count of [Machine.Repeat], so that the machine knows how long the text of an event can be.
const MostCopies = 63

// EventKind says which fields of an [Event] are set.
type EventKind uint8

// These are the kinds of event that a dialect can emit. Latest gives OtherEvent for any other kind.
const (
	OtherEvent       EventKind = iota
	TextEvent                  // Text or Char, from Set
	ControlEvent               // Control with its Params, and perhaps Code, Set and Cell
	DesignationEvent           // Set is now in G0
	CodingEvent                // the stream goes on in Coding, which may be the name of Set
	PartialEvent               // bytes that add no text, and belong to something that a later event completes
	FaultEvent                 // Cause, with Detail or Set
)

// Event is a dialect's view of an iso2022.Event.
type Event struct {
	Kind EventKind
	// Text is UTF-8. Char, unless it is 0, is the text in place of Text.
	Text []byte
	Char rune
	// Set is the set that the event concerns. A fault with the cause Unassigned and no Set is in the set that GL reads.
	Set    *graphicsets.Set
	Cell   graphicsets.Code
	Coding string

	Control *Control
	Params  []byte
	// Code, unless it is 0, is the control's byte in place of Control.Code.
	Code controls.Code

	Cause faults.Cause
	// Detail is the message of a fault. After the cause Forbidden, it names what the format does not allow.
	Detail string
}

// Fault returns the event of a fault.
func Fault(cause faults.Cause, detail string) Event {
	return Event{Kind: FaultEvent, Cause: cause, Detail: detail}
}
