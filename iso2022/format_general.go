package iso2022

import (
	"cmp"
	"slices"
	"strings"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/table"
)

func generalEntries() []*entry {
	return []*entry{
		newEntry("auto", autoFormat),
		newEntry("ISO-2022 ECMA-35", standardFormat),
		newEntry("terminal", func() description { return terminalFormat(findEntry("UTF-8").load()) }),
		localeEntry("UTF-8 csUTF8 ISO-IR-193 OSF05010001", func() description {
			f := codingFormat(&table.OfUTF8)
			// Text on its way to an encoder must not have its escapes obeyed.
			f.noExtension = true
			return f
		}),
		newEntry("COMPOUND_TEXT ctext x11-compound-text", compoundTextFormat),
		newEntry("emacs", emacsFormat),
		newEntry("unimarc", func() description { return unimarcFormat(usualUNIMARCSets) }),
		newEntry("dvb", func() description { return dvbFormat(dvbTable(builtin.DVBLatin)) }),
		newEntry("MARC-8", marcFormat),
		newEntry("MARC-8-lossless", losslessMARCFormat),
	}
}

// standardFormat is ECMA-35 alone. It is written as an 8-bit code, with ASCII
// kept in GL and every other set in GR, which needs no shift.
func standardFormat() description {
	f := description{initial: ascii(), lenientSets: &exactSets, reading: reading{high: c1Functions, shifts: true}}
	f.anyExtension = true
	f.writes = []placement{inG0(builtin.ASCII)}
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
			f.writes = append(f.writes, place(set, G1, viaGR))
		}
	}
	return f
}

func autoFormat() description {
	f := description{initial: ascii(), strictSets: &sentSets, reading: reading{high: c1Functions, shifts: true, forgiving: true, terminal: true, segments: true}}
	f.anyExtension = true
	f.signatures = table.AnySignatures
	f.writes, f.writesUTF8 = []placement{inG0(builtin.ASCII)}, true
	return f
}

func codingFormat(coding *table.Table) description {
	return description{initial: ascii(), writing: writing{writes: []placement{inG0(builtin.ASCII)}}, reading: reading{coding: coding}}
}

func terminalFormat(locale *description) description {
	f := autoFormat()
	f.keepsCoding = true
	f.name, f.initial[G0], f.locale, f.segments = "terminal:"+locale.name, locale.initial[G0], locale, false
	return f
}

func lookupTerminal(name string) (*description, error) {
	locale, err := findLocale("terminal:", name)
	if err != nil {
		return nil, err
	}
	f := terminalFormat(locale)
	return &f, nil
}

// compoundTextFormat follows the X Consortium's Compound Text Encoding 1.1. It
// also reads the sets and UTF-8 segments that Xlib has added since.
func compoundTextFormat() description {
	f := description{initial: [4]*graphicsets.Set{builtin.ASCII.Set(), builtin.Latin1.Set()}, reading: reading{high: c1Functions, segments: true}}
	f.noFunctions, f.noC1 = true, true
	f.allowedSequences = []string{"\x9b1]", "\x9b2]", "\x9b]"} // they set the writing direction
	f.noControls = ^controlMask(1<<'\t' | 1<<'\n')
	f.writes, f.utf8Segments = []placement{inG0(builtin.ASCII)}, true
	for _, set := range []builtin.Name{
		builtin.Latin1, builtin.Latin2, builtin.Latin3, builtin.Latin4, builtin.LatinGreek, builtin.LatinArabic, builtin.LatinHebrew, builtin.LatinCyrillic, builtin.Latin5, builtin.JISX0208, builtin.GB2312, builtin.KSX1001, builtin.JISKatakana,
	} {
		f.writes = append(f.writes, inGR(set))
	}
	f.writes = append(f.writes, inG0(builtin.JISRoman))
	f.alsoReads = strings.Fields("$(A $(B $(C $(D $)D $(G $)G $(H $)H -T -V -Y -_ -b -f %G %@ %/0 %/1 %/2 %/3 %/4")
	return f
}

// nationalSets are DEC's national replacement sets. While DECNRCM is set, a terminal looks for a designation here first.
var nationalSets = table.Repertoire{Register: graphicsets.DECNational()}
