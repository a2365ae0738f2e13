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

// ErrNeedMore is what [Machine.Next] returns when the bytes given end before
// the next event does.
var ErrNeedMore = errors.New("iso2022: need more input")

// Error is a fault in the input of a decoder or an encoder.
type Error struct {
	Cause Cause
	// Offset is where Bytes start in the input.
	Offset int64
	Bytes  []byte
	// Set is the set that was being read, if any and if the register knows it.
	Set *graphicsets.Set
	// Rune is the character that an encoder could not write.
	Rune rune

	// The message is put together on demand, so a fault costs no allocation.
	detail  string
	profile string
	slot    Slot
	size    graphicsets.Size
	final   finalBytes

	replacement byte // or 0 for SUB
}

// Error returns the offset, the bytes and the reason.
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

// Reason says what is wrong, without where. It holds no control character.
func (e *Error) Reason() string {
	switch e.Cause {
	case Unassigned:
		return "position not used in " + e.setName()
	case UnknownSet:
		return "no mapping is known for " + e.setName()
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

// Replacement returns the byte that encoding.ReplaceUnsupported writes for a
// character that an encoder refuses: SUB, or where the label bars that, '?' or SPACE.
func (e *Error) Replacement() byte { return cmp.Or(e.replacement, byte(controls.SUB)) }

// Clone returns a copy that borrows nothing.
func (e *Error) Clone() *Error {
	clone := *e
	clone.Bytes = bytes.Clone(e.Bytes)
	return &clone
}

func (e *Error) setName() string {
	if e.Set != nil {
		return e.Set.String()
	}
	final := strconv.Quote(string(bytes.TrimRight(e.final[:], "\x00")))
	return "the " + e.size.String() + "-character set with final " + final
}

func controlName(r rune) string {
	if !syntax.IsControl(r) {
		return ""
	}
	return controls.Code(r).Acronym()
}

// Cause is the kind of a fault.
type Cause uint8

// The causes.
const (
	Unassigned    Cause = iota + 1 // the set does not use this position
	UnknownSet                     // the set in use has no known mapping
	EmptySlot                      // the slot in use holds no set
	InvalidByte                    // not UTF-8, or not valid in the locale's encoding
	Incomplete                     // a character, sequence, string or segment is cut short
	Malformed                      // a control sequence or segment breaks its syntax
	DanglingMark                   // a non-spacing mark has no base
	UnknownCoding                  // the stream leaves ISO 2022 for an unknown encoding
	LimitExceeded                  // see the Max constants
	Forbidden                      // the profile's own standard does not allow this
	Unencodable                    // the target has no code for Rune
)

var causeNames = [...]string{
	Unassigned: "unassigned", UnknownSet: "unknown-set", EmptySlot: "empty-slot", InvalidByte: "invalid-byte",
	Incomplete: "incomplete", Malformed: "malformed", DanglingMark: "dangling-mark", UnknownCoding: "unknown-coding",
	LimitExceeded: "limit-exceeded", Forbidden: "forbidden", Unencodable: "unencodable",
}

// String returns the cause in lower case, such as "unknown-set".
func (c Cause) String() string { return nameOf(causeNames[:], c) }
