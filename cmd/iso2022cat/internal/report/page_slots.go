package report

import (
	"fmt"
	"slices"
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
	sets := [...]*graphicsets.Set{s.Set(iso2022.G0), s.Set(iso2022.G1), s.Set(iso2022.G2), s.Set(iso2022.G3)}
	return slots{sets: sets, gl: s.GL(), gr: s.GR(), coding: s.Coding()}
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

// readerOfHighBytes returns the set or the encoding that would now read the bytes of GR, if it is in no slot, as
// KOI8-R and a terminal's locale are not. A State does not name such a reader, so a second machine reads a sample.
func (p *Page) readerOfHighBytes() (set *graphicsets.Set, coding string) {
	const sample = "\xC3\xA9" // These bytes are valid in UTF-8 and in nearly every code page.
	p.sampler.Restore(p.machine.State())
	ev, _, err := p.sampler.Next([]byte(sample), true)
	if err == nil && (ev.Set == nil || !slices.Contains(p.slots.sets[:], ev.Set)) {
		return ev.Set, ev.Coding
	}
	return nil, ""
}

// endBoxWithSlots ends the open box with a table of what G0 to G3 now hold, and where GL and GR point. If something
// outside those slots reads either half, it has a row of its own.
func (p *Page) endBoxWithSlots() {
	const outside = iso2022.G3 + 1
	p.slots = slotsOf(p.machine.State())
	gl, gr := p.slots.gl, p.slots.gr
	outsideSet, coding := p.readerOfHighBytes()
	if p.slots.coding != "" {
		outsideSet, coding = nil, p.slots.coding
	}
	if outsideSet != nil || coding != "" {
		gr = outside
	}
	if set := p.slots.sets[gl]; p.slots.coding != "" && coding != "UTF-8" && (set == nil || set.Number() == "6") {
		gl = outside
	}
	var table strings.Builder
	row := func(slot iso2022.Slot, heading string, set *graphicsets.Set, coding string) {
		pointer := ""
		switch {
		case slot == gl && slot == gr:
			pointer = "GL GR→"
		case slot == gl:
			pointer = "GL→"
		case slot == gr:
			pointer = "GR→"
		}
		class, name := "", "–"
		if set != nil || coding != "" {
			entry := p.legend.entryFor(set, coding)
			class, name = entry.class, entry.shortName
		}
		fmt.Fprintf(&table, `<tr><td>%s<th>%s<td class="%s">%s`, pointer, heading, class, escaped(name))
	}
	for i, set := range p.slots.sets {
		row(iso2022.Slot(i), iso2022.Slot(i).String(), set, "")
	}
	if gr == outside {
		row(outside, "", outsideSet, coding)
	}
	p.endBoxWith("<table>" + table.String() + "</table>")
}
