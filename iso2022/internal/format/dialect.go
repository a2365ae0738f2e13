package format

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/table"
)

// Dialect does whatever reading the fields of a [Format] cannot describe. Goroutines share a dialect, so the
// dialect keeps everything that changes in the stream's [DialectState]. A dialect embeds [BaseDialect], and
// replaces only the methods that it needs.
//
// While the state's Mode is 0 and the state is not Pending, the fast paths read some input without showing it to
// the dialect. That input is the characters of mapped sets, and the standard's designations, shifts, control
// sequences and format effectors. After a fault in a character, the fast paths also read further such faults, up to
// a byte 10/0. A dialect that must see any of that input keeps a Mode other than 0, which turns the fast paths off.
type Dialect interface {
	// Offer shows the dialect the start of a character or a function, before the machine reads it. src is never empty.
	// If the dialect takes the input, it emits one event, and returns the number of bytes in that event and true. If
	// the dialect cannot tell before more input comes, it changes nothing, and returns table.NeedMore and true; it must
	// not do so when atEOF is true. Otherwise it returns false, and the machine reads the input as usual.
	//
	// In no mode is the dialect offered the rest of something that has begun: the character after a single shift,
	// the base after a mark, or the body of a sequence or a string. Review does see those events.
	Offer(m Machine, src []byte, atEOF bool) (n int, took bool)

	// Review is called after each event that was read from the input, with the event's bytes. The dialect may
	// change its state, and may emit another event in place of the one that was read. raw is empty for an event
	// that took no input, such as a fault at the end of the stream.
	Review(m Machine, raw []byte)

	// Insert lets the dialect emit an event that takes no input, and reports whether the dialect did so. While the
	// state is Pending, Insert is called before any input is read. It is also called at the end of the stream, with
	// atEnd set, until it reports false. That call may be skipped if the state IsEmpty.
	Insert(m Machine, atEnd bool) bool

	// CanReach reports whether the dialect could have come to the state s. A stored state may be damaged or forged,
	// so CanReach must check all that the other methods take for granted.
	CanReach(s *DialectState) bool
}

// BaseDialect is the dialect that changes nothing and has no state. Other dialects embed it for the methods that
// they do not need.
type BaseDialect struct{}

// Offer takes no input.
func (BaseDialect) Offer(Machine, []byte, bool) (n int, took bool) { return 0, false }

// Review leaves the event as it is.
func (BaseDialect) Review(Machine, []byte) {}

// Insert emits no event.
func (BaseDialect) Insert(Machine, bool) bool { return false }

// CanReach allows only the zero state.
func (BaseDialect) CanReach(s *DialectState) bool { return s.IsOnlyMode(0) }

// DialectState is the part of a stream's state that belongs to the dialect, and the dialect gives each field its
// meaning. The machine copies, compares and stores this part with the rest of the state. Stored states must open in
// later releases, so a dialect may never change the meaning of a value.
type DialectState struct {
	// Text holds any bytes that the dialect wants to keep. The dialect must bound its length.
	Text string
	// Stack has Depth frames in use. The other frames must be zero, so that states that mean the same compare equal.
	Stack [MostDepth]Frame
	// Tally is a number for the dialect's own use, which the machine only stores.
	Tally uint16
	// Mode, unless it is 0, turns off the fast paths, so that the dialect is offered all that Offer describes.
	Mode uint8
	// Count is a number for the dialect's own use, and Depth is the number of frames in use. Unless both are 0, the
	// dialect has work under way. See Pending.
	Count, Depth uint8
}

// MostDepth is the size of DialectState.Stack.
const MostDepth = 4

// Frame is a position in one of several strings that a dialect knows by their codes, such as the bodies of macros.
type Frame struct {
	At   uint16 // how many bytes of the string have been read
	Code byte   // which string it is
}

// Pending reports whether the dialect has work under way that concerns the next events.
func (s *DialectState) Pending() bool { return s.Count|s.Depth != 0 }

// IsEmpty reports whether every field of s is zero.
func (s *DialectState) IsEmpty() bool {
	return s.Mode|s.Count|s.Depth == 0 && s.Tally == 0 && s.Text == ""
}

