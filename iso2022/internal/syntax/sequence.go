// Package syntax finds the ends and the parts of escape sequences and control sequences. It keeps no state, and
// does not obey the sequences.
package syntax

import "example.com/iso2022/controls"

// These limits bound the length of a sequence. Package iso2022 exports and explains them.
const (
	MaxIntermediates  = 16
	MaxParameterBytes = 512
)

// Ending says why Scan stopped.
type Ending uint8

// These are the endings of a scan.
const (
	Whole   Ending = iota // The sequence has reached its final byte.
	CutOff                // The bytes ran out before the final byte.
	Broken                // The next byte cannot be part of a sequence.
	TooLong               // The sequence has gone past MaxIntermediates or MaxParameterBytes.
)

// These are the lowest final bytes of an escape sequence and of a control sequence.
const (
	EscapeFinal  = '0'
	ControlFinal = '@'
)

// IntroducerLen returns the length of the CSI at the start of b, or 0 if there is none. b must start with ESC or
// with the byte CSI.
func IntroducerLen(b []byte) int {
	switch {
	case controls.Code(b[0]) == controls.CSI:
		return 1
	case len(b) > 1 && b[1] == '[':
		return 2
	}
	return 0
}

// Scan measures the sequence at the start of b, which must start with ESC or with the byte CSI. It returns the
// number of bytes that belong to the sequence, and why it stopped.
func Scan(b []byte) (n int, how Ending) {
	n = 1
	limit := 1 + MaxIntermediates
	firstFinal := byte(EscapeFinal)
	if start := IntroducerLen(b); start > 0 {
		n = start
		limit = start + MaxParameterBytes
		firstFinal = ControlFinal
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

// SimpleControlLen returns the length of the control sequence at the start of b, which must start with ESC [. It
// returns 0 unless the sequence is whole, is within MaxParameterBytes and has no intermediate byte.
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

// WellFormed reports whether a control sequence has no parameter byte after an intermediate byte. body has the
// bytes after CSI.
func WellFormed(body []byte) bool {
	for i := 1; i < len(body)-1; i++ {
		if body[i-1] < '0' && body[i] >= '0' {
			return false
		}
	}
	return true
}

// Interrupts reports whether b is a control that a terminal obeys inside a sequence, before it
// goes on with the sequence.
func Interrupts(b byte) bool {
	c := controls.Code(b)
	return c == controls.DEL || (c.IsC0() && c != controls.ESC && !Cancels(b))
}

// Cancels reports whether b is CAN or SUB, which cut off any sequence or control string.
func Cancels(b byte) bool { return b == byte(controls.CAN) || b == byte(controls.SUB) }

// C1Of returns the C1 control that ESC and final stand for, or 0 if they stand for none.
func C1Of(final byte) controls.Code {
	if final < '@' || final > '_' {
		return 0
	}
	return controls.Code(final + 0x40)
}
