package catalog

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
)

// eucEntries lists the forms of EUC, the Extended Unix Code. EUC keeps ASCII in GL and one set in GR,
// and reaches up to two more sets by the single shifts 8/14 and 8/15.
func eucEntries() []*entry {
	return []*entry{
		localeEntry(
			"EUC-JP Extended_UNIX_Code_Packed_Format_for_Japanese csEUCPkdFmtJapanese x-euc-jp ujis OSF00030010",
			func() format.Format { return eucFormat(builtin.JISX0208, builtin.JISKatakana, builtin.JISX0212) }),
		localeEntry("CP51932 csCP51932 windows-51932", func() format.Format {
			f := eucFormat(builtin.JISX0208, builtin.JISKatakana, builtin.JISX0212)
			f.LenientSets, f.StrictSets = &windowsSets, &windowsSets
			f.Writes = f.Writes[:format.G3] // WHATWG reads JIS X 0212, the set in G3, but does not write it.
			f.Substitute = windowsFormWithoutRoman
			return f
		}),
		localeEntry("eucJP-ms eucJP-win eucJP-open", func() format.Format {
			f := eucFormat(builtin.EUCJPMSG1, builtin.JISKatakana, builtin.EUCJPMSG3)
			f.Substitute = windowsFormWithoutRoman
			return f
		}),
		localeEntry("EUC-JISX0213 EUC-JIS-2004", func() format.Format {
			return eucFormat(builtin.JISX0213Plane1, builtin.JISKatakana, builtin.JISX0213Plane2)
		}),
		localeEntry("EUC-KR csEUCKR OSF0004000a", func() format.Format { return twoSetEUC(builtin.KSX1001) }),
		localeEntry("GB2312 EUC-CN csGB2312 CN-GB", func() format.Format { return twoSetEUC(builtin.GB2312) }),
		localeEntry("EUC-TW OSF0005000a", taiwaneseEUC),
	}
}

// eucFormat returns a form of EUC. sets has the set of G1, and then the sets of G2 and G3 if those slots are used.
func eucFormat(sets ...builtin.Name) format.Format {
	f := fixedFormat(builtin.ASCII.Set(), sets[0].Set())
	f.BytesShiftSingly = true
	for i, name := range sets[1:] {
		slot := format.G2 + format.Slot(i)
		f.Initial[slot] = name.Set()
		w := format.Place(f.Initial[slot], slot, format.ViaByteShift)
		w.Prefix = string([]byte{syntax.SS2 + byte(i)})
		f.Writes = append(f.Writes, w)
	}
	return f
}

// twoSetEUC returns a form of EUC that has only ASCII and one other set. It bars the C1 bytes, because they are a
// sign that the text is really in a Windows superset.
func twoSetEUC(set builtin.Name) format.Format {
	f := eucFormat(set)
	f.NoC1 = true
	return f
}

// taiwaneseEUC returns EUC-TW. Plane 1 of CNS 11643 is in GR, and any of 16 planes is reached by SS2 and a byte
// that selects the plane.
func taiwaneseEUC() format.Format {
	f := eucFormat(builtin.CNSPlane1)
	f.Initial[format.G2] = builtin.CNSPlane2.Set()
	f.SelectedSets = make([]*graphicsets.Set, 16)
	for i, name := range []builtin.Name{
		builtin.CNSPlane1, builtin.CNSPlane2, builtin.CNSPlane3, builtin.CNSPlane4,
		builtin.CNSPlane5, builtin.CNSPlane6, builtin.CNSPlane7,
	} {
		f.SelectedSets[i] = name.Set()
	}
	f.SelectedSets[14] = builtin.CNSPlane15.Set()
	for i, plane := range f.SelectedSets {
		if i > 0 && plane != nil {
			prefix := string([]byte{syntax.SS2, 0xA1 + byte(i)})
			placement := format.Placement{Set: plane, Slot: format.G2, Via: format.ViaByteShift, Prefix: prefix}
			f.Writes = append(f.Writes, placement)
		}
	}
	return f
}
