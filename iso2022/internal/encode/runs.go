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

// mayWriteRuns reports whether nothing in the format needs to see each character.
func (p *Plan) mayWriteRuns() bool {
	f := p.format
	return f.C1Text == nil && !p.hasClusters && !f.MarksFirst && f.Units == nil && f.WritingDialect == nil &&
		!(f.OneSetAtATime && p.primary.Designation != "") && p.primary == &p.placedSets[0] && p.primary.table.Kind == table.ASCII
}

// hasLongRuns reports whether the format's main set is one that writeRuns writes sooner than memory could.
// So is one that is chosen anew on each line, since that choice looks ahead and cannot be learnt.
func (p *Plan) hasLongRuns() bool {
	if len(p.placedSets) < 2 || !p.writesRuns {
		return false
	}
	main := &p.placedSets[1]
	return main.table.Width == 2 && (main.Slot == format.G0 || main.Via == format.ViaGR || p.format.PerLine != nil)
}

// writeRuns writes runs that go between ASCII and the set last used. It does only
// what encodeNext would, and stops where that has anything to decide.
func (e *encoder) writeRuns(dst, src []byte) (nDst, nSrc int) {
	if !e.started || e.inUTF8Segment || !e.writesRuns {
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

func (e *encoder) writeASCIIRun(dst, src []byte) (nDst, nSrc int) {
	f := e.format
	// In these formats no ASCII character or format effector does more than return to the primary set, or end a line.
	asciiIsInert := f.BarredControls == 0 && f.Controls == nil && f.Delimiters == "" && (f.ResetAt == 0 || f.ResetShiftOnly)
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
		dst[0], nDst, e.gl = syntax.SI, 1, format.G0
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

func (e *encoder) writeLastSetRun(dst, src []byte) (nDst, nSrc int) {
	placed := e.last
	if placed == nil || placed.Prefix != "" || placed.table.Width > 2 || placed.table.Composed != nil ||
		placed.half == 0 && placed.table.Width == 1 {
		return 0, 0
	}
	if !e.invoked(placed) {
		const room = 8
		r, n := utf8.DecodeRune(src)
		switch {
		case e.gl != format.G0 || len(dst) < room || n == 1:
			return 0, 0
		case placed.Slot == format.G0 && e.isOnlySetFor(placed, r, false):
			nDst = e.putDesignation(dst, placed)
		case placed.Slot == format.G1 && placed.Via == format.ViaGL && e.designated(placed) && e.isOnlySetFor(placed, r, true):
			dst[0], nDst, e.gl = syntax.SO, 1, format.G1
		default:
			return 0, 0
		}
	}
	d, s := encodeRun(dst[nDst:], src, placed.index, placed.table.Width, placed.half)
	return nDst + d, s
}

// isOnlySetFor reports whether no other set has r, or with inSlots no other that is designated.
func (e *encoder) isOnlySetFor(placed *placedSet, r rune, inSlots bool) bool {
	for i := range e.placedSets {
		if other := &e.placedSets[i]; other != placed && (!inSlots || e.designated(other)) && other.index.Find(r) != 0 {
			return false
		}
	}
	code := placed.index.Find(r)
	return code != 0 && code&reverse.IsMark == 0
}

func (e *encoder) putDesignation(dst []byte, placed *placedSet) int {
	e.slots[placed.Slot] = placed.table
	for i := range len(placed.Designation) { // too short for copy to pay
		dst[i] = placed.Designation[i]
	}
	return len(placed.Designation)
}

// encodeRun writes characters beyond ASCII from a one- or two-byte set.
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

// encodeWideRun turns three bytes of UTF-8 into two, as for nearly all of CJK.
func encodeWideRun(dst, src []byte, codes *reverse.WideCodes, half byte) (nDst, nSrc int) {
	halves := uint16(half) * 0x0101
	for room := min((len(src)-1)/3, len(dst)/2); room > 0; room-- {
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
