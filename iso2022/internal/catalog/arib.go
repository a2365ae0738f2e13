package catalog

import (
	"strings"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// These are the sets of ARIB STD-B24 that the formats in this file name.
const (
	aribKanji        builtin.Name = "ARIB-Kanji"
	aribAdditional   builtin.Name = "ARIB-Additional"
	aribPlane1       builtin.Name = "ARIB-Plane-1"
	aribPlane2       builtin.Name = "ARIB-Plane-2"
	aribAlphanumeric builtin.Name = "ARIB-Alphanumeric"
	aribProportional builtin.Name = "ARIB-Proportional-Alphanumeric"
	aribHiragana     builtin.Name = "ARIB-Hiragana"
	aribKatakana     builtin.Name = "ARIB-Katakana"
	aribLatin        builtin.Name = "ARIB-Latin-Extension"
	aribSpecial      builtin.Name = "ARIB-Latin-Special"
	aribDRCS1        builtin.Name = "ARIB-DRCS-1"
	aribMacros       builtin.Name = "ARIB-Macro"
)

// aribEntries lists the profiles of ARIB STD-B24, the code of Japanese digital broadcasting. They follow volume 1,
// part 2, chapter 7 of that standard, and ABNT NBR 15606-1 for the Latin profile. Each profile has a second label
// with the suffix ":narrow". TSDuck reads alphanumerics as ":narrow" does, but its SPACE is full-width beside any other
// set.
func aribEntries() (entries []*entry) {
	for _, profile := range []struct {
		name    string
		initial [4]builtin.Name
		narrow  builtin.Name // the set that is read for the alphanumerics under ":narrow"
		writes  func() []format.Placement
	}{
		{
			"arib", [4]builtin.Name{builtin.JISX0208, aribAlphanumeric, aribHiragana, aribKatakana},
			builtin.JISRoman, aribGuidePlacements,
		},
		{
			"arib:caption", [4]builtin.Name{builtin.JISX0208, aribAlphanumeric, aribHiragana, aribMacros},
			builtin.JISRoman, nil,
		},
		{
			"arib:oneseg", [4]builtin.Name{aribDRCS1, aribAlphanumeric, builtin.JISX0208, aribMacros},
			builtin.JISRoman, nil,
		},
		{
			"arib:latin", [4]builtin.Name{aribAlphanumeric, aribAlphanumeric, aribLatin, aribSpecial},
			builtin.ASCII, aribLatinPlacements,
		},
	} {
		for _, suffix := range []string{"", ":narrow"} {
			entries = append(entries, newEntry(profile.name+suffix, func() format.Format {
				narrow := profile.narrow
				if suffix == "" && narrow != builtin.ASCII { // The Latin profile is narrow under both labels.
					narrow = ""
				}
				return aribFormat(profile.initial, narrow, profile.writes)
			}))
		}
	}
	return entries
}

// aribFormat returns one of ARIB's profiles. narrow is the set that is read in place of the alphanumerics. If narrow is
// "", the controls MSZ and NSZ choose the width of the alphanumerics. writes is nil for a profile that has no encoder.
func aribFormat(initial [4]builtin.Name, narrow builtin.Name, writes func() []format.Placement) format.Format {
	sets := &table.Repertoire{Register: graphicsets.ARIB()}
	f := format.Format{StartGR: format.G2, LenientSets: sets, StrictSets: sets}
	for slot, name := range initial {
		f.Initial[slot] = name.Set()
	}
	f.Shifts = true
	f.SingleShifts = [2]byte{aribSS2, aribSS3}
	f.OwnDesignations = parseARIBDesignation
	f.ResetAt = 1 << aribCS
	f.AnyExtension = true
	f.BarredControls = ^format.ControlMask(0)
	f.NoC1 = true
	f.NoFunctions = true
	f.DefineControls(aribControls())
	f.Dialect = &aribDialect{controls: f.Controls, macroSet: aribMacros.Set()}

	f.WriteSets = &table.Repertoire{Register: graphicsets.ARIB()}
	if narrow != "" {
		f.WriteSets.Variants = []table.Variant{
			{Of: aribAlphanumeric, With: narrow}, {Of: aribProportional, With: narrow},
		}
	} else {
		f.WritingDialect = aribWidthWriter{}
	}
	// Captions send ARIB's additional symbols as rows of the kanji set, so the decoder reads those rows there. A
	// programme guide should designate the symbols' own set, so the encoder does.
	f.LenientSets.Variants = append([]table.Variant{{Of: builtin.JISX0208, With: aribKanji}}, f.WriteSets.Variants...)
	f.LenientSets.Adapt = func(t *table.Table) { adaptARIBTable(t, narrow == "") }
	if writes != nil {
		f.Writes = writes()
	}
	// ARIB designates every two-byte set to G0 in the short form, ESC $ F.
	for i := range f.Writes {
		w := &f.Writes[i]
		w.Designation = strings.Replace(w.Designation, "$(", "$", 1)
	}
	return f
}

// aribGuidePlacements returns the sets that an encoder writes in a programme guide.
func aribGuidePlacements() []format.Placement {
	return []format.Placement{
		format.Place(aribHiragana.Set(), format.G2, format.ViaGR),
		format.Place(aribKatakana.Set(), format.G3, format.ViaGR),
		format.InG0(builtin.JISX0208), format.ShiftedOut(aribAlphanumeric),
		format.InG0(aribAdditional), format.InG0(aribPlane1), format.InG0(aribPlane2),
		format.Place(builtin.JISKatakana.Set(), format.G3, format.ViaGR),
	}
}

// aribLatinPlacements returns the sets that an encoder writes in the Latin profile.
func aribLatinPlacements() []format.Placement {
	special := format.Place(aribSpecial.Set(), format.G3, format.ViaEscapeShift)
	special.Prefix = string(rune(aribSS3))
	return []format.Placement{
		format.InG0(aribAlphanumeric), format.Place(aribLatin.Set(), format.G2, format.ViaGR), special,
	}
}

// parseARIBDesignation is syntax.ParseDesignation with ARIB's spellings. ESC $ F is allowed for any final F. The
// Latin extension, whose final is K, has 96 characters although it is designated like a 94-set.
func parseARIBDesignation(body []byte) (syntax.Designation, bool) {
	d, ok := syntax.ParseDesignation(body)
	d.Irregular = false
	if d.Size == graphicsets.Size94 && string(d.Final) == "K" {
		d.Size = graphicsets.Size96
	}
	return d, ok
}
