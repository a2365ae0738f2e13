package catalog

import (
	"slices"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// marcFormat returns MARC-8, as the MARC 21 specification defines it.
func marcFormat() format.Format {
	marc := graphicsets.MARC8()
	sets := &table.Repertoire{Register: graphicsets.Standard().With(slices.Collect(marc.All())...)}
	eastAsian := marc.ByName("MARC-EACC")
	sets.Adapt = func(t *table.Table) { t.RegainsStep = t.Set == eastAsian }
	extendedLatin := marc.ByName("MARC-ANSEL")
	f := format.Format{
		Initial:     [4]*graphicsets.Set{builtin.ASCII.Set(), extendedLatin},
		LenientSets: sets, StrictSets: sets,
	}
	f.Traits.Family = traits.MARC8
	f.OwnDesignations, f.StrayEscapes = parseMARCDesignation, true
	// The subfield delimiter, IS1, resets the state too, because the subfield code after it is always ASCII.
	f.ResetAt = format.LineEnds | 1<<controls.IS1 | 1<<controls.IS2 | 1<<controls.IS3
	// SOS and ST bracket text that does not sort. The other two bytes are the zero-width joiner and non-joiner.
	f.C1Text = map[byte]rune{0x88: rune(controls.SOS), 0x89: rune(controls.ST), 0x8D: '\u200D', 0x8E: '\u200C'}
	f.KeepsMarksApart = true // MARC 21 keeps letters decomposed in Unicode too.
	f.NoFunctions = true
	f.NoC1 = true
	f.MarksFirst = true
	// These are the ligature and the double tilde.
	f.DoubleMarks = []format.DoubleMark{
		{Whole: '\u0361', Halves: [2]rune{'\uFE20', '\uFE21'}, Codes: [2]byte{'k', 'l'}},
		{Whole: '\u0360', Halves: [2]rune{'\uFE22', '\uFE23'}, Codes: [2]byte{'z', '{'}},
	}
	f.Writes = []format.Placement{format.InG0(builtin.ASCII), format.Place(extendedLatin, format.G1, format.ViaGR)}
	f.AlsoReads = strings.Fields(",B )B -B s )E -E -!E (!E ,!E $,1 $)1 $-1")
	const otherSets = "Cyrillic Extended-Cyrillic Greek Hebrew Arabic Extended-Arabic EACC " +
		"Subscripts Superscripts Greek-Symbols"
	for name := range strings.FieldsSeq(otherSets) {
		w := format.Place(marc.ByName("MARC-"+name), format.G0, format.ViaGL)
		switch final := w.Set.Final(); {
		case isMARCShortFinal(final[0]):
			w.Designation, w.Leave = "\x1b"+final, "\x1bs"
		case w.Set.Width() > 1:
			w.Designation = "\x1b$" + final
		default:
			f.AlsoReads = append(f.AlsoReads, "("+final, ","+final, ")"+final, "-"+final)
			if strings.HasPrefix(name, "Extended") {
				w = format.Place(w.Set, format.G1, format.ViaGR)
			}
		}
		f.Writes = append(f.Writes, w)
	}
	return f
}

// isMARCShortFinal reports whether ESC and final, with no intermediate byte, designate a set to G0. MARC 21 calls
// this spelling technique 1.
func isMARCShortFinal(final byte) bool {
	return final == 'g' || final == 'b' || final == 'p' || final == 's'
}

// These are the final bytes of ASCII and of ANSEL. They are variables so that parsing allocates nothing.
var (
	asciiFinal = []byte("B")
	anselFinal = []byte("!E")
)

// parseMARCDesignation is syntax.ParseDesignation with MARC-8's spellings. Some sets have a short designation, and
// ANSEL may lack the '!' of its name. MARC-8 also has no 96-sets, and uses their designators as second spellings
// for its own 94-sets.
func parseMARCDesignation(body []byte) (syntax.Designation, bool) {
	switch {
	case string(body) == "s":
		return syntax.Designation{Final: asciiFinal}, true
	case isMARCShortFinal(body[0]):
		return syntax.Designation{Final: body}, true
	}
	d, ok := syntax.ParseDesignation(body)
	if d.Size < graphicsets.Multi94 && string(d.Final) == "E" {
		d.Final = anselFinal
	}
	size94 := d.Size &^ 1 // Each size of 96 follows the matching size of 94.
	if ok && format.Slot(d.Slot) <= format.G1 &&
		(string(d.Final) == "B" || graphicsets.MARC8().Find(size94, string(d.Final)) != nil) {
		d.Size = size94
	}
	return d, ok
}
