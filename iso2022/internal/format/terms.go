package format

import "example.com/iso2022/controls"

// Package iso2022 exports its own Slot and Control, so that its documentation shows their methods and fields. The
// types in this file have equal values and fields, and are converted where the two packages meet.

// Slot is one of the four places that hold a graphic set.
type Slot uint8

// These are the four slots.
const (
	G0 Slot = iota
	G1
	G2
	G3
)

// Control is a control function that a format defines for itself. iso2022.Control explains the fields in full.
type Control struct {
	Code          controls.Code            // the control's byte
	Acronym, Name string                   // what people call the control
	Params        int                      // the number of parameter bytes that always follow the code
	More          func(params []byte) bool `json:"-"` // if not nil, reports whether another parameter byte follows
	Text          string                   // the format effector that the control adds to the text, or ""
}

// MaxSegmentName bounds the bytes of the encoding's name in an extended segment. Package iso2022 exports the limit.
const MaxSegmentName = 64

// MaxMarks bounds the marks that are coded before one base. Package iso2022 exports and explains the limit.
const MaxMarks = 30
