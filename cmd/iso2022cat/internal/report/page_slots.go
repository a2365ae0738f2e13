package report

import (
	"cmp"
	"fmt"
	"strings"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022"
)

// slots is the part of a decoder's state that a page shows.
type slots struct {
	sets   [4]*graphicsets.Set
	gl, gr iso2022.Slot
	coding string
}

func slotsOf(s iso2022.State) slots {
	return slots{[...]*graphicsets.Set{s.Set(iso2022.G0), s.Set(iso2022.G1), s.Set(iso2022.G2), s.Set(iso2022.G3)}, s.GL(), s.GR(), s.Coding()}
}

// setOfMark returns the set that reads b as a non-spacing mark, or nil.
func (s slots) setOfMark(b byte) *graphicsets.Set {
	set := s.sets[s.gl]
	if b >= 0x80 {
		set = s.sets[s.gr]
	}
	if set == nil || set.Width() > 1 {
		return nil
	}
	if cell, _ := set.Cell(graphicsets.Code(b & 0x7F)); !cell.Mark {
		return nil
	}
	return set
}

// codingOfHighBytes returns the encoding outside ISO 2022 that would now read the bytes of GR, such as KOI8-R, or "".
// A State does not name that encoding, so a second machine reads a sample.
func (p *Page) codingOfHighBytes() string {
	const sample = "\xC3\xA9" // These bytes are valid in UTF-8 and in nearly every code page.
	p.sampler.Restore(p.machine.State())
	if ev, _, err := p.sampler.Next([]byte(sample), true); err == nil {
		return ev.Coding
	}
	return ""
}

// endBoxWithSlots ends the open box with a table of what G0 to G3 now hold, and where GL and GR point. If an encoding
// outside ISO 2022 reads either half, that encoding has a row of its own.
func (p *Page) endBoxWithSlots() {
	const outside = iso2022.G3 + 1
	p.slots = slotsOf(p.machine.State())
	gl, gr, coding := p.slots.gl, p.slots.gr, cmp.Or(p.slots.coding, p.codingOfHighBytes())
	if coding != "" {
		gr = outside
	}
	if set := p.slots.sets[gl]; p.slots.coding != "" && coding != "UTF-8" && (set == nil || set.Number() == "6") {
		gl = outside
	}
	var table strings.Builder
	row := func(slot iso2022.Slot, heading string, set *graphicsets.Set, coding string) {
		pointer, class, name := "", "", "–"
		switch {
		case slot == gl && slot == gr:
			pointer = "GL GR→"
		case slot == gl:
			pointer = "GL→"
		case slot == gr:
			pointer = "GR→"
		}
		if set != nil || coding != "" {
			entry := p.legend.entryFor(set, coding)
			class, name = entry.class, entry.shortName
		}
		fmt.Fprintf(&table, `<tr><td>%s<th>%s<td class="%s">%s`, pointer, heading, class, escaped(name))
	}
	for i, set := range p.slots.sets {
		row(iso2022.Slot(i), iso2022.Slot(i).String(), set, "")
	}
	if coding != "" {
		row(outside, "", nil, coding)
	}
	p.endBoxWith("<table>" + table.String() + "</table>")
}
