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

// State is all that a decoder knows between two events. It is a plain value:
// copy it, compare it, and give it to [Machine.Restore] to go on from there.
// To store it, use [State.MarshalBinary] and [Profile.UnmarshalState].
type State struct {
	invocation
	unfinished
	owner  string // see ownerOf
	offset int64
	coding *table.Table // the encoding that has replaced ISO 2022, or nil
	units  *table.Units // the encoding of the whole stream, or nil

	dialect format.DialectState
	terminalState
	returnTo [2]Slot // what GL and GR named when UTF-8 was entered, or zeros
	noReturn bool    // coding was entered without the standard return

	// Strict rules compare these with offset, so that text need not clear them.
	lineStart, segmentStart int64

	held [MaxInterrupted]byte // see unfinished.heldLen
}

// invocation is the four slots and what GL and GR name.
type invocation struct {
	slots  [4]*table.Table
	finals [4]finalBytes // of sets that the register lacks, for messages
	shiftState
}

// shiftState is apart so that it can be compared in one step.
type shiftState struct {
	gl, gr Slot
	shifts bool // SO and SI are shifts, not plain controls
	narrow bool // sets are read in their narrow forms
}

// finalBytes is the end of a designation, padded with NUL.
type finalBytes [4]byte

// phase names what is under way. Each has its own step function.
type phase uint8

const (
	inText           phase = iota // nothing: the next byte starts a character or a function
	inSequence                    // a control has interrupted the sequence in State.held
	afterMarks                    // the marks in State.held wait for their base
	afterSingleShift              // the next character is from State.single; marks may wait too
	inString                      // inside the control string that State.openString opened
	afterCutString                // a string with line ends in it was cut off, which is yet to be reported
	inSegment                     // inside an extended segment
	skippingEscape                // past an overlong escape sequence, to its final byte
	skippingSequence              // past an overlong control sequence, to its final byte
	skippingCoding                // past an unknown coding system, to the standard return
	skippingAll                   // past an unknown coding system that has no return
)

// unfinished is whatever is under way. It is zero in the middle of plain text.
type unfinished struct {
	single     *table.Table  // the set of a pending single shift
	segment    uint16        // bytes left in an extended segment
	sent       uint16        // bytes of the next event's text that Transform has written
	openString controls.Code // the opener of the control string being read
	phase      phase
	hasLines   bool  // the open string has a line end in it
	heldLen    uint8 // State.held has the start of a sequence or, if marks > 0, marks in UTF-8
	marks      uint8
}

// Offset returns the number of bytes consumed.
func (s State) Offset() int64 { return s.offset }

// Set returns the set in a slot, or nil if it is empty or its set is unknown.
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

// Coding names the encoding that the stream has left ISO 2022 for, or is empty.
func (s State) Coding() string {
	switch {
	case s.units != nil:
		return s.units.Name
	case s.coding != nil:
		return s.coding.Coding
	}
	return ""
}

// Pending reports whether a sequence, string, segment or character is under way.
func (s State) Pending() bool { return !s.idle() }

// MarshalBinary returns s as a few dozen bytes, which [Profile.UnmarshalState] reads in any
// process and in every later release. It fails only for the zero State.
func (s State) MarshalBinary() ([]byte, error) {
	if s.owner == "" {
		return nil, errNoState
	}
	c := stateCodec{Codec: stored.NewWriter(append([]byte(stateMagic), stateVersion))}
	c.Text(&s.owner)
	c.fields(&s)
	return binary.BigEndian.AppendUint32(c.Bytes(), stored.Checksum(c.Bytes())), nil
}

// MarshalJSON always fails, since JSON could not be read back without the profile.
func (s State) MarshalJSON() ([]byte, error) { return nil, errStateInJSON() }

// UnmarshalJSON always fails, for the same reason.
func (s *State) UnmarshalJSON([]byte) error { return errStateInJSON() }

func errStateInJSON() error {
	return errors.New("iso2022: a State has no JSON form; store the bytes of MarshalBinary, and read them with Profile.UnmarshalState")
}

// idle reports whether the next byte starts a character or a function, with nothing under way.
func (s *State) idle() bool { return s.phase == inText && s.sent == 0 && !s.dialect.Pending() }

// hold keeps the start of a sequence, or some marks, until the rest comes.
func (s *State) hold(next phase, b []byte, marks int) {
	s.phase, s.single = next, nil
	s.heldLen, s.marks = uint8(copy(s.held[:], b)), uint8(marks)
}

// release drops what was held. It clears the bytes, so that equal states compare equal.
func (s *State) release() {
	clear(s.held[:s.heldLen])
	s.heldLen, s.marks = 0, 0
	if s.phase == inSequence || s.phase == afterMarks {
		s.phase = inText
	}
}

// endCharacter ends the single shift and the marks that went before a character.
func (s *State) endCharacter() {
	if s.phase == afterSingleShift {
		s.phase, s.single = inText, nil
	}
	s.release()
}
