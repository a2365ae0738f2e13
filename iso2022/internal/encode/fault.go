package encode

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/faults"
)

// Fault describes a character that an encoder cannot write. When Transform returns a Fault as its error, the Fault
// is valid only until the next call.
type Fault struct {
	Cause  faults.Cause // Unencodable, or InvalidByte for text that is not UTF-8
	Offset int64        // where the character starts in the text
	Bytes  []byte       // the character's bytes in the text
	Char   rune         // the character
	// Replacement is the byte that may be written in place of the character, or 0 for SUB.
	Replacement byte
}

// Error returns a short message. Users see the longer message of iso2022.Error.
func (f *Fault) Error() string {
	return "offset " + strconv.FormatInt(f.Offset, 10) + ": cannot write " + strconv.Quote(string(f.Bytes))
}

// refuse deals with the character at the start of src, which cannot be written. With OmitFaults, it reports the
// fault and returns nil. Otherwise it returns the fault, but only once the output is in the start state, in which
// the caller can write a replacement. If bytes must first be written to reach that state, refuse returns nil, and
// is called again afterwards.
func (e *encoder) refuse(c outcome, src []byte) error {
	o := &e.options
	if !o.OmitFaults {
		e.begin()
		e.returnToStart()
		if len(e.out) > 0 {
			return nil
		}
	}
	e.describeFault(c, src)
	if !o.OmitFaults {
		e.refused = refusal{length: c.n, inputLength: len(src)}
		copy(e.refused.start[:], src)
		return &e.fault
	}
	e.report()
	return nil
}

// describeFault fills in e.fault for the refused character at the start of src.
func (e *encoder) describeFault(c outcome, src []byte) {
	r, _ := utf8.DecodeRune(src)
	e.fault = Fault{Cause: c.cause, Offset: e.offset, Bytes: src[:c.n], Char: r}
	if units := e.format.Units; units != nil {
		sub, _ := units.Write(e.char[:0], rune(controls.SUB))
		e.fault.Replacement = sub[0] // Only the one-byte encodings lack any character, so one byte is enough.
	} else if e.format.BarsControl(byte(controls.SUB)) {
		e.fault.Replacement = '?'
		if e.primary.table.Width > 1 {
			e.fault.Replacement = ' '
		}
	}
}

// report passes e.fault to Options.OnFault, if that is set.
func (e *encoder) report() {
	if onFault := e.options.OnFault; onFault != nil {
		onFault(&e.fault)
	}
}

// refusal describes the input at which the latest call of Transform stopped with an error. The Transformer
// interface does not say whether the caller then tries again or skips the character, but the encoder must know in
// order to keep its offsets right.
type refusal struct {
	length      int      // the length of the refused character, or 0 if there is none
	inputLength int      // the length of the input, from that character on
	start       [16]byte // the first bytes of that input
}

// skippedBefore returns how many bytes the caller has skipped before src, and forgets the refusal. If src
// starts with the same bytes as the refused input, the caller is trying again, unless src is shorter by exactly
// the refused character.
func (r *refusal) skippedBefore(src []byte) int {
	skipped, compared := r.length, min(len(src), r.inputLength, len(r.start))
	switch {
	case skipped == 0 || len(src) == r.inputLength-r.length:
	case len(src) == 0:
		return 0 // An empty call shows nothing yet.
	case bytes.Equal(src[:compared], r.start[:compared]):
		skipped = 0
	}
	r.length = 0
	return skipped
}
