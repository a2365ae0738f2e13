package syntax

import "example.com/iso2022/graphicsets"

// Designation is a designating escape sequence in its parts.
type Designation struct {
	Slot  uint8 // 0 to 3, for G0 to G3
	Size  graphicsets.Size
	Final []byte // with the intermediates that belong to the set's name
	// Irregular marks spellings that ECMA-35 does not have: a 96-set in G0, as
	// Emacs writes, and ESC $ F with F beyond @, A and B.
	Irregular bool
}

// IsEmptySet reports whether d takes away the set in its slot.
func (d Designation) IsEmptySet() bool { return string(d.Final) == "~" }

// The byte that names the slot is one of these plus the slot's number.
const designator94, designator96 = '(', ','

// ParseDesignation reads the bytes after ESC of a whole escape sequence, and
// reports whether it is a designation (ECMA-35, 14.3).
func ParseDesignation(body []byte) (d Designation, ok bool) {
	multi := body[0] == '$'
	if multi {
		d.Size, body = graphicsets.Multi94, body[1:]
	}
	if body[0] < designator94 || body[0] > designator96+3 {
		d.Final, d.Irregular = body, !hasShortForm(string(body))
		return d, multi
	}
	d.Slot, d.Final = body[0]&3, body[1:]
	if body[0] >= designator96 {
		d.Size++ // each 96 size follows its 94 size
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

// hasShortForm reports whether a multi-byte set goes to G0 with no designator.
func hasShortForm(final string) bool { return final == "@" || final == "A" || final == "B" }
