package syntax

import "example.com/iso2022/graphicsets"

// Designation has the parts of an escape sequence that designates a set.
type Designation struct {
	Slot  uint8 // 0 to 3, for G0 to G3
	Size  graphicsets.Size
	Final []byte // the final byte, after any intermediate bytes that belong to the set's name
	// Irregular marks a spelling that ECMA-35 does not have. That is either a 96-set in G0, as Emacs writes it, or
	// ESC $ F with a final F other than @, A and B.
	Irregular bool
}

// IsEmptySet reports whether d designates the empty set, which leaves the slot with no set.
func (d Designation) IsEmptySet() bool { return string(d.Final) == "~" }

// A designator is the intermediate byte that gives a set's size and slot. It is one of these two bytes plus the
// number of the slot.
const designator94, designator96 = '(', ','

// ParseDesignation takes apart a whole escape sequence, and reports whether the sequence is a designation (ECMA-35,
// 14.3). body has the bytes after ESC.
func ParseDesignation(body []byte) (d Designation, ok bool) {
	multi := body[0] == '$'
	if multi {
		d.Size, body = graphicsets.Multi94, body[1:]
	}
	if body[0] < designator94 || body[0] > designator96+3 {
		// With no designator, only ESC $ F designates, and its slot is G0.
		d.Final, d.Irregular = body, !hasShortForm(string(body))
		return d, multi
	}
	d.Slot, d.Final = body[0]&3, body[1:]
	if body[0] >= designator96 {
		d.Size++ // Each size of 96 follows the matching size of 94.
		d.Irregular = d.Slot == 0
	}
	return d, true
}

// Designate returns the escape sequence that puts set into a slot.
func Designate(set *graphicsets.Set, slot uint8) string {
	size, final := set.Size(), set.Final()
	designator := designator94 + rune(slot)
	if size == graphicsets.Size96 || size == graphicsets.Multi96 {
		designator = designator96 + rune(slot)
	}
	switch {
	case size < graphicsets.Multi94:
		return "\x1b" + string(designator) + final
	case designator == designator94 && hasShortForm(final):
		return "\x1b$" + final
	}
	return "\x1b$" + string(designator) + final
}

// hasShortForm reports whether the multi-byte set with this final is designated to G0 with no designator, as ESC $ F.
func hasShortForm(final string) bool { return final == "@" || final == "A" || final == "B" }
