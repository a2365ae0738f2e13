// Package faults lists the causes of a decoder's faults, for the packages that find a fault but cannot
// import package iso2022. That package exports and explains the same list, as iso2022.Cause.
package faults

// Cause is the kind of a fault. The zero value means that there is no fault.
type Cause uint8

// The causes have the values of their namesakes in package iso2022.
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
