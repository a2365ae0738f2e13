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

// lookahead is how many characters the encoder weighs when several sets would do.
const lookahead = 32

// choose returns the set for r, or nil. It stays with a set that is at hand;
// otherwise it takes the one that lasts longest into rest.
func (e *encoder) choose(r rune, rest []byte, atEOF bool) (chosen *placedSet, wait bool) {
	if r >= utf8.RuneSelf && e.last != nil && e.invoked(e.last) && e.codeIn(e.last, r) != 0 {
		return e.last, false
	}
	e.candidates = e.candidates[:0]
	for i := range e.placedSets {
		placed := &e.placedSets[i]
		switch {
		case !placed.hasWide(r) && (placed.index.Find(r) == 0 || e.codeIn(placed, r) == 0):
			continue
		case e.invoked(placed):
			return placed, false
		case chosen == nil && e.designated(placed):
			chosen = placed
		}
		e.candidates = append(e.candidates, placed)
	}
	switch {
	case chosen != nil || len(e.candidates) == 0:
		return chosen, false
	case r < utf8.RuneSelf && e.candidates[0] == e.primary:
		return e.primary, false
	}
	return e.longestLasting(rest, atEOF)
}

func (e *encoder) longestLasting(rest []byte, atEOF bool) (chosen *placedSet, wait bool) {
	alive := e.candidates
	for left := lookahead; left > 0; left-- {
		chosen = alive[0]
		if len(alive) == 1 {
			return chosen, false
		}
		if len(alive) == 2 {
			chars, n := skipShared(alive[0], alive[1], rest, left-1, e.primary.table.Kind == table.ASCII && e.format.Delimiters == "" && alive[0].Slot != format.G0 && alive[1].Slot != format.G0)
			left, rest = left-chars, rest[n:]
		}
		r, n := utf8.DecodeRune(rest)
		if r == utf8.RuneError && !utf8.FullRune(rest) {
			return chosen, !atEOF
		}
		rest = rest[n:]
		if syntax.IsControl(r) {
			return chosen, false
		}
		// A set outside G0 stays designated while the primary set's characters go by.
		inPrimary := r == ' ' || e.primary.index.Find(r) != 0 && e.codeIn(e.primary, r) != 0
		kept := alive[:0]
		for _, placed := range alive {
			if inPrimary && placed.Slot != format.G0 || placed.hasWide(r) || e.codeIn(placed, r) != 0 || placed.index.EndsCluster(r) {
				kept = append(kept, placed)
			}
		}
		alive = kept
		if len(alive) == 0 {
			return chosen, false
		}
	}
	return alive[0], false
}

// skipShared passes quickly over at most so many characters that two wide sets share, and over ASCII if asked. They decide nothing.
func skipShared(a, b *placedSet, text []byte, most int, passesASCII bool) (chars, n int) {
	first, second := a.index.Wide, b.index.Wide
	if first == nil || second == nil || a.Designation == "" || b.Designation == "" {
		return 0, 0
	}
	for ; chars < most && n+4 <= len(text); chars++ {
		x := binary.LittleEndian.Uint32(text[n:])
		switch r := uint16(x<<12 | x>>2&0xFC0 | x>>16&0x3F); {
		case passesASCII && kernel.Prints(byte(x)):
			n++
		case x&0xC0C0F0 == 0x8080E0 && first[r] != 0 && second[r] != 0:
			n += 3
		default:
			return chars, n
		}
	}
	return chars, n
}

// encodeCluster writes a cell of several code points. It returns no length if
// none starts src.
func (e *encoder) encodeCluster(src []byte, atEOF bool) outcome {
	var chosen *placedSet
	var best reverse.Cluster
	for i := range e.placedSets {
		placed := &e.placedSets[i]
		for _, c := range placed.index.Clusters {
			n := min(len(src), len(c.Text))
			switch {
			case c.Text[0] != src[0] || c.Text[:n] != string(src[:n]):
			case n < len(c.Text) && !atEOF:
				return outcome{n: table.NeedMore}
			case n == len(c.Text) && (n > len(best.Text) || n == len(best.Text) && e.invoked(placed)):
				chosen, best = placed, c
			}
		}
	}
	if chosen != nil {
		e.putCode(chosen, best.Code)
	}
	return outcome{n: len(best.Text)}
}

// code returns how a set has r as a character of its own, or 0.
func (e *encoder) codeIn(placed *placedSet, r rune) reverse.Code {
	code := placed.index.Find(r)
	switch {
	case code == 0:
	case code&reverse.IsMark != 0, code&reverse.IsComposed != 0 && e.format.MarksFirst:
		return 0
	case code&reverse.IsComposed != 0:
		base := rune(code & 0x7F)
		hasBase := e.primary.index.Find(base) == reverse.Code(base) || base == ' ' && !e.primary.table.Size.Holds(' ')
		if placed.Via == format.ViaGL || placed.Slot == e.primary.Slot || !hasBase {
			return 0
		}
	case placed.half == 0 && placed.table.Width == 1 && e.format.IsDelimiter(byte(code)):
		return 0 // its byte would be read as a delimiter
	case r < utf8.RuneSelf && placed.table.Width > 1 && placed != e.primary && e.primary.index.Find(r) != 0:
		return 0
	}
	if code != 0 && placed.Designation == "" && !e.designated(placed) {
		return 0
	}
	return code
}

// hasWide is a quick yes for the commonest case of code: a two-byte set that may be designated.
func (p *placedSet) hasWide(r rune) bool {
	return uint32(r) <= 0xFFFF && p.index.Wide != nil && p.index.Wide[r] != 0 && p.Designation != ""
}

func (e *encoder) designated(placed *placedSet) bool {
	return placed.Via == format.ViaByteShift || e.slots[placed.Slot] == placed.table
}

// invoked reports whether a set needs no designation and no locking shift.
func (e *encoder) invoked(placed *placedSet) bool {
	return e.designated(placed) && (placed.Via != format.ViaGL || placed.Slot == e.gl) && (placed.Via != format.ViaGR || placed.Slot == e.gr)
}
