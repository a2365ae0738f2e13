package encode

import (
	"encoding/binary"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/kernel"
	"example.com/iso2022/iso2022/internal/reverse"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file has the run writer, which is the fast path for text that alternates between ASCII and one other set.

// mayWriteRuns reports whether the run writer suits the format. It does if the primary set is ASCII, and no rule of
// the format needs to see each character.
func (p *Plan) mayWriteRuns() bool {
	f := p.format
	seesEachCharacter := f.C1Text != nil || p.hasClusters || f.MarksFirst || f.Units != nil ||
		f.WritingDialect != nil || (f.OneSetAtATime && p.primary.Designation != "")
	return !seesEachCharacter && p.primary == &p.placedSets[0] && p.primary.table.Kind == table.ASCII
}

// hasLongRuns reports whether the run writer is faster for the format than the transducer. That is so if the main
// set, which is the first after the primary set, has two bytes for each character and needs no shift. It is also so
// if such a set is chosen anew on each line, because that choice looks ahead and cannot be learnt.
func (p *Plan) hasLongRuns() bool {
	if len(p.placedSets) < 2 || !p.writesRuns {
		return false
	}
	main := &p.placedSets[1]
	return main.table.Width == 2 && (main.Slot == format.G0 || main.Via == format.ViaGR || p.format.PerLine != nil)
}

// writeRuns writes runs of text that alternate between ASCII and the set that was used last. It does only what
// encodeNext would do, and stops wherever encodeNext has something to decide.
func (e *encoder) writeRuns(dst, src []byte) (nDst, nSrc int) {
	if !e.started || e.inUTF8Segment || !e.writesRuns || e.sequence != outsideSequence {
		return 0, 0
	}
	for nSrc < len(src) {
		var d, s int
		if src[nSrc] < utf8.RuneSelf {
			d, s = e.writeASCIIRun(dst[nDst:], src[nSrc:])
		} else {
			d, s = e.writeLastSetRun(dst[nDst:], src[nSrc:])
		}
		if s == 0 {
			break
		}
		nDst, nSrc = nDst+d, nSrc+s
	}
	e.offset += int64(nSrc)
	return nDst, nSrc
}

// writeASCIIRun returns to the primary set, and writes the printable ASCII and the format
// effectors at the start of src.
func (e *encoder) writeASCIIRun(dst, src []byte) (nDst, nSrc int) {
	f := e.format
	// In such a format, an ASCII character or a format effector does no more than return to the
	// primary set, or end a line.
	asciiIsInert := f.RestartAt == 0 && f.BarredControls == 0 && f.Controls == nil && f.Delimiters == "" &&
		(f.ResetAt == 0 || f.ResetShiftOnly)
	if !asciiIsInert || !kernel.IsPlain(src[0]) || len(dst) <= len(e.primary.Designation)+1 {
		return 0, 0
	}
	switch {
	case e.invoked(e.primary):
	case e.primary.Slot != format.G0 || e.slots[e.gl].Width == 1:
		return 0, 0
	case e.gl == format.G0:
		nDst = e.putDesignation(dst, e.primary)
	case e.designated(e.primary):
		dst[0] = syntax.SI
		nDst = 1
		e.gl = format.G0
	default:
		return 0, 0
	}
	if f.PerLine == nil {
		n := kernel.CopyPlain(dst[nDst:], src)
		return nDst + n, n
	}
	for {
		n := kernel.CopyPrintable(dst[nDst:], src[nSrc:])
		nDst, nSrc = nDst+n, nSrc+n
		if nSrc == len(src) || nDst == len(dst) || !kernel.IsFormatEffector(src[nSrc]) {
			return nDst, nSrc
		}
		dst[nDst] = src[nSrc]
		if src[nSrc] == '\n' {
			e.endLine()
		}
		nDst, nSrc = nDst+1, nSrc+1
	}
}

// writeLastSetRun writes the characters at the start of src that the set e.last has. If that set is not invoked, it
// first designates or invokes the set, provided that the plain path would surely choose it.
func (e *encoder) writeLastSetRun(dst, src []byte) (nDst, nSrc int) {
	placed := e.last
	if placed == nil || placed.Prefix != "" || placed.table.Width > 2 || placed.table.Composed != nil ||
		(placed.half == 0 && placed.table.Width == 1) {
		return 0, 0
	}
	if !e.invoked(placed) {
		const room = 8 // enough for a designation and one character
		r, n := utf8.DecodeRune(src)
		switch {
		case e.gl != format.G0 || len(dst) < room || n == 1:
			return 0, 0
		case placed.Slot == format.G0 && e.isOnlySetFor(placed, r, false):
			nDst = e.putDesignation(dst, placed)
		case placed.Slot == format.G1 && placed.Via == format.ViaGL &&
			e.designated(placed) && e.isOnlySetFor(placed, r, true):
			dst[0] = syntax.SO
			nDst = 1
			e.gl = format.G1
		default:
			return 0, 0
		}
	}
	d, s := encodeRun(dst[nDst:], src, placed.index, placed.table.Width, placed.half)
	return nDst + d, s
}

// isOnlySetFor reports whether placed is the only set that has r. If inSlots is set, only the sets that are already
// designated count.
func (e *encoder) isOnlySetFor(placed *placedSet, r rune, inSlots bool) bool {
	for i := range e.placedSets {
		if other := &e.placedSets[i]; other != placed && (!inSlots || e.designated(other)) && other.index.Find(r) != 0 {
			return false
		}
	}
	code := placed.index.Find(r)
	return code != 0 && code&reverse.IsMark == 0
}

// putDesignation writes the designation of a set to dst, which must have room, and returns its length.
func (e *encoder) putDesignation(dst []byte, placed *placedSet) int {
	e.slots[placed.Slot] = placed.table
	for i := range len(placed.Designation) { // For so few bytes, a loop is faster than copy.
		dst[i] = placed.Designation[i]
	}
	return len(placed.Designation)
}

// encodeRun writes the characters beyond ASCII at the start of src, for as long as a one-byte or two-byte set has
// them. half is 0x80 for a set in GR, and 0 for a set in GL.
func encodeRun(dst, src []byte, index *reverse.Index, width int, half byte) (nDst, nSrc int) {
	if width == 2 {
		nDst, nSrc = encodeWideRun(dst, src, index.Wide, half)
	}
	for nSrc < len(src) && nDst+2 <= len(dst) && src[nSrc] >= utf8.RuneSelf {
		r, n := utf8.DecodeRune(src[nSrc:])
		code := index.Find(r)
		if n == 1 || code == 0 || code&reverse.IsMark != 0 {
			break
		}
		dst[nDst] = byte(code>>8) | half
		dst[nDst+width-1] = byte(code) | half
		nDst, nSrc = nDst+width, nSrc+n
	}
	return nDst, nSrc
}

// encodeWideRun is the part of encodeRun that turns three bytes of UTF-8 into a two-byte code, which covers nearly
// all Chinese, Japanese and Korean text.
func encodeWideRun(dst, src []byte, codes *reverse.WideCodes, half byte) (nDst, nSrc int) {
	halves := uint16(half) * 0x0101
	for room := min((len(src)-1)/3, len(dst)/2); room > 0; room-- {
		// x has the next four bytes. The index decodes the first three as UTF-8, and the mask tests that they are
		// one character.
		x := binary.LittleEndian.Uint32(src[nSrc : nSrc+4 : nSrc+4])
		code := codes[uint16(x<<12|x>>2&0xFC0|x>>16&0x3F)]
		if x&0xC0C0F0 != 0x8080E0 || code == 0 {
			break
		}
		binary.BigEndian.PutUint16(dst[nDst:nDst+2:nDst+2], code|halves)
		nDst, nSrc = nDst+2, nSrc+3
	}
	return nDst, nSrc
}
