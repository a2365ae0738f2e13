package iso2022

import (
	"bytes"
	"cmp"
	"errors"
	"strconv"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/syntax"
)

// ErrNeedMore is the error that [Machine.Next] returns when the bytes that it was given end before the next event does.
var ErrNeedMore = errors.New("iso2022: need more input")

// Error describes a fault in the input of a decoder or an encoder.
type Error struct {
	// Cause is the kind of the fault.
	Cause Cause
	// Offset is where Bytes start in the input.
	Offset int64
	// Bytes is the input that is at fault. It is empty if the fault is that something is missing.
	Bytes []byte
	// Set is the set that was being read. It is nil if no set is concerned, or if the register lacks the set.
	Set *graphicsets.Set
	// Rune is the character that an encoder could not write.
	Rune rune

	// Reason puts the message together from these fields only when it is called, so that a fault allocates nothing.
	detail  string           // the whole reason or a part of it, depending on the cause
	profile string           // the profile's name
	slot    Slot             // the slot that was being read
	size    graphicsets.Size // the size of a set that the register lacks
	final   finalBytes       // the final bytes of such a set

	replacement byte // the result of Replacement, or 0 for SUB
}

// Error returns a message with the offset, the first bytes and the reason.
func (e *Error) Error() string {
	where := "iso2022: offset " + strconv.FormatInt(e.Offset, 10)
	if len(e.Bytes) > 0 && e.Cause != Unencodable {
		const shown = 8
		hex := make([]byte, 0, 3*shown)
		for _, b := range e.Bytes[:min(len(e.Bytes), shown)] {
			hex = syntax.AppendHex(append(hex, ' '), b)
		}
		if len(e.Bytes) > shown {
			hex = append(hex, " ..."...)
		}
		where += " (" + string(hex[1:]) + ")"
	}
	return where + ": " + e.Reason()
}

// Reason says what is wrong, without the offset and the bytes. The result has no control character,
// so it is safe to print.
func (e *Error) Reason() string {
	switch e.Cause {
	case Unassigned:
		return "position not used in " + e.setName()
	case UnknownSet:
		return "no mapping is known for " + cmp.Or(e.detail, e.setName())
	case EmptySlot:
		return "no set is designated to " + e.slot.String()
	case InvalidByte:
		return "not valid " + e.detail
	case Forbidden:
		if e.detail == "" {
			return e.profile + " does not allow " + e.setName()
		}
		return e.profile + " does not allow " + e.detail
	case Unencodable:
		hex := strings.ToUpper(strconv.FormatInt(int64(e.Rune), 16))
		name := cmp.Or(controlName(e.Rune), strconv.QuoteRune(e.Rune))
		return "U+" + "0000"[min(len(hex), 4):] + hex + " " + name + " cannot be written in " + e.profile
	case Incomplete:
		if e.detail == "" {
			return "incomplete character of " + e.setName()
		}
	}
	return e.detail
}

// Replacement returns the byte that encoding.ReplaceUnsupported writes in place of a character that an encoder
// refuses. The byte is SUB, or it is '?' or SPACE if the profile forbids SUB.
func (e *Error) Replacement() byte { return cmp.Or(e.replacement, byte(controls.SUB)) }

// Clone returns a copy of e that borrows nothing, and so stays valid after later calls.
func (e *Error) Clone() *Error {
	clone := *e
	clone.Bytes = bytes.Clone(e.Bytes)
	return &clone
}

// setName names the set for a message. A set that the register lacks is named by its size and its final bytes.
func (e *Error) setName() string {
	if e.Set != nil {
		return e.Set.String()
	}
	final := strconv.Quote(string(bytes.TrimRight(e.final[:], "\x00")))
	return "the " + e.size.String() + "-character set with final " + final
}

// controlName returns the acronym of r, or "" if r is not a control.
func controlName(r rune) string {
	if !syntax.IsControl(r) {
		return ""
	}
	return controls.Code(r).Acronym()
}

// Cause is the kind of a fault.
type Cause uint8

// These are the causes of faults.
const (
	Unassigned    Cause = iota + 1 // The set has no character at this position.
	UnknownSet                     // No mapping is known for the set in use, or for a designated set of controls.
	EmptySlot                      // The slot in use holds no set.
	InvalidByte                    // The bytes are not valid in UTF-8, or in another encoding outside ISO 2022.
	Incomplete                     // A character, sequence, string or segment is cut short.
	Malformed                      // A sequence, segment or other function breaks its syntax.
	DanglingMark                   // A non-spacing mark has no base character.
	UnknownCoding                  // The stream leaves ISO 2022 for an unknown encoding.
	LimitExceeded                  // The input goes past a limit, such as MaxMarks.
	Forbidden                      // The profile's own standard does not allow the input.
	Unencodable                    // The target encoding has no code for Error.Rune.
)

var causeNames = [...]string{
	Unassigned: "unassigned", UnknownSet: "unknown-set", EmptySlot: "empty-slot", InvalidByte: "invalid-byte",
	Incomplete: "incomplete", Malformed: "malformed", DanglingMark: "dangling-mark", UnknownCoding: "unknown-coding",
	LimitExceeded: "limit-exceeded", Forbidden: "forbidden", Unencodable: "unencodable",
}

// String returns the cause in lower case, such as "unknown-set".
func (c Cause) String() string { return nameOf(causeNames[:], c) }
