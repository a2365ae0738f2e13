package catalog

import (
	"cmp"
	"slices"
	"strings"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

func generalEntries() []*entry {
	return []*entry{
		newEntry("auto", autoFormat),
		newEntry("ISO-2022 ECMA-35", standardFormat),
		newEntry("terminal", func() format.Format { return terminalFormat(findEntry("UTF-8").load()) }),
		localeEntry("UTF-8 csUTF8 ISO-IR-193 OSF05010001", func() format.Format {
			f := codingFormat(&table.OfUTF8)
			// Text on its way to an encoder must not have its escapes obeyed.
			f.NoExtension = true
			return f
		}),
		newEntry("COMPOUND_TEXT ctext x11-compound-text", compoundTextFormat),
		newEntry("emacs", emacsFormat),
		newEntry("unimarc", func() format.Format { return unimarcFormat(usualUNIMARCSets) }),
		newEntry("dvb", func() format.Format { return dvbFormat(dvbTable(builtin.DVBLatin)) }),
		newEntry("MARC-8", marcFormat),
		newEntry("MARC-8-lossless", losslessMARCFormat),
	}
}

func autoFormat() format.Format {
	f := format.Format{Initial: format.OnlyASCII(), StrictSets: &format.SentSets, Reading: format.Reading{High: format.C1Functions, Shifts: true, Forgiving: true, Terminal: true, Segments: true}}
	f.AnyExtension = true
	f.Signatures = table.AnySignatures
	f.Writes, f.WritesUTF8 = []format.Placement{format.InG0(builtin.ASCII)}, true
	return f
}

// standardFormat is ECMA-35 alone. It is written as an 8-bit code, with ASCII
// kept in GL and every other set in GR, which needs no shift.
func standardFormat() format.Format {
	f := format.Format{Initial: format.OnlyASCII(), LenientSets: &format.ExactSets, Reading: format.Reading{High: format.C1Functions, Shifts: true}}
	f.AnyExtension = true
	f.Writes = []format.Placement{format.InG0(builtin.ASCII)}
	// Among sets that serve equally well, the widely read ones come first.
	rank := func(set *graphicsets.Set) int {
		if slices.ContainsFunc(set.Aliases(), func(name string) bool { return strings.HasPrefix(name, "ISO-8859-") }) {
			return 0
		}
		if i := slices.Index([]builtin.Name{builtin.JISX0208, builtin.GB2312, builtin.KSX1001, builtin.Thai, builtin.JISKatakana, builtin.JISX0212, builtin.CNSPlane1, builtin.CNSPlane2, builtin.JISX0213Plane1, builtin.JISX0213Plane2}, builtin.Name(set.Name())); i >= 0 {
			return 1 + i
		}
		return 100
	}
	byRank := func(a, b *graphicsets.Set) int { return cmp.Compare(rank(a), rank(b)) }
	for _, set := range slices.SortedStableFunc(graphicsets.Standard().All(), byRank) {
		if set.Mapped() && set.Number() != "" || table.TraitsOf(set).BesideUTF8 {
			f.Writes = append(f.Writes, format.Place(set, format.G1, format.ViaGR))
		}
	}
	return f
}

func codingFormat(coding *table.Table) format.Format {
	return format.Format{Initial: format.OnlyASCII(), Writing: format.Writing{Writes: []format.Placement{format.InG0(builtin.ASCII)}}, Reading: format.Reading{Coding: coding}}
}