// IsOnlyMode reports whether s has a Mode from 0 to last, and every other field is zero. Most dialects need no more
// than this for CanReach.
func (s *DialectState) IsOnlyMode(last uint8) bool {
	return s.Mode <= last && *s == DialectState{Mode: s.Mode}
}

// Machine has all the operations that a [Dialect] may perform on the state machine that reads the stream. A step of
// the machine gives one event.
type Machine interface {
	// State returns the dialect's own state, which the dialect may change.
	State() *DialectState
	// Invoked returns the tables that read GL and GR.
	Invoked() (gl, gr *table.Table)

	// Emit makes ev the event of this step.
	Emit(ev Event)
	// Latest returns the event of this step, so that Review can examine it.
	Latest() Event
	// Repeat replaces the text of this step's event by count copies of that text, and by at most MostCopies.
	Repeat(count int)

	// ReadAsUsual reads one character or function as the machine would if there were
	// no dialect. It returns the number of bytes read, or table.NeedMore.
	ReadAsUsual(src []byte, atEOF bool) int
	// ReadAside reads one event from coded, which is not part of the input, and returns the bytes that the event
	// took. The dialect is offered those bytes like any others, but Review is not called.
	ReadAside(coded string) (raw []byte)

	// Select puts left in G0. Unless right is nil, it also puts right in G1 and invokes G1 into GR.
	Select(left, right *graphicsets.Set)
	// UseNarrowForms says whether the machine reads each table's narrow form, Table.Narrow, where the table has one.
	UseNarrowForms(narrow bool)
	// UseCoding makes an encoding outside ISO 2022 read the high bytes. A nil coding returns to ISO 2022.
	UseCoding(coding *table.Table)
	// UseUnits makes Reading.DialectUnits read the rest of the stream. raw has the bytes that chose that encoding.
	UseUnits(raw []byte)
	// SkipRest makes the machine pass over the rest of the stream. The dialect must also emit a fault that gives
	// the reason.
	SkipRest()
}

// MostCopies bounds the count of [Machine.Repeat], so that the machine knows how long the text of an event can be.
const MostCopies = 63

// EventKind says which fields of an [Event] are set.
type EventKind uint8

// These are the kinds of event. A dialect can emit any of them except OtherEvent.
// Machine.Latest tells apart only text, controls and faults, and gives OtherEvent for the rest.
const (
	OtherEvent       EventKind = iota
	TextEvent                  // The event has Text or Char, which is from Set.
	ControlEvent               // The event is Control with its Params. It may also have Code, Set and Cell.
	DesignationEvent           // Set is now in G0.
	CodingEvent                // The stream goes on in Coding, which may be the name of Set.
	PartialEvent               // The bytes add no text, and belong to something that a later event completes.
	FaultEvent                 // The event is a fault, which has Cause, and either Detail or Set.
)

// Event is a dialect's view of an iso2022.Event.
type Event struct {
	// Kind says what the event is.
	Kind EventKind
	// Text is the event's text, in UTF-8. A dialect may emit at most graphicsets.MaxCellText bytes in one event, and
	// uses Insert for more.
	Text []byte
	// Char, unless it is 0, is the event's text in place of Text.
	Char rune
	// Set is the set that the event concerns. A fault that has the cause Unassigned and no Set concerns the set in GL.
	Set *graphicsets.Set
	// Cell is the position in Set of a character that has no text of its own, or 0.
	Cell graphicsets.Code
	// Coding is the name of the encoding that a CodingEvent changes to.
	Coding string

	// Control is the format's own control that a ControlEvent stands for. Latest gives nil for any other control.
	// Emit needs a Control, so a dialect gives any other control to ReadAside or ReadAsUsual.
	Control *Control
	// Params has the parameter bytes of Control.
	Params []byte
	// Code, unless it is 0, is the control's byte in place of Control.Code.
	Code controls.Code

	// Cause is the cause of a fault.
	Cause faults.Cause
	// Detail is the message of a fault. With the cause Forbidden, Detail completes the message "NAME does not allow".
	Detail string
}

// Fault returns the event of a fault.
func Fault(cause faults.Cause, detail string) Event {
	return Event{Kind: FaultEvent, Cause: cause, Detail: detail}
}
