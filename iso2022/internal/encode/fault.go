package encode

import (
	"bytes"
	"strconv"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/faults"
)

// Fault is a character that an encoder cannot write. As an error of Transform, it is borrowed until the next call.
type Fault struct {
	Cause  faults.Cause // Unencodable, or InvalidByte for text that is not UTF-8
	Offset int64
	Bytes  []byte
	Char   rune
	// Replacement is the byte that may be written in place of the character, or 0 for SUB.
	Replacement byte
}

func (f *Fault) Error() string {
	return "offset " + strconv.FormatInt(f.Offset, 10) + ": cannot write " + strconv.Quote(string(f.Bytes))
}

// refuse deals with a character that cannot be written. Before it returns the
// error it needs the start state, in which the caller can write a replacement.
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

// describe fills in e.fault.
func (e *encoder) describeFault(c outcome, src []byte) {
	r, _ := utf8.DecodeRune(src)
	e.fault = Fault{Cause: c.cause, Offset: e.offset, Bytes: src[:c.n], Char: r}
	if units := e.format.Units; units != nil {
		sub, _ := units.Write(e.char[:0], rune(controls.SUB))
		e.fault.Replacement = sub[0] // only the one-byte codes lack any character
	} else if e.format.BarsControl(byte(controls.SUB)) {
		e.fault.Replacement = '?'
		if e.primary.table.Width > 1 {
			e.fault.Replacement = ' '
		}
	}
}

func (e *encoder) report() {
	if onFault := e.options.OnFault; onFault != nil {
		onFault(&e.fault)
	}
}

// refusal describes the input at which the latest Transform call stopped with an error. The
// Transformer interface does not say whether the caller then tries again or skips the character.
type refusal struct {
	length      int // of the refused character, or 0 if there is none
	inputLength int // from that character on
	start       [16]byte
}

// skippedBefore returns how many bytes the caller has skipped before src, and forgets the refusal.
// Input that starts as before is a new try, unless it is shorter by exactly the refused character.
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
