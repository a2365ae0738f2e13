package encode

import (
	"cmp"
	"slices"
	"sync"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/reverse"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// Plan is a format made ready for writing. It never changes, so the encoders of all goroutines share it.
type Plan struct {
	format     *format.Format
	placedSets []placedSet // the sets of format.Writes, in order of preference
	// primary is the set to which the encoder returns before line ends and at the end of the text.
	primary *placedSet
	// start and startGR are the slots, and the slot that GR names, at the start of the text.
	start   [4]*table.Table
	startGR format.Slot
	// coding writes the characters that no placed set has. It is nil if there is no such encoding.
	coding *table.Table
	// forTerminal says that the output is for a terminal, in which some control sequences reset the sets.
	forTerminal bool
	// hasClusters says that some placed set has a cell of several code points.
	hasClusters bool
	// writesRuns and learns say which of the two fast paths suit the format. See encoder.fast.
	writesRuns, learns bool

	// choices is set only for a format that has a selection. Of the fields above, only format is then set.
	choices []plannedChoice
}

// placedSet is a placement together with the tables of its set.
type placedSet struct {
	format.Placement
	table *table.Table
	index *reverse.Index
	half  byte // 0x80 if the set's bytes are written in GR, or else 0
}

// NewPlan prepares a format for writing. The format must have placements or a selection. Each set in initial that
// is not nil replaces the set that its slot starts with.
func NewPlan(whole *format.Format, initial [4]*graphicsets.Set) *Plan {
	if whole.Selection != nil {
		return &Plan{format: whole, choices: planChoices(whole.Selection, initial)}
	}
	if whole.Locale != nil { // The locale reads the high bytes whatever the other slots hold.
		initial = [4]*graphicsets.Set{format.G0: initial[format.G0]}
	}
	f := writtenFormat(whole, initial)
	p := &Plan{format: f, coding: f.Coding, startGR: f.RightSlot(initial), forTerminal: whole.Terminal}
	if f.WritesUTF8 {
		p.coding = &table.OfUTF8
	}
	sets := cmp.Or(f.WriteSets, f.Repertoire(true))
	for slot, set := range f.Initial {
		p.start[slot] = sets.Table(cmp.Or(initial[slot], set))
	}
	p.placedSets = make([]placedSet, len(f.Writes))
	for i, w := range f.Writes {
		// A repertoire makes a new table at each call for a set that its register lacks, and tables
		// are compared by address.
		t, placed := p.start[w.Slot], &p.placedSets[i]
		if t.GraphicSet() != w.Set {
			t = sets.Table(w.Set)
		}
		*placed = placedSet{Placement: w, table: t, index: t.ReverseIndex().Without(w.Omits)}
		shiftsIntoGR := w.Via == format.ViaEscapeShift && f.SingleShiftsInGR
		if w.Via == format.ViaGR || w.Via == format.ViaByteShift || shiftsIntoGR {
			placed.half = 0x80
		}
		if p.primary == nil && w.Via == format.ViaGL && w.Slot == f.StartGL && w.Set == f.Initial[w.Slot] {
			p.primary = placed
		}
		p.hasClusters = p.hasClusters || len(placed.index.Clusters) > 0
	}
	p.writesRuns = p.mayWriteRuns()
	p.learns = !p.hasLongRuns()
	return p
}

// NewEncoder returns an Encoder from UTF-8 to the plan's format.
func (p *Plan) NewEncoder(o Options) Encoder {
	if p.choices != nil {
		return &selectingEncoder{plan: p, options: o}
	}
	e := &encoder{Plan: *p, options: o}
	switch o.Path {
	case PlainPath:
		e.writesRuns, e.learns = false, false
	case LearningPath:
		e.memory = new(memory)
	}
	e.Reset()
	return e
}

// planChoices returns the choices of a selection that an encoder may use. The plan of each choice is made on first use.
func planChoices(s *format.Selection, initial [4]*graphicsets.Set) (planned []plannedChoice) {
	var none [4]*graphicsets.Set
	for _, c := range s.Choices() {
		// With no selector, a decoder would read the text from the sets in initial, so that choice is left out. A
		// selector overrides those sets.
		if c.Selector != "" || initial == none {
			plan := sync.OnceValue(func() *Plan { return NewPlan(c.Format, none) })
			planned = append(planned, plannedChoice{c.Selector, plan})
		}
	}
	return planned
}

// writtenFormat returns the format that the encoder writes, which is a copy of the format of the high bytes. If
// initial fills a slot, and the encoder cannot designate another set to that slot, the placements of the slot get
// the set from initial.
func writtenFormat(whole *format.Format, initial [4]*graphicsets.Set) *format.Format {
	f := new(*whole.HighSide())
	f.RestartAt = whole.RestartAt
	f.Writes, f.PassesEscapes = slices.Clone(f.Writes), whole.PassesEscapes
	f.PerLine = slices.Concat(f.PerLine, f.RenewedEachLine)
	for slot, set := range initial {
		if set == nil || set == f.Initial[slot] {
			continue
		}
		// With another set in a slot, a decoder would misread what follows an ESC or an SO that is passed on.
		f.PassesEscapes = false
		for i := range f.Writes {
			if w := &f.Writes[i]; w.Slot == format.Slot(slot) && isStuckInSlot(whole, w) {
				w.Set = set
				w.Designation = ""
				f.Initial[slot] = set
			}
		}
	}
	// With a set in GR, high bytes are no longer UTF-8 unless an escape sequence says so.
	if f.WritesUTF8 && !table.YieldsToUTF8(f.Repertoire(true).Table(initial[format.G1])) {
		f.WritesUTF8, f.UTF8Segments = false, true
	}
	return f
}

// isStuckInSlot reports whether the placement w can use only the set that its slot starts with, because w has no
// designation that a reader obeys.
func isStuckInSlot(f *format.Format, w *format.Placement) bool {
	if w.Via == format.ViaByteShift {
		return f.SelectedSets == nil // A selected set does not come from a slot.
	}
	return w.Designation == "" || (f.NoExtension && w.Designation[0] == syntax.ESC)
}
