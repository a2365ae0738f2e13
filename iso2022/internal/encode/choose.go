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

// This file chooses the set in which a character is written.

// lookahead is how many of the following characters the encoder examines when several sets have a character.
const lookahead = 32

// choose returns the set in which to write r, or nil if no set has r. It prefers a set that is already invoked, and
// then a set that is already designated. Otherwise it takes the set that can write the most of rest, which is the
// text after r. wait says that more text is needed to decide.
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

// longestLasting returns the set among e.candidates that can write the most of rest, up to the next control or
// lookahead characters. Of equally good sets it returns the first.
func (e *encoder) longestLasting(rest []byte, atEOF bool) (chosen *placedSet, wait bool) {
	alive := e.candidates
	for left := lookahead; left > 0; left-- {
		chosen = alive[0]
		if len(alive) == 1 {
			return chosen, false
		}
		if len(alive) == 2 {
			passesASCII := e.primary.table.Kind == table.ASCII && e.format.Delimiters == "" &&
				alive[0].Slot != format.G0 && alive[1].Slot != format.G0
			chars, n := skipShared(alive[0], alive[1], rest, left-1, passesASCII)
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
		// A set outside G0 stays designated while characters of the primary set are written, so those characters do
		// not rule it out.
		inPrimary := r == ' ' || (e.primary.index.Find(r) != 0 && e.codeIn(e.primary, r) != 0)
		kept := alive[:0]
		for _, placed := range alive {
			staysDesignated := inPrimary && placed.Slot != format.G0
			if staysDesignated || placed.hasWide(r) || e.codeIn(placed, r) != 0 || placed.index.EndsCluster(r) {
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

// skipShared passes quickly over the characters at the start of text that the two-byte sets a and b both have,
// because those characters cannot decide between the sets. It also passes over printable ASCII if passesASCII is
// set. It returns the number of characters, which is no more than most, and the number of their bytes.
func skipShared(a, b *placedSet, text []byte, most int, passesASCII bool) (chars, n int) {
	first, second := a.index.Wide, b.index.Wide
	if first == nil || second == nil || a.Designation == "" || b.Designation == "" {
		return 0, 0
	}
	for ; chars < most && n+4 <= len(text); chars++ {
		// x has the next four bytes. If they start with a three-byte character of UTF-8, which the mask tests, r is
		// that character.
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

// encodeCluster writes the longest cluster at the start of src. A cluster is a cell of a set whose text has several
// code points. If src starts with no cluster, the outcome is zero.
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
			case n == len(c.Text) && (n > len(best.Text) || (n == len(best.Text) && e.invoked(placed))):
				chosen, best = placed, c
			}
		}
	}
	if chosen != nil {
		e.putCode(chosen, best.Code)
	}
	return outcome{n: len(best.Text)}
}

// codeIn returns the code with which a set can write r in the current state, or 0 if the set cannot. A mark alone
// does not count.
func (e *encoder) codeIn(placed *placedSet, r rune) reverse.Code {
	code := placed.index.Find(r)
	switch {
	case code == 0:
	case code&reverse.IsMark != 0, code&reverse.IsComposed != 0 && e.format.MarksFirst:
		return 0
	case code&reverse.IsComposed != 0:
		// The mark comes from this set and the base from the primary set, so both sets must be readable at once.
		base := rune(code & 0x7F)
		hasBase := e.primary.index.Find(base) == reverse.Code(base) ||
			(base == ' ' && !e.primary.table.Size.Holds(' '))
		if placed.Via == format.ViaGL || placed.Slot == e.primary.Slot || !hasBase {
			return 0
		}
	case placed.half == 0 && placed.table.Width == 1 && e.format.IsDelimiter(byte(code)):
		return 0 // The character's byte would be read as a delimiter.
	case r < utf8.RuneSelf && placed.table.Width > 1 && placed != e.primary && e.primary.index.Find(r) != 0:
		return 0 // ASCII is written from the primary set, even if a multi-byte set has it too.
	}
	if code != 0 && placed.Designation == "" && !e.designated(placed) {
		return 0
	}
	return code
}

// hasWide is a quick test for the commonest case in which codeIn finds r: the set has two bytes for each character,
// and may be designated. If hasWide is false, the set may still have r.
func (p *placedSet) hasWide(r rune) bool {
	return uint32(r) <= 0xFFFF && p.index.Wide != nil && p.index.Wide[r] != 0 && p.Designation != ""
}

// designated reports whether a set needs no designation.
func (e *encoder) designated(placed *placedSet) bool {
	return placed.Via == format.ViaByteShift || e.slots[placed.Slot] == placed.table
}

// invoked reports whether a set needs no designation and no locking shift.
func (e *encoder) invoked(placed *placedSet) bool {
	return e.designated(placed) &&
		(placed.Via != format.ViaGL || placed.Slot == e.gl) &&
		(placed.Via != format.ViaGR || placed.Slot == e.gr)
}
