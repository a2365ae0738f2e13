package encode

import (
	"bytes"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/syntax"
)

// This file passes on ESC, SO, SI and the sequences that ESC starts, for Options.PassControls. The bytes of a sequence
// are written as they are, because the primary set may lack them, or have them at other codes. Each byte goes out at
// once, so the encoder must remember where in a sequence it is.

// place says how far the encoder has come in a sequence that it is passing on.
type place uint8

const (
	outsideSequence place = iota
	afterEscape
	afterLoneEscape // An ESC that was flushed alone is likely to be a key, so the next key opens no control string.
	beforeFinal     // of an escape sequence that has intermediates, or of a key such as ESC O A
	inControlSequence
	inControlString
)

// after returns the place that the printable byte b leads to.
func (p place) after(b byte) place {
	const lastIntermediate, lastParameter = '/', '?'
	asC1 := controls.Code(b + 0x40) // ESC and a byte of column 4 or 5 stand for this control.
	switch {
	case p == inControlString, p == inControlSequence && b <= lastParameter:
		return p
	case p != inControlSequence && b <= lastIntermediate:
		return beforeFinal
	case p != afterEscape && p != afterLoneEscape:
	case asC1 == controls.CSI:
		return inControlSequence
	case asC1 == controls.SS2, asC1 == controls.SS3:
		return beforeFinal
	case asC1.OpensString() && p == afterEscape:
		return inControlString
	}
	return outsideSequence
}

// continueSequence passes on r if it belongs to the open sequence, and reports whether it did. Any other character ends
// the sequence.
func (e *encoder) continueSequence(r rune) bool {
	if ' ' <= r && r < rune(syntax.DEL) {
		e.putPassed(byte(r))
		e.sequence = e.sequence.after(byte(r))
		return true
	}
	e.sequence = outsideSequence
	return false
}

// encodeInString encodes a character beyond ASCII inside a control string. It refuses one that needs a designation or a
// shift, which would end the string or be taken for a part of it.
func (e *encoder) encodeInString(src []byte, atEOF bool) outcome {
	before, length := e.encoderState, len(e.out)
	e.sequence = outsideSequence
	c := e.encodeNext(src, atEOF)
	hasEscape := e.format.Units == nil && bytes.IndexByte(e.out[length:], syntax.ESC) >= 0
	if hasEscape || e.slots != before.slots || e.gl != before.gl {
		e.encoderState, e.out = before, e.out[:length]
		c.cause = faults.Unencodable
	}
	e.sequence = inControlString
	return c
}

// passControl passes on r if it is ESC, SO or SI, and reports whether it did.
func (e *encoder) passControl(r rune) bool {
	if r != rune(syntax.ESC) && r != rune(syntax.SO) && r != rune(syntax.SI) {
		return false
	}
	e.putPassed(byte(r))
	if r == rune(syntax.ESC) {
		e.sequence = afterEscape
	}
	return true
}

// putPassed returns to the primary set, and writes a byte of ASCII.
func (e *encoder) putPassed(b byte) {
	if e.format.Units != nil {
		e.putUnit(rune(b))
		return
	}
	e.begin()
	e.invokePrimary()
	e.out = append(e.out, b)
}
