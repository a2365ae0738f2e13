package iso2022

import (
	"slices"
	"strings"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/syntax"
)

func eightBitEntries() []*entry {
	return []*entry{
		localeEntry("EUC-JP Extended_UNIX_Code_Packed_Format_for_Japanese csEUCPkdFmtJapanese x-euc-jp ujis OSF00030010",
			func() description { return eucFormat(builtin.JISX0208, builtin.JISKatakana, builtin.JISX0212) }),
		localeEntry("CP51932 csCP51932 windows-51932", func() description {
			f := eucFormat(builtin.JISX0208, builtin.JISKatakana, builtin.JISX0212)
			f.lenientSets, f.strictSets = &windowsSets, &windowsSets
			f.writes = f.writes[:G3] // WHATWG reads JIS X 0212 but does not write it
			f.substitute = windowsEightBit
			return f
		}),
		localeEntry("eucJP-ms eucJP-win eucJP-open", func() description {
			f := eucFormat(builtin.EUCJPMSG1, builtin.JISKatakana, builtin.EUCJPMSG3)
			f.substitute = windowsEightBit
			return f
		}),
		localeEntry("EUC-JISX0213 EUC-JIS-2004", func() description {
			return eucFormat(builtin.JISX0213Plane1, builtin.JISKatakana, builtin.JISX0213Plane2)
		}),
		localeEntry("EUC-KR csEUCKR OSF0004000a", func() description { return twoSetEUC(builtin.KSX1001) }),
		localeEntry("GB2312 EUC-CN csGB2312 CN-GB", func() description { return twoSetEUC(builtin.GB2312) }),
		localeEntry("EUC-TW OSF0005000a", taiwaneseEUC),
		localeEntry("JIS_X0201 X0201 csHalfWidthKatakana", func() description { return fixedFormat(builtin.JISRoman.Set(), builtin.JISKatakana.Set()) }),
	}
}

// singleSetEntries makes a label of each one-byte set: the parts of ISO 8859,
// the national versions of ISO 646, ISO 9036, ISO 6937 and the rest.
func singleSetEntries() (entries []*entry) {
	for set := range graphicsets.Standard().All() {
		if set.Width() > 1 || !set.Mapped() || len(set.Aliases()) == 0 && set.Number() == "" && set.Final() != "" {
			continue
		}
		entries = append(entries, &entry{names: setLabels(set), isLocale: true, build: func() description { return singleSetFormat(set) }})
	}
	return entries
}

func singleSetFormat(set *graphicsets.Set) description {
	switch name := builtin.Name(set.Name()); name {
	case builtin.ISO5426, builtin.DIN31624, builtin.ANSEL, builtin.DECMultinational: // 94-sets that are made to stand beside ASCII
		f := fixedFormat(builtin.ASCII.Set(), set)
		f.marksFirst = name != builtin.DECMultinational
		return f
	}
	accents := set.Compositions() != nil
	if set.Size() == graphicsets.Size94 && !accents {
		f := fixedFormat(set, nil)
		f.high = sevenBit
		if builtin.ISO9036.Is(set) { // ISO 9036, clause 8: in any slot
			f.alsoReads, f.lockingShift = strings.Fields(")k *k +k N O n o"), true
			f.noStruckVowels = true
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
	f.noComposition = strings.HasPrefix(setLabels(set)[0], "ISO-8859-")
	if builtin.TeletexSupplementary.Is(set) { // T.61, A.2
		f.initial[G1], f.assumed[G1], f.initial[G2], f.startGR = nil, set, set, G2
		f.writes[1], f.alsoReads = place(set, G2, viaGR), []string{"}", "N"}
	}
	if accents {
		// Where both sets have #, $ or ¤, T.61 and its kin send the supplementary one.
		slices.Reverse(f.writes)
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
func fixedFormat(left, right *graphicsets.Set) description {
	f := description{initial: [4]*graphicsets.Set{left, right}}
	f.listedAccentsOnly = true
	f.writes = []placement{place(left, G0, viaGL)}
	if right != nil {
		f.writes = append(f.writes, place(right, G1, viaGR))
	}
	return f
}

// eucFormat takes the sets of G1 and, if they are used, G2 and G3.
func eucFormat(sets ...builtin.Name) description {
	f := fixedFormat(builtin.ASCII.Set(), sets[0].Set())
	f.bytesShiftSingly = true
	for i, name := range sets[1:] {
		slot := G2 + Slot(i)
		f.initial[slot] = name.Set()
		w := place(f.initial[slot], slot, viaByteShift)
		w.prefix = string([]byte{syntax.SS2 + byte(i)})
		f.writes = append(f.writes, w)
	}
	return f
}

// twoSetEUC bars the C1 bytes, which are the sign of a Windows superset.
func twoSetEUC(set builtin.Name) description {
	f := eucFormat(set)
	f.noC1 = true
	return f
}

func taiwaneseEUC() description {
	f := eucFormat(builtin.CNSPlane1)
	f.initial[G2] = builtin.CNSPlane2.Set()
	f.selectedSets = make([]*graphicsets.Set, 16)
	for i, name := range []builtin.Name{builtin.CNSPlane1, builtin.CNSPlane2, builtin.CNSPlane3, builtin.CNSPlane4, builtin.CNSPlane5, builtin.CNSPlane6, builtin.CNSPlane7} {
		f.selectedSets[i] = name.Set()
	}
	f.selectedSets[14] = builtin.CNSPlane15.Set()
	for i, plane := range f.selectedSets {
		if i > 0 && plane != nil {
			f.writes = append(f.writes, placement{set: plane, slot: G2, via: viaByteShift, prefix: string([]byte{syntax.SS2, 0xA1 + byte(i)})})
		}
	}
	return f
}
