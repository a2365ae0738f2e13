package encode

import (
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/reverse"
	"example.com/iso2022/iso2022/internal/syntax"
)

// This file writes a character once its set is chosen, together with the designations and shifts that the set needs.

// begin writes the format's header, if it has one, the first time that it is called. Call begin before writing
// anything else.
func (e *encoder) begin() {
	if e.started {
		return
	}
	e.started = true
	for i := range e.placedSets {
		if placed := &e.placedSets[i]; placed.Designation != "" && placed.Designation == e.format.Header {
			e.designate(placed)
		}
	}
}

// put writes r from a set that has it.
func (e *encoder) put(placed *placedSet, r rune) {
	e.putCode(placed, e.codeIn(placed, r))
	if r >= utf8.RuneSelf {
		e.last = placed
	}
}

// putCode writes the character that has this code in a set. A composed code is written as a mark from that set and
// a base from the primary set.
func (e *encoder) putCode(placed *placedSet, code reverse.Code) {
	e.begin()
	if code&reverse.IsComposed != 0 {
		e.invokePrimary()
		e.invoke(placed)
		e.out = append(append(e.out, placed.Prefix...), byte(code>>8)&0x7F|placed.half, byte(code))
		return
	}
	e.invoke(placed)
	e.out = append(e.out, placed.Prefix...)
	for shift := 8 * (placed.table.Width - 1); shift >= 0; shift -= 8 {
		e.out = append(e.out, byte(code>>shift)&0x7F|placed.half)
	}
}

// putSpace writes SPACE, after a return to the primary set if SPACE needs one.
func (e *encoder) putSpace() {
	e.begin()
	if !e.glAllowsSpace() {
		e.invokePrimary()
	}
	e.out = append(e.out, ' ')
}

// putPrimary invokes the primary set, and then writes text as it is.
func (e *encoder) putPrimary(text string) {
	e.begin()
	e.invokePrimary()
	e.out = append(e.out, text...)
}

// glAllowsSpace reports whether SPACE and controls may be written without a return to the primary set.
func (e *encoder) glAllowsSpace() bool {
	t := e.slots[e.gl]
	return !t.StandsAlone && !e.inUTF8Segment && e.gl == e.primary.Slot && t.Width == 1 && !t.Size.Holds(' ')
}

// lockingShifts has the shift that invokes each slot: first into GL, and then into GR.
var lockingShifts = [2][4]string{{"\x0f", "\x0e", "\x1bn", "\x1bo"}, {"", "\x1b~", "\x1b}", "\x1b|"}}

// invoke writes whichever designation and locking shift are needed before a character of a set.
func (e *encoder) invoke(placed *placedSet) {
	if e.inUTF8Segment {
		e.out, e.inUTF8Segment = append(e.out, syntax.StandardReturn...), false
	}
	if e.format.OneSetAtATime && placed.Via == format.ViaGR {
		if e.slots[format.G0].Width > 1 {
			e.invokePrimary()
		}
		if e.g0WasLatest && [2]*graphicsets.Set{e.slots[format.G0].Set, placed.Set} != e.format.Pair {
			e.designate(placed)
		}
	}
	if !e.designated(placed) {
		// SI comes first in two cases. glibc heeds a new designation to G1 only from the next SO on. And with
		// NoEmptySegment, a designation to G0 must come directly before its characters.
		if e.gl == format.G1 && (placed.Slot == format.G1 || (placed.Slot == format.G0 && e.format.NoEmptySegment)) {
			e.out, e.gl = append(e.out, syntax.SI), format.G0
		}
		e.designate(placed)
	}
	switch {
	case placed.Via == format.ViaGL && e.gl != placed.Slot:
		e.out, e.gl = append(e.out, lockingShifts[0][placed.Slot]...), placed.Slot
	case placed.Via == format.ViaGR && e.gr != placed.Slot:
		e.out, e.gr = append(e.out, lockingShifts[1][placed.Slot]...), placed.Slot
	}
}

// invokePrimary writes whatever is needed to return to the primary set.
func (e *encoder) invokePrimary() { e.invoke(e.primary) }

// designate writes the designation of a set, if the set has one.
func (e *encoder) designate(placed *placedSet) {
	escape := placed.Designation
	if placed.Slot == format.G0 {
		if placed == e.primary && e.leave != "" {
			escape = e.leave
		}
		e.leave = placed.Leave
	}
	if escape != "" {
		e.out = append(e.out, escape...)
		e.slots[placed.Slot], e.g0WasLatest = placed.table, placed.Slot == format.G0
	}
}

// returnToStart invokes the primary set. In a format whose state resets, it also brings back the
// set that G1 starts with.
func (e *encoder) returnToStart() {
	e.begin()
	e.finishDialect()
	e.invokePrimary()
	e.owedMark = nil
	if e.format.Resets() && !e.format.ResetShiftOnly {
		e.restoreG1()
	}
}

// finishDialect writes the part of a character that the dialect holds back, if there is any.
func (e *encoder) finishDialect() {
	if dialect, ok := e.format.WritingDialect.(format.FinishingDialect); ok {
		dialect.Finish(dialectWriter{e})
	}
}

// restoreG1 brings back the set that G1 starts with.
func (e *encoder) restoreG1() {
	for i := range e.placedSets {
		placed := &e.placedSets[i]
		if placed.Slot == format.G1 && placed.table == e.start[format.G1] && !e.designated(placed) {
			e.designate(placed)
		}
	}
	e.slots[format.G1] = e.start[format.G1]
}
