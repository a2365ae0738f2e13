package catalog

import (
	"strings"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// The sets of ARIB STD-B24 that its profiles name.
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

// aribEntries follow volume 1, part 2, chapter 7, and ABNT NBR 15606-1 for the Latin profile.
func aribEntries() (entries []*entry) {
	for _, profile := range []struct {
		name    string
		initial [4]builtin.Name
		narrow  builtin.Name // what the alphanumerics are under ":narrow"
		writes  func() []format.Placement
	}{
		{"arib", [4]builtin.Name{builtin.JISX0208, aribAlphanumeric, aribHiragana, aribKatakana}, builtin.JISRoman, aribGuidePlacements},
		{"arib:caption", [4]builtin.Name{builtin.JISX0208, aribAlphanumeric, aribHiragana, aribMacros}, builtin.JISRoman, nil},
		{"arib:oneseg", [4]builtin.Name{aribDRCS1, aribAlphanumeric, builtin.JISX0208, aribMacros}, builtin.JISRoman, nil},
		{"arib:latin", [4]builtin.Name{aribAlphanumeric, aribAlphanumeric, aribLatin, aribSpecial}, builtin.ASCII, aribLatinPlacements},
	} {
		for _, suffix := range []string{"", ":narrow"} {
			entries = append(entries, newEntry(profile.name+suffix, func() format.Format {
				narrow := profile.narrow
				if suffix == "" && narrow != builtin.ASCII { // the Latin profile never widens
					narrow = ""
				}
				return aribFormat(profile.initial, narrow, profile.writes)
			}))
		}
	}
	return entries
}

// aribFormat returns one of ARIB's profiles. narrow is the set that is read for the alphanumerics, or "" to let
// MSZ and NSZ choose their width. writes is nil for a profile that has no encoder.
func aribFormat(initial [4]builtin.Name, narrow builtin.Name, writes func() []format.Placement) format.Format {
	sets := &table.Repertoire{Register: graphicsets.ARIB()}
	f := format.Format{StartGR: format.G2, LenientSets: sets, StrictSets: sets}
	for slot, name := range initial {
		f.Initial[slot] = name.Set()
	}
	f.Shifts, f.SingleShifts, f.ResetAt, f.OwnDesignations = true, [2]byte{aribSS2, aribSS3}, 1<<aribCS, parseARIBDesignation
	f.AnyExtension, f.BarredControls, f.NoC1, f.NoFunctions = true, ^format.ControlMask(0), true, true
	f.DefineControls(aribControls())
	f.Dialect = &aribDialect{controls: f.Controls, macroSet: aribMacros.Set()}

	f.WriteSets = &table.Repertoire{Register: graphicsets.ARIB()}
	if narrow != "" {
		f.WriteSets.Variants = []table.Variant{{Of: aribAlphanumeric, With: narrow}, {Of: aribProportional, With: narrow}}
	} else {
		f.WritingDialect = aribWidthWriter{}
	}
	// Captions send the additional rows as kanji, but a guide should designate them.
	f.LenientSets.Variants = append([]table.Variant{{Of: builtin.JISX0208, With: aribKanji}}, f.WriteSets.Variants...)
	f.LenientSets.Adapt = func(t *table.Table) { adaptARIBTable(t, narrow == "") }
	if writes != nil {
		f.Writes = writes()
	}
	for i := range f.Writes {
		w := &f.Writes[i]
		w.Designation = strings.Replace(w.Designation, "$(", "$", 1)
	}
	return f
}

func aribGuidePlacements() []format.Placement {
	return []format.Placement{
		format.Place(aribHiragana.Set(), format.G2, format.ViaGR), format.Place(aribKatakana.Set(), format.G3, format.ViaGR), format.InG0(builtin.JISX0208), format.ShiftedOut(aribAlphanumeric),
		format.InG0(aribAdditional), format.InG0(aribPlane1), format.InG0(aribPlane2), format.Place(builtin.JISKatakana.Set(), format.G3, format.ViaGR),
	}
}

func aribLatinPlacements() []format.Placement {
	special := format.Place(aribSpecial.Set(), format.G3, format.ViaEscapeShift)
	special.Prefix = string(rune(aribSS3))
	return []format.Placement{format.InG0(aribAlphanumeric), format.Place(aribLatin.Set(), format.G2, format.ViaGR), special}
}

// parseARIBDesignation allows ESC $ F for any F. The Latin extension has 96 characters, but a 94-set's designator.
func parseARIBDesignation(body []byte) (syntax.Designation, bool) {
	d, ok := syntax.ParseDesignation(body)
	d.Irregular = false
	if d.Size == graphicsets.Size94 && string(d.Final) == "K" {
		d.Size = graphicsets.Size96
	}
	return d, ok
}
