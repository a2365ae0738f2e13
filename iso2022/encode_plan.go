package iso2022

import (
	"cmp"
	"slices"
	"sync"

	"golang.org/x/text/transform"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/reverse"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// plan is a format made ready for writing. It never changes, so the encoders of all goroutines share it.
type plan struct {
	format     *description
	placedSets []placedSet
	// primary is the set to which controls and the end of the text return.
	primary *placedSet
	start   [4]*table.Table
	startGR Slot
	// coding writes the characters that no placed set has. It is nil if there is no such encoding.
	coding *table.Table
	// forTerminal says that the reader is a terminal, whose sets some control sequences reset.
	forTerminal bool
	// hasClusters says that some placed set has a cell of several code points.
	hasClusters bool
	// writesRuns and learns say which of the two fast paths suit the format. See encoder.fast.
	writesRuns, learns bool

	// choices is set, in place of the fields above, for a format that has a selection.
	choices []plannedChoice
}

// placedSet is a placement with its tables.
type placedSet struct {
	placement
	table *table.Table
	index *reverse.Index
	half  byte // 0x80 if the set's bytes are written in GR, or else 0
}

// newPlan prepares a format that has placements. Each set in initial replaces the start of its slot.
func newPlan(whole *description, initial [4]*graphicsets.Set) *plan {
	if whole.selection != nil {
		return &plan{format: whole, choices: planChoices(whole.selection, initial)}
	}
	if whole.locale != nil { // The locale reads the high bytes whatever the other slots hold.
		initial = [4]*graphicsets.Set{G0: initial[G0]}
	}
	f := writtenFormat(whole, initial)
	p := &plan{format: f, coding: f.coding, startGR: f.rightSlot(initial), forTerminal: whole.terminal}
	if f.writesUTF8 {
		p.coding = &table.OfUTF8
	}
	sets := cmp.Or(f.writeSets, f.repertoire(true))
	for slot, set := range f.initial {
		p.start[slot] = sets.Table(cmp.Or(initial[slot], set))
	}
	p.placedSets = make([]placedSet, len(f.writes))
	for i, w := range f.writes {
		t, placed := sets.Table(w.set), &p.placedSets[i]
		*placed = placedSet{placement: w, table: t, index: t.ReverseIndex()}
		if w.via == viaGR || w.via == viaByteShift || w.via == viaEscapeShift && f.singleShiftsInGR {
			placed.half = 0x80
		}
		if p.primary == nil && w.via == viaGL && w.slot == f.startGL && w.set == f.initial[w.slot] {
			p.primary = placed
		}
		p.hasClusters = p.hasClusters || len(placed.index.Clusters) > 0
	}
	p.writesRuns = p.mayWriteRuns()
	p.learns = !p.hasLongRuns()
	return p
}

func planChoices(s *selection, initial [4]*graphicsets.Set) (planned []plannedChoice) {
	var none [4]*graphicsets.Set
	for _, c := range s.choices() {
		// With no selector, a decoder would read the text from the initial sets. A selector overrides them.
		if c.selector != "" || initial == none {
			planned = append(planned, plannedChoice{c.selector, sync.OnceValue(func() *plan { return newPlan(c.format, none) })})
		}
	}
	return planned
}

// writtenFormat returns the format that the encoder writes. That is the format of the high bytes,
// changed where initial has filled a slot in a way that the encoder cannot undo by a designation.
func writtenFormat(whole *description, initial [4]*graphicsets.Set) *description {
	f := new(*whole.highSide())
	f.writes, f.passesEscapes = slices.Clone(f.writes), whole.passesEscapes
	for slot, set := range initial {
		if set == nil || set == f.initial[slot] {
			continue
		}
		// The bytes after an ESC that is passed on, and those after SO, would be read from other sets than the text's.
		f.passesEscapes = false
		for i := range f.writes {
			if w := &f.writes[i]; w.slot == Slot(slot) && isStuckInSlot(whole, w) {
				w.set, w.designation, f.initial[slot] = set, "", set
			}
		}
	}
	// With a set in GR, high bytes are no longer UTF-8 unless an escape sequence says so.
	if f.writesUTF8 && !table.YieldsToUTF8(f.repertoire(true).Table(initial[G1])) {
		f.writesUTF8, f.utf8Segments = false, true
	}
	return f
}

// isStuckInSlot reports whether w can use only the set that its slot starts with.
func isStuckInSlot(f *description, w *placement) bool {
	if w.via == viaByteShift {
		return f.selectedSets == nil // A selected set does not come from a slot.
	}
	return w.designation == "" || f.noExtension && w.designation[0] == syntax.ESC
}

// encodeOptions say what an encoder does with a character that it cannot write.
// With the zero value, it stops with a fault.
type encodeOptions struct {
	// omitFaults leaves the character out.
	omitFaults bool
	// transliterate first tries a near form of the character.
	transliterate bool
	// onFault, if set, hears of each fault that does not stop the encoder. The fault is borrowed for the call.
	onFault func(*encodeFault)
}

// newEncoder returns a Transformer from UTF-8 to the plan's format.
func (p *plan) newEncoder(o encodeOptions) transform.Transformer {
	if p.choices != nil {
		return &selectingEncoder{plan: p, options: o}
	}
	e := &encoder{plan: *p, options: o}
	e.Reset()
	return e
}
