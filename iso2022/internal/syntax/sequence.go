// Package syntax finds the ends and the parts of escape and control sequences.
// It has no state and obeys nothing.
package syntax

import "example.com/iso2022/controls"

// The limits that package iso2022 exports and explains.
const (
	MaxIntermediates  = 16
	MaxParameterBytes = 512
)

// Ending says how a scan stopped.
type Ending uint8

// The endings.
const (
	Whole   Ending = iota
	CutOff         // the bytes ran out
	Broken         // the next byte cannot be part of the sequence
	TooLong        // past MaxIntermediates or MaxParameterBytes
)

// The lowest final byte of each kind of sequence.
const (
	EscapeFinal  = '0'
	ControlFinal = '@'
)

// IntroducerLen returns the length of the CSI that starts b, or 0.
func IntroducerLen(b []byte) int {
	switch {
	case controls.Code(b[0]) == controls.CSI:
		return 1
	case len(b) > 1 && b[1] == '[':
		return 2
	}
	return 0
}

// Scan measures the sequence that starts b with ESC or CSI.
func Scan(b []byte) (n int, how Ending) {
	n, limit, firstFinal := 1, 1+MaxIntermediates, byte(EscapeFinal)
	if start := IntroducerLen(b); start > 0 {
		n, limit, firstFinal = start, start+MaxParameterBytes, ControlFinal
	}
	for ; n < len(b); n++ {
		switch c := b[n]; {
		case c < ' ' || c > '~':
			return n, Broken
		case c >= firstFinal:
			return n + 1, Whole
		case n == limit:
			return n + 1, TooLong
		}
	}
	return n, CutOff
}

// SimpleControlLen returns the length of the control sequence that starts b with ESC [, if
// it is whole, within the limit and has no intermediate. Otherwise it returns 0.
func SimpleControlLen(b []byte) int {
	for n := 2; n < len(b) && n <= 2+MaxParameterBytes; n++ {
		if c := b[n]; c-ControlFinal <= '~'-ControlFinal {
			return n + 1
		} else if c&0xF0 != '0' {
			break
		}
	}
	return 0
}

// WellFormed reports whether the bytes after CSI have no parameter after an intermediate.
func WellFormed(body []byte) bool {
	for i := 1; i < len(body)-1; i++ {
		if body[i-1] < '0' && body[i] >= '0' {
			return false
		}
	}
	return true
}

// Interrupts reports whether a terminal obeys b inside a sequence and goes on.
func Interrupts(b byte) bool {
	c := controls.Code(b)
	return c == controls.DEL || c.IsC0() && c != controls.ESC && !Cancels(b)
}

// Cancels reports whether b is CAN or SUB, which end any sequence or string.
func Cancels(b byte) bool { return b == byte(controls.CAN) || b == byte(controls.SUB) }

// C1Of returns the C1 control that ESC and final stand for, or 0.
func C1Of(final byte) controls.Code {
	if final < '@' || final > '_' {
		return 0
	}
	return controls.Code(final + 0x40)
}
