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

func autoFormat() format.Format {
	f := format.Format{Initial: format.OnlyASCII(), StrictSets: &format.SentSets, Reading: format.Reading{High: format.C1Functions, Shifts: true, Forgiving: true, Terminal: true, Segments: true}}
	f.AnyExtension = true
	f.Signatures = table.AnySignatures
	f.Writes, f.WritesUTF8 = []format.Placement{format.InG0(builtin.ASCII)}, true
	return f
}

func codingFormat(coding *table.Table) format.Format {
	return format.Format{Initial: format.OnlyASCII(), Writing: format.Writing{Writes: []format.Placement{format.InG0(builtin.ASCII)}}, Reading: format.Reading{Coding: coding}}
}

func terminalFormat(locale *format.Format) format.Format {
	f := autoFormat()
	f.KeepsCoding = true
	f.Name, f.Initial[format.G0], f.Locale, f.Segments = "terminal:"+locale.Name, locale.Initial[format.G0], locale, false
	return f
}

func lookupTerminal(name string) (*format.Format, error) {
	locale, err := findLocale("terminal:", name)
	if err != nil {
		return nil, err
	}
	f := terminalFormat(locale)
	return &f, nil
}

// compoundTextFormat follows the X Consortium's Compound Text Encoding 1.1. It
// also reads the sets and UTF-8 segments that Xlib has added since.
func compoundTextFormat() format.Format {
	f := format.Format{Initial: [4]*graphicsets.Set{builtin.ASCII.Set(), builtin.Latin1.Set()}, Reading: format.Reading{High: format.C1Functions, Segments: true}}
	f.NoFunctions, f.NoC1 = true, true
	f.AllowedSequences = []string{"\x9b1]", "\x9b2]", "\x9b]"} // they set the writing direction
	f.NoControls = ^format.ControlMask(1<<'\t' | 1<<'\n')
	f.Writes, f.UTF8Segments = []format.Placement{format.InG0(builtin.ASCII)}, true
	for _, set := range []builtin.Name{
		builtin.Latin1, builtin.Latin2, builtin.Latin3, builtin.Latin4, builtin.LatinGreek, builtin.LatinArabic, builtin.LatinHebrew, builtin.LatinCyrillic, builtin.Latin5, builtin.JISX0208, builtin.GB2312, builtin.KSX1001, builtin.JISKatakana,
	} {
		f.Writes = append(f.Writes, format.InGR(set))
	}
	f.Writes = append(f.Writes, format.InG0(builtin.JISRoman))
	f.AlsoReads = strings.Fields("$(A $(B $(C $(D $)D $(G $)G $(H $)H -T -V -Y -_ -b -f %G %@ %/0 %/1 %/2 %/3 %/4")
	return f
}

// NationalSets are DEC's national replacement sets. While DECNRCM is set, a terminal looks for a designation here first.
var NationalSets = table.Repertoire{Register: graphicsets.DECNational()}
