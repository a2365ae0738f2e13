package iso2022

import (
	"slices"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// writtenFormat returns the format that p's encoder writes. That is p's own, changed where
// Options.Initial has filled a slot in a way that the encoder cannot undo by a designation.
func (p *Profile) writtenFormat() *format {
	f := new(*p.highSide())
	f.writes = slices.Clone(f.writes)
	f.passesEscapes = p.passesEscapes
	for slot, set := range p.options.Initial {
		if set == nil || set == f.initial[slot] || p.locale != nil && slot != int(G0) {
			continue
		}
		// The bytes after an ESC that is passed on, and those after SO, would be read from other sets than the text's.
		f.passesEscapes = false
		for i := range f.writes {
			if w := &f.writes[i]; w.slot == Slot(slot) && p.isStuckInSlot(w) {
				w.set, w.designation, f.initial[slot] = set, "", set
			}
		}
	}
	// With a set in GR, high bytes are no longer UTF-8 unless an escape sequence says so.
	if f.writesUTF8 && p.startView.right != &table.OfUTF8 {
		f.writesUTF8, f.utf8Segments = false, true
	}
	return f
}

// isStuckInSlot reports whether w can use only the set that its slot starts with.
func (p *Profile) isStuckInSlot(w *placement) bool {
	if w.via == viaByteShift {
		return p.selectedSets == nil // A selected set does not come from a slot.
	}
	return w.designation == "" || p.noExtension && w.designation[0] == syntax.ESC
}

// asUnit returns the code unit that a decoder reads as r. Even in UTF-16 a decoder reads
// the codes of ASCII through G0, which Options.Initial may have filled with another set.
func (e *encoder) asUnit(r rune) (unit rune, ok bool) {
	primary := e.primary.table
	switch {
	case !e.format.passesEscapes && (r == rune(syntax.ESC) || r == rune(syntax.SO) || r == rune(syntax.SI)):
		return 0, false
	case primary.Kind == table.ASCII || r >= utf8.RuneSelf || !primary.Size.Holds(byte(r)):
		return r, true
	case primary.Width > 1:
		return 0, false
	}
	code := e.code(e.primary, r)
	return rune(code), code != 0
}
