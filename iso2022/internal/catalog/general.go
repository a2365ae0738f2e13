package catalog

import (
	"cmp"
	"slices"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

// generalEntries lists the general labels, and the formats whose families have only one or two labels.
func generalEntries() []*entry {
	return []*entry{
		ownEntry("auto", func() format.Format { return inFamily(traits.Auto, autoFormat()) }),
		newEntry("ISO-2022 ECMA-35", standardFormat),
		newEntry("ISO-2022-7", sevenBitFormat),
		ownEntry("terminal", func() format.Format { return terminalFormat(findEntry("UTF-8").load()) }),
		localeEntry("UTF-8 csUTF8 ISO-IR-193 OSF05010001", func() format.Format {
			f := codingFormat(&table.OfUTF8)
			// Text that is on its way to an encoder must not have its escape sequences obeyed.
			f.NoExtension = true
			return inFamily(traits.UTF8, f)
		}),
		newEntry("COMPOUND_TEXT ctext x11-compound-text", compoundTextFormat),
		newEntry("emacs iso-2022-7bit", emacsFormat),
		newEntry("unimarc", func() format.Format {
			f := unimarcFormat(usualUNIMARCSets)
			f.Traits.LeavesSetsToRecord = true
			return f
		}),
		newEntry("dvb", standardDVBFormat),
		newEntry("MARC-8", marcFormat),
		newEntry("MARC-8-lossless", losslessMARCFormat),
	}
}

// autoFormat returns a forgiving form of ISO 2022 for input of unknown origin. It also reads UTF-8,
// the byte-order marks of UTF-16 and UTF-32, a terminal's functions and extended segments. It is written as UTF-8.
func autoFormat() format.Format {
	f := format.Format{Initial: format.OnlyASCII(), StrictSets: &format.SentSets}
	f.High = format.C1Functions
	f.Shifts = true
	f.AnyExtension = true
	f.Forgiving = true
	f.Terminal = true
	f.Segments = true
	f.Signatures = table.AnySignatures
	f.Writes, f.WritesUTF8 = []format.Placement{format.InG0(builtin.ASCII)}, true
	return f
}

// standardFormat returns the format of ECMA-35 with nothing added. It is written as an 8-bit code that
// keeps ASCII in GL and puts every other set in GR, so that the output needs no shifts.
func standardFormat() format.Format {
	f := standardCode()
	for _, set := range standardSets() {
		f.Writes = append(f.Writes, format.Place(set, format.G1, format.ViaGR))
	}
	return f
}

// standardCode returns a format that reads all of ECMA-35 as an 8-bit code, and writes only ASCII.
func standardCode() format.Format {
	f := format.Format{Initial: format.OnlyASCII(), LenientSets: &format.ExactSets}
	f.High = format.C1Functions
	f.Shifts = true
	f.AnyExtension = true
	f.Writes = []format.Placement{format.InG0(builtin.ASCII)}
	return f
}

// standardSets returns the sets that standardFormat writes, in order of preference.
func standardSets() (sets []*graphicsets.Set) {
	byRank := func(a, b *graphicsets.Set) int { return cmp.Compare(writingRank(a), writingRank(b)) }
	for _, set := range slices.SortedStableFunc(graphicsets.Standard().All(), byRank) {
		if (set.Mapped() && set.Number() != "") || table.TraitsOf(set).BesideUTF8 {
			sets = append(sets, set)
		}
	}
	return sets
}

// writingRank orders the sets for standardFormat's encoder, which prefers a lower rank when several sets
// would serve equally well. The sets that most readers know come first.
func writingRank(set *graphicsets.Set) int {
	if isPartOf8859(set) && set.Number() != "" {
		return 0
	}
	widelyRead := []builtin.Name{
		builtin.JISX0208, builtin.GB2312, builtin.KSX1001, builtin.Thai, builtin.JISKatakana, builtin.JISX0212,
		builtin.CNSPlane1, builtin.CNSPlane2, builtin.JISX0213Plane1, builtin.JISX0213Plane2,
	}
	if i := slices.Index(widelyRead, builtin.Name(set.Name())); i >= 0 {
		return 1 + i
	}
	return 1 + len(widelyRead)
}

// codingFormat returns a format that has ASCII in GL, and reads the high bytes in an encoding outside ISO 2022.
// coding may be nil if the caller sets another way to read.
func codingFormat(coding *table.Table) format.Format {
	f := format.Format{Initial: format.OnlyASCII()}
	f.Coding, f.Writes = coding, []format.Placement{format.InG0(builtin.ASCII)}
	return f
}
