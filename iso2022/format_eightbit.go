package iso2022

import (
	"slices"
	"strings"

	"example.com/iso2022/graphicsets"
)

func eightBitEntries() []*entry {
	return []*entry{
		localeEntry("EUC-JP Extended_UNIX_Code_Packed_Format_for_Japanese csEUCPkdFmtJapanese x-euc-jp ujis OSF00030010",
			func() format { return eucFormat(jisX0208, jisKatakana, jisX0212) }),
		localeEntry("CP51932 csCP51932 windows-51932", func() format {
			f := eucFormat(jisX0208, jisKatakana, jisX0212)
			f.lenientSets, f.strictSets = &windowsSets, &windowsSets
			f.writes = f.writes[:G3] // WHATWG reads JIS X 0212 but does not write it
			f.substitute = windowsEightBit
			return f
		}),
		localeEntry("eucJP-ms eucJP-win eucJP-open", func() format {
			f := eucFormat(eucJPMSG1, jisKatakana, eucJPMSG3)
			f.substitute = windowsEightBit
			return f
		}),
		localeEntry("EUC-JISX0213 EUC-JIS-2004", func() format { return eucFormat(jisX0213Plane1, jisKatakana, jisX0213Plane2) }),
		localeEntry("EUC-KR csEUCKR OSF0004000a", func() format { return twoSetEUC(ksX1001) }),
		localeEntry("GB2312 EUC-CN csGB2312 CN-GB", func() format { return twoSetEUC(gb2312) }),
		localeEntry("EUC-TW OSF0005000a", taiwaneseEUC),
		localeEntry("JIS_X0201 X0201 csHalfWidthKatakana", func() format { return fixedFormat(jisRoman.set(), jisKatakana.set()) }),
	}
}

// singleSetEntries makes a label of each one-byte set: the parts of ISO 8859,
// the national versions of ISO 646, ISO 9036, ISO 6937 and the rest.
func singleSetEntries() (entries []*entry) {
	for set := range graphicsets.Standard().All() {
		if set.Width() > 1 || !set.Mapped() || len(set.Aliases()) == 0 && set.Number() == "" && set.Final() != "" {
			continue
		}
		entries = append(entries, &entry{names: setLabels(set), isLocale: true, build: func() format { return singleSetFormat(set) }})
	}
	return entries
}

func singleSetFormat(set *graphicsets.Set) format {
	switch name := setName(set.Name()); name {
	case iso5426, din31624, ansel, decMultinational: // 94-sets that are made to stand beside ASCII
		f := fixedFormat(usASCII.set(), set)
		f.marksFirst = name != decMultinational
		return f
	}
	accents := set.Compositions() != nil
	if set.Size() == graphicsets.Size94 && !accents {
		f := fixedFormat(set, nil)
		f.high = sevenBit
		if iso9036.is(set) { // ISO 9036, clause 8: in any slot
			f.alsoReads, f.lockingShift = strings.Fields(")k *k +k N O n o"), true
			f.noStruckVowels = true
		}
		return f
	}
	left := usASCII.set()
	switch setName(set.Name()) {
	case teletexSupplementary:
		left = teletexPrimary.set()
	case videotexSupplementary:
		left = irv1983.set()
	case iso6937Of1983, czechoslovak, iso6937Additions, iso6937Residual:
		left = asciiCurrency.set()
	}
	f := fixedFormat(left, set)
	f.noComposition = strings.HasPrefix(setLabels(set)[0], "ISO-8859-")
	if teletexSupplementary.is(set) { // T.61, A.2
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
func fixedFormat(left, right *graphicsets.Set) format {
	f := format{initial: [4]*graphicsets.Set{left, right}}
	f.listedAccentsOnly = true
	f.writes = []placement{place(left, G0, viaGL)}
	if right != nil {
		f.writes = append(f.writes, place(right, G1, viaGR))
	}
	return f
}

// eucFormat takes the sets of G1 and, if they are used, G2 and G3.
func eucFormat(sets ...setName) format {
	f := fixedFormat(usASCII.set(), sets[0].set())
	f.bytesShiftSingly = true
	for i, name := range sets[1:] {
		slot := G2 + Slot(i)
		f.initial[slot] = name.set()
		w := place(f.initial[slot], slot, viaByteShift)
		w.prefix = string([]byte{ss2 + byte(i)})
		f.writes = append(f.writes, w)
	}
	return f
}

// twoSetEUC bars the C1 bytes, which are the sign of a Windows superset.
func twoSetEUC(set setName) format {
	f := eucFormat(set)
	f.noC1 = true
	return f
}

func taiwaneseEUC() format {
	f := eucFormat(cnsPlane1)
	f.initial[G2] = cnsPlane2.set()
	f.selectedSets = make([]*graphicsets.Set, 16)
	for i, name := range []setName{cnsPlane1, cnsPlane2, cnsPlane3, cnsPlane4, cnsPlane5, cnsPlane6, cnsPlane7} {
		f.selectedSets[i] = name.set()
	}
	f.selectedSets[14] = cnsPlane15.set()
	for i, plane := range f.selectedSets {
		if i > 0 && plane != nil {
			f.writes = append(f.writes, placement{set: plane, slot: G2, via: viaByteShift, prefix: string([]byte{ss2, 0xA1 + byte(i)})})
		}
	}
	return f
}
