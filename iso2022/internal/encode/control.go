package encode

import (
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

func (e *encoder) encodeControl(r rune) bool {
	f, b := e.format, byte(r)
	own := f.ControlWithText(b)
	switch {
	case own != nil:
		b = byte(own.Code)
	case f.OwnControlOf(b) != nil || f.OwnSingleShift(b) != format.G0:
		return false
	case (b == syntax.SO || b == syntax.SI) && !e.format.PassesEscapes || f.BarsControl(b):
		return false
	case b < 0x80:
	case f.NoC1:
		return false
	case e.coding != nil:
		return e.coding == &table.OfUTF8 && e.encodeOutsideSets(r)
	case f.High != format.C1Inert || f.BytesShiftSingly && (b == syntax.SS2 || b == syntax.SS3) && f.Initial[format.G2+format.Slot(b-syntax.SS2)] != nil:
		return false
	}
	e.begin()
	switch {
	case f.ResetAt.Has(b) && !f.ResetShiftOnly:
		e.returnToStart()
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

func (e *encoder) endLine() {
	for _, slot := range e.format.PerLine {
		e.slots[slot] = nil
	}
}

// encodeSequence passes on a control sequence, which changes no set.
func (e *encoder) encodeSequence(src []byte, atEOF bool) outcome {
	refused := outcome{n: 1, cause: faults.Unencodable}
	if e.format.NoFunctions || len(src) > 1 && src[1] != '[' {
		return refused
	}
	n, how := syntax.Scan(src)
	if how == syntax.CutOff && !atEOF {
		return outcome{n: table.NeedMore}
	}
	// A terminal's reset or restore could undo a designation that Options.Initial made necessary.
	if how != syntax.Whole || !syntax.WellFormed(src[2:n]) || e.slots != e.start && e.forTerminal && syntax.MayChangeSets(src[n-1]) {
		return refused
	}
	e.begin()
	e.out = append(e.out, src[:n]...)
	return outcome{n: n}
}
