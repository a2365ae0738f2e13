package iso2022

import (
	"encoding/binary"
	"errors"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/stored"
	"example.com/iso2022/iso2022/internal/table"
)

// State is all that a decoder knows between two events. A State is an ordinary value, which may be copied and
// compared with ==. Give a State to [Machine.Restore] to go on decoding from that point. To store a State, use
// [State.MarshalBinary] and [Profile.UnmarshalState].
type State struct {
	invocation
	unfinished
	owner  string       // identifies the profile, and is empty only in the zero State; see ownerOf
	offset int64        // the number of bytes consumed
	coding *table.Table // the encoding, such as UTF-8, that the stream has left ISO 2022 for, or nil
	units  *table.Units // the encoding, such as UTF-16, in which even ASCII has other bytes, or nil

	dialect format.DialectState
	terminalState
	returnTo [2]Slot // the slots that GL and GR named when coding was entered, or zeros
	noReturn bool    // coding was entered by a sequence that allows no return to ISO 2022

	// lineStart is the offset after the latest LF, and segmentStart is the offset after the latest SO or
	// designation to G0. Only strict mode keeps them. A rule compares them with offset, which spares each run of
	// text from clearing a flag.
	lineStart, segmentStart int64

	held [MaxInterrupted]byte // the start of an interrupted sequence, or waiting marks in UTF-8
}

// invocation has the sets in the four slots, and says which slots GL and GR read from. It also has the sets of
// controls, which return to the start together with the slots.
type invocation struct {
	slots  [4]*table.Table // nil for an empty slot
	finals [4]finalBytes   // for messages, the final bytes of each set that the register lacks
	shiftState
	controlSets controlSets
}

// controlSets has the final bytes of the C0 set and the C1 set. A zero stands for the set that the format starts with.
type controlSets struct{ c0, c1 byte }

// areInitial reports whether both sets are those that the format starts with.
func (c controlSets) areInitial() bool { return c == controlSets{} }

// shiftState is the part of an invocation that shifts change. It is a struct of its own so that
// one comparison covers it.
type shiftState struct {
	gl, gr Slot
	shifts bool // SO and SI act as shifts, and not as ordinary controls
	narrow bool // a table that has a narrow form is read in that form; a dialect sets this
}

// finalBytes has the bytes at the end of a designation that name the set, padded with NUL.
type finalBytes [4]byte

// phase says what the decoder is in the middle of. stepPhase calls a different function for each phase. Stored
// states have the values of the phases, so a new phase must go at the end.
type phase uint8

const (
	inText           phase = iota // The next byte starts a character or a function.
	inSequence                    // A control has interrupted the sequence in State.held.
	afterMarks                    // The marks in State.held wait for their base.
	afterSingleShift              // The next character is from State.single. Marks may be waiting too.
	inString                      // The decoder is inside the control string that State.openString opened.
	afterCutString                // A control string with line ends was cut off, and the fault is yet to be reported.
	inSegment                     // The decoder is inside an extended segment; see openSegment.
	skippingEscape                // The rest of an escape sequence that is too long is being skipped.
	skippingSequence              // The rest of a control sequence that is too long is being skipped.
	skippingCoding                // An unknown coding system is being skipped, up to ESC % @.
	skippingAll                   // The rest of the stream is being skipped.
)

// unfinished has the parts of a State that describe something under way. It is zero between the characters of
// ordinary text.
type unfinished struct {
	single     *table.Table  // the set that a single shift has chosen for the next character
	segment    uint16        // how many bytes are left in an extended segment
	sent       uint16        // how many bytes of the next event's text Transform has already written
	openString controls.Code // the control that opened the control string being read
	phase      phase
	hasLines   bool  // the open control string has a line end in it
	heldLen    uint8 // how many bytes of State.held are in use
	marks      uint8 // how many marks State.held has; 0 if it has a sequence or nothing

	// inPassthrough says that the open control string is tmux's passthrough, which only a single ESC can end.
	inPassthrough bool
}

// Offset returns the number of bytes of the stream that have been consumed.
func (s State) Offset() int64 { return s.offset }

// Set returns the set in a slot. It returns nil if the slot is empty, or if the register lacks the set.
func (s State) Set(slot Slot) *graphicsets.Set {
	if slot > G3 {
		return nil
	}
	return s.slots[slot].GraphicSet()
}

// GL returns the slot that the bytes 2/0 to 7/15 read from.
func (s State) GL() Slot { return s.gl }

// GR returns the slot that the bytes 10/0 to 15/15 read from.
func (s State) GR() Slot { return s.gr }

// SingleShift returns the set that a single shift has chosen for the next
// character, or nil.
func (s State) SingleShift() *graphicsets.Set { return s.single.GraphicSet() }

// Coding returns the name of the encoding outside ISO 2022 that the stream is in, such as "UTF-8". It returns "" if
// the stream has not left ISO 2022.
func (s State) Coding() string {
	switch {
	case s.units != nil:
		return s.units.Name
	case s.coding != nil:
		return s.coding.Coding
	}
	return ""
}

// Pending reports whether the decoder is in the middle of something, such as a sequence, a control string, a
// segment or a character.
func (s State) Pending() bool { return !s.idle() }

// MarshalBinary returns s as bytes, usually a few dozen. [Profile.UnmarshalState] can read those bytes in any
// process, and in every later release of this package. MarshalBinary fails only for the zero State.
func (s State) MarshalBinary() ([]byte, error) {
	if s.owner == "" {
		return nil, errNoState
	}
	c := stateCodec{Codec: stored.NewWriter(append([]byte(stateMagic), stateVersion))}
	c.Text(&s.owner)
	c.fields(&s)
	return binary.BigEndian.AppendUint32(c.Bytes(), stored.Checksum(c.Bytes())), nil
}

// MarshalJSON always fails, because a State cannot be read back without its profile. Store the bytes of
// [State.MarshalBinary] instead.
func (s State) MarshalJSON() ([]byte, error) { return nil, errStateInJSON() }

// UnmarshalJSON always fails, because a State cannot be read without its profile. Use [Profile.UnmarshalState] instead.
func (s *State) UnmarshalJSON([]byte) error { return errStateInJSON() }

// errStateInJSON returns the error of both JSON methods, which says what to use instead.
func errStateInJSON() error {
	return errors.New("iso2022: a State has no JSON form; " +
		"store the bytes of MarshalBinary, and read them with Profile.UnmarshalState")
}

// idle reports whether the next byte starts a character or a function, with nothing under way.
func (s *State) idle() bool { return s.phase == inText && s.sent == 0 && !s.dialect.Pending() }

// hold keeps b in the state until the rest of the input comes, and enters the phase next. b is the start of a
// sequence if marks is 0, and otherwise the UTF-8 of that many marks.
func (s *State) hold(next phase, b []byte, marks int) {
	s.phase, s.single = next, nil
	s.heldLen, s.marks = uint8(copy(s.held[:], b)), uint8(marks)
}

// release drops the bytes that hold kept. It also clears them, so that states that mean the same compare equal.
func (s *State) release() {
	clear(s.held[:s.heldLen])
	s.heldLen, s.marks = 0, 0
	if s.phase == inSequence || s.phase == afterMarks {
		s.phase = inText
	}
}

// endCharacter forgets the single shift and the marks that came before a character, once the character has been read.
func (s *State) endCharacter() {
	if s.phase == afterSingleShift {
		s.phase, s.single = inText, nil
	}
	s.release()
}
