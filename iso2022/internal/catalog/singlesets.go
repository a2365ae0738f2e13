package catalog

import (
	"slices"
	"strings"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
)

// singleSetEntries makes an entry for each one-byte set: the parts of ISO 8859, the national versions of
// ISO 646, ISO 9036, ISO 6937 and the rest. It leaves out a set that has no mapping, and a set that is known only by
// a private designation.
func singleSetEntries() (entries []*entry) {
	for set := range graphicsets.Standard().All() {
		hasOnlyPrivateDesignation := len(set.Aliases()) == 0 && set.Number() == "" && set.Final() != ""
		if set.Width() > 1 || !set.Mapped() || hasOnlyPrivateDesignation {
			continue
		}
		build := func() format.Format { return singleSetFormat(set) }
		e := &entry{names: setLabels(set), isLocale: true, build: build}
		e.isNamedByNumber = set.Number() != "" && len(set.Aliases()) == 0
		entries = append(entries, e)
	}
	return entries
}

// jisX0201Entries lists JIS X 0201, whose label names two one-byte sets: JIS Roman in GL, and katakana in GR.
func jisX0201Entries() []*entry {
	build := func() format.Format { return fixedFormat(builtin.JISRoman.Set(), builtin.JISKatakana.Set()) }
	return []*entry{localeEntry("JIS_X0201 X0201 csHalfWidthKatakana", build)}
}

// singleSetFormat returns the format that is named after one set. Most 94-sets stand alone in GL, as a 7-bit code.
// Any other set goes in GR, beside ASCII or beside the primary set of its own standard.
func singleSetFormat(set *graphicsets.Set) format.Format {
	switch name := builtin.Name(set.Name()); name {
	case builtin.ISO5426, builtin.DIN31624, builtin.ANSEL, builtin.DECMultinational:
		// These 94-sets are made to stand beside ASCII.
		f := fixedFormat(builtin.ASCII.Set(), set)
		f.MarksFirst = name != builtin.DECMultinational
		return f
	}
	accents := set.Compositions() != nil
	if set.Size() == graphicsets.Size94 && !accents {
		f := fixedFormat(set, nil)
		f.High = format.SevenBit
		if builtin.ASCII.Is(set) {
			f.Traits.Family = traits.ASCII
		}
		if builtin.TeletexPrimary.Is(set) {
			f.SingleShifts = teletexSS2
		}
		if builtin.ISO9036.Is(set) { // Clause 8 of ISO 9036 allows the set in any slot.
			f.AlsoReads, f.LockingShift = strings.Fields(")k *k +k N O n o ~ } |"), true
			f.NoStruckVowels = true
		}
		return f
	}
	left := builtin.ASCII.Set()
	switch builtin.Name(set.Name()) {
	case builtin.TeletexSupplementary:
		left = builtin.TeletexPrimary.Set()
	case builtin.VideotexSupplementary:
		left = builtin.IRV1983.Set()
	case builtin.ISO6937Of1983, builtin.Czechoslovak, builtin.ISO6937Additions, builtin.ISO6937Residual:
		left = builtin.ASCIICurrency.Set()
	}
	f := fixedFormat(left, set)
	f.NoComposition = isPartOf8859(set)
	if builtin.TeletexSupplementary.Is(set) { // Annex A.2 of T.61 puts the supplementary set in G2.
		f.Initial[format.G1] = nil
		f.Assumed[format.G1] = set
		f.Initial[format.G2] = set
		f.StartGR, f.SingleShifts = format.G2, teletexSS2
		f.Writes[1], f.AlsoReads = format.Place(set, format.G2, format.ViaGR), []string{"}", "N"}
	}
	if accents {
		// Where both sets have #, $ or ¤, T.61 and the related standards send the character from the supplementary set.
		slices.Reverse(f.Writes)
	}
	return f
}

// teletexSS2 has the single shift that the T.61 labels start with. Their G3 is empty, and 1/13 ends a library record,
// so 1/13 is SS3 only after the stream designates T.61's C0 set.
var teletexSS2 = [2]byte{teletexShifts[0]}

// isPartOf8859 reports whether set is the right half of a part of ISO 8859.
func isPartOf8859(set *graphicsets.Set) bool {
	return slices.ContainsFunc(partsOf8859[:], func(part builtin.Name) bool { return part.Is(set) })
}

// partsOf8859 has the right half of each part of ISO 8859, by the part's number. There is no part 12.
var partsOf8859 = [...]builtin.Name{
	1: builtin.Latin1, builtin.Latin2, builtin.Latin3, builtin.Latin4, builtin.LatinCyrillic, builtin.LatinArabic,
	builtin.LatinGreek, builtin.LatinHebrew, builtin.Latin5, builtin.Latin6, builtin.LatinThai,
	13: builtin.Latin7, builtin.Latin8, builtin.Latin9, builtin.Latin10,
}

// setLabels returns the labels of a set's format. The first is the name by which the set is best known as an encoding.
func setLabels(set *graphicsets.Set) []string {
	if set.Number() == "" {
		return append([]string{set.Name()}, set.Aliases()...)
	}
	return append(set.Aliases(), set.Name())
}

// fixedFormat returns a format that keeps the set left in GL, and the set right in GR. right may be nil.
func fixedFormat(left, right *graphicsets.Set) format.Format {
	f := format.Format{Initial: [4]*graphicsets.Set{left, right}}
	f.ListedAccentsOnly = true
	f.Writes = []format.Placement{format.Place(left, format.G0, format.ViaGL)}
	if right != nil {
		f.Writes = append(f.Writes, format.Place(right, format.G1, format.ViaGR))
	}
	return f
}
