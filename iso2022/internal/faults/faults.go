// Package faults lists the causes of faults, for the packages that find a fault but cannot import package iso2022.
// Package iso2022 exports an equal list as iso2022.Cause, and explains each cause.
package faults

// Cause is the kind of a fault. The zero value means that there is no fault.
type Cause uint8

// Each cause has the value of the constant with the same name in package iso2022.
const (
	Unassigned Cause = iota + 1
	UnknownSet
	EmptySlot
	InvalidByte
	Incomplete
	Malformed
	DanglingMark
	UnknownCoding
	LimitExceeded
	Forbidden
	Unencodable
)
