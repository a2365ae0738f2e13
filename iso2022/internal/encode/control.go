package encode

import (
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file writes controls and control sequences. Any control that a decoder would take for a designation, a shift
// or a different control is refused.

// encodeControl writes the control r, and reports whether the format allows it.
func (e *encoder) encodeControl(r rune) bool {
	f, b := e.format, byte(r)
	own := f.ControlWithText(b)
	switch {
	case own != nil:
		b = byte(own.Code)
	case f.OwnControlOf(b) != nil || f.OwnSingleShift(b) != format.G0:
		return false
	case ((b == syntax.SO || b == syntax.SI) && !e.format.PassesEscapes) || f.BarsControl(b):
		return false
	case b < 0x80: // The remaining cases concern only C1 controls.
	case f.NoC1:
		return false
	case e.coding != nil:
		return e.coding == &table.OfUTF8 && e.encodeOutsideSets(r)
	case f.High != format.C1Inert:
		return false
	case f.BytesShiftSingly && (b == syntax.SS2 || b == syntax.SS3) &&
		f.Initial[format.G2+format.Slot(b-syntax.SS2)] != nil:
		return false
	}
	e.begin()
	if f.RestartAt.Has(b) {
		e.restartAfter(b)
		return true
	}
	switch {
	case (f.ResetAt.Has(b) && !f.ResetShiftOnly) || (b == 0 && f.Lists):
		e.returnToStart()
		e.restoreG1() // A reader that does not know of lists keeps its sets at NUL.
		e.slots, e.gr = e.start, e.startGR
	case format.LineEnds.Has(b) || !e.glAllowsSpace():
		e.invokePrimary()
	}
	e.out = append(e.out, b)
	if b == '\n' {
		e.endLine()
	}
	return true
}

// restartAfter writes a control at which the reader goes back to its start state. The next text then stands alone.
func (e *encoder) restartAfter(control byte) {
	e.returnToStart()
	e.restoreG1() // A reader that does not restart keeps its sets.
	e.out = append(e.out, control)
	e.encoderState = e.startState()
	e.started = e.format.Header == "" // A header must come again, and a byte-order mark must not.
}

// endLine forgets the designations that last only to the end of a line.
func (e *encoder) endLine() {
	for _, slot := range e.format.PerLine {
		e.slots[slot] = nil
	}
}

// encodeSequence passes on the control sequence that starts src with ESC, if the format allows control sequences.
// It refuses the ESC of anything else.
func (e *encoder) encodeSequence(src []byte, atEOF bool) outcome {
	refused := outcome{n: 1, cause: faults.Unencodable}
	if e.format.NoFunctions || (len(src) > 1 && src[1] != '[') {
		return refused
	}
	n, how := syntax.Scan(src)
	if how == syntax.CutOff && !atEOF {
		return outcome{n: table.NeedMore}
	}
	if how != syntax.Whole || !syntax.WellFormed(src[2:n]) {
		return refused
	}
	// Some sequences make a terminal reset or restore its sets, which would undo the designations that the encoder
	// has written.
	if e.slots != e.start && e.forTerminal && syntax.MayChangeSets(src[n-1]) {
		return refused
	}
	e.begin()
	e.out = append(e.out, src[:n]...)
	return outcome{n: n}
}
