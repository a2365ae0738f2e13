package format

import "example.com/iso2022/controls"

// Package iso2022 exports its own Slot and Control, so that its documentation shows their methods and fields.
// The types here have the same values and fields, and are converted where the packages meet.

// Slot is one of the four places that hold a graphic set.
type Slot uint8

// The slots.
const (
	G0 Slot = iota
	G1
	G2
	G3
)

// Control is a control function that a format defines for itself. iso2022.Control explains the fields.
type Control struct {
	Code          controls.Code
	Acronym, Name string
	Params        int
	More          func(params []byte) bool `json:"-"`
	Text          string
}

// MaxSegmentName bounds the name of the encoding in an extended segment. Package iso2022 exports the limit.
const MaxSegmentName = 64

// MaxMarks bounds the marks that are coded before one base. Package iso2022 exports and explains the limit.
const MaxMarks = 30
