package catalog

import (
	"slices"
	"strings"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
)

// singleSetEntries makes a label of each one-byte set: the parts of ISO 8859,
// the national versions of ISO 646, ISO 9036, ISO 6937 and the rest.
func singleSetEntries() (entries []*entry) {
	for set := range graphicsets.Standard().All() {
		if set.Width() > 1 || !set.Mapped() || len(set.Aliases()) == 0 && set.Number() == "" && set.Final() != "" {
			continue
		}
		entries = append(entries, &entry{names: setLabels(set), isLocale: true, build: func() format.Format { return singleSetFormat(set) }})
	}
	return entries
}

func singleSetFormat(set *graphicsets.Set) format.Format {
	switch name := builtin.Name(set.Name()); name {
	case builtin.ISO5426, builtin.DIN31624, builtin.ANSEL, builtin.DECMultinational: // 94-sets that are made to stand beside ASCII
		f := fixedFormat(builtin.ASCII.Set(), set)
		f.MarksFirst = name != builtin.DECMultinational
		return f
	}
	accents := set.Compositions() != nil
	if set.Size() == graphicsets.Size94 && !accents {
		f := fixedFormat(set, nil)
		f.High = format.SevenBit
		if builtin.ISO9036.Is(set) { // ISO 9036, clause 8: in any slot
			f.AlsoReads, f.LockingShift = strings.Fields(")k *k +k N O n o"), true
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
	f.NoComposition = strings.HasPrefix(setLabels(set)[0], "ISO-8859-")
	if builtin.TeletexSupplementary.Is(set) { // T.61, A.2
		f.Initial[format.G1], f.Assumed[format.G1], f.Initial[format.G2], f.StartGR = nil, set, set, format.G2
		f.Writes[1], f.AlsoReads = format.Place(set, format.G2, format.ViaGR), []string{"}", "N"}
	}
	if accents {
		// Where both sets have #, $ or ¤, T.61 and its kin send the supplementary one.
		slices.Reverse(f.Writes)
	}
	return f
}

// setLabels puts first the name that a set is best known by as an encoding.
func setLabels(set *graphicsets.Set) []string {
	if set.Number() == "" {
		return append([]string{set.Name()}, set.Aliases()...)
	}
	return append(set.Aliases(), set.Name())
}

// fixedFormat keeps one set in GL and at most one in GR.
func fixedFormat(left, right *graphicsets.Set) format.Format {
	f := format.Format{Initial: [4]*graphicsets.Set{left, right}}
	f.ListedAccentsOnly = true
	f.Writes = []format.Placement{format.Place(left, format.G0, format.ViaGL)}
	if right != nil {
		f.Writes = append(f.Writes, format.Place(right, format.G1, format.ViaGR))
	}
	return f
}
