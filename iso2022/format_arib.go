package iso2022

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/kernel"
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
		writes  func() []Placement
	}{
		{"arib", [4]builtin.Name{builtin.JISX0208, aribAlphanumeric, aribHiragana, aribKatakana}, builtin.JISRoman, aribGuidePlacements},
		{"arib:caption", [4]builtin.Name{builtin.JISX0208, aribAlphanumeric, aribHiragana, aribMacros}, builtin.JISRoman, nil},
		{"arib:oneseg", [4]builtin.Name{aribDRCS1, aribAlphanumeric, builtin.JISX0208, aribMacros}, builtin.JISRoman, nil},
		{"arib:latin", [4]builtin.Name{aribAlphanumeric, aribAlphanumeric, aribLatin, aribSpecial}, builtin.ASCII, aribLatinPlacements},
	} {
		for _, suffix := range []string{"", ":narrow"} {
			entries = append(entries, newEntry(profile.name+suffix, func() format {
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

// aribFormat takes the set that is read for the alphanumerics, or "" to let MSZ and NSZ choose.
func aribFormat(initial [4]builtin.Name, narrow builtin.Name, writes func() []Placement) format {
	d := Definition{Register: graphicsets.ARIB(), GR: G2, SS2: 0x19, SS3: 0x1D, ResetAt: []controls.Code{aribCS}, Controls: aribControls()}
	for slot, name := range initial {
		d.Initial[slot] = name.Set()
	}
	if d.Placements = []Placement{}; writes != nil {
		d.Placements = writes()
	}
	f := d.format()
	f.high, f.noControls, f.noC1, f.noFunctions = c1Plain, ^controlMask(0), true, true
	f.ownDesignations, f.ownEscape, f.ownControl = parseARIBDesignation, refuseARIBEscape, refuseARIBControl
	f.afterControl, f.defaultMacro = obeyARIBControl, aribDefaultMacro

	f.writeSets = &table.Repertoire{Register: graphicsets.ARIB()}
	if narrow != "" {
		f.writeSets.Variants = []table.Variant{{Of: aribAlphanumeric, With: narrow}, {Of: aribProportional, With: narrow}}
	} else {
		f.encodeOwn = encodeARIBWidth
	}
	// Captions send the additional rows as kanji, but a guide should designate them.
	f.lenientSets.Variants = append([]table.Variant{{Of: builtin.JISX0208, With: aribKanji}}, f.writeSets.Variants...)
	f.lenientSets.Adapt = func(t *table.Table) { adaptARIBTable(t, narrow == "") }
	if writes == nil {
		f.writes = nil
	}
	for i := range f.writes {
		w := &f.writes[i]
		w.designation = strings.Replace(w.designation, "$(", "$", 1)
	}
	return f
}

func aribGuidePlacements() []Placement {
	return []Placement{
		{aribHiragana.Set(), LS2R}, {aribKatakana.Set(), LS3R}, {builtin.JISX0208.Set(), LS0}, {aribAlphanumeric.Set(), LS1},
		{aribAdditional.Set(), LS0}, {aribPlane1.Set(), LS0}, {aribPlane2.Set(), LS0}, {builtin.JISKatakana.Set(), LS3R},
	}
}

func aribLatinPlacements() []Placement {
	return []Placement{{aribLatin.Set(), LS2R}, {aribSpecial.Set(), SS3}}
}

// parseARIBDesignation allows ESC $ F for any F. The Latin extension has 96 characters, but a 94-set's designator.
func parseARIBDesignation(body []byte) (syntax.Designation, bool) {
	d, ok := syntax.ParseDesignation(body)
	if d.Irregular = false; d.Size == graphicsets.Size94 && string(d.Final) == "K" {
		d.Size = graphicsets.Size96
	}
	return d, ok
}

func refuseARIBEscape(m *Machine, ev *Event, kind Kind, _ []byte, n int) bool {
	if kind == KindDesignation || kind == KindShift {
		return false
	}
	m.fail(ev, n, Malformed, "ARIB has no such escape sequence")
	return true
}

// widthOffset leads from ASCII to Unicode's full-width forms.
const widthOffset = '！' - '!'

func adaptARIBTable(t *table.Table, wide bool) {
	switch {
	case aribMacros.Is(t.Set):
		t.Kind = table.Macros
	case !t.Cells.Mapped():
		t.Kind = table.Glyphs
	}
	if !wide {
		return
	}
	isAlphanumeric := aribAlphanumeric.Is(t.Set) || aribProportional.Is(t.Set)
	t.Narrow = t.Shaped(func(r rune) rune {
		switch {
		case '！' <= r && r <= '～':
			return r - widthOffset
		case r == '￥' && isAlphanumeric:
			return '¥'
		case r == '￣' && isAlphanumeric:
			return '‾'
		}
		return r
	})
	if t.Space = kernel.CharOf("\u3000"); t.Singles != nil && t.Size == graphicsets.Size94 {
		t.Singles.Left[' '] = t.Space
	}
}

// encodeARIBWidth writes the narrow characters, under MSZ. Before any other it only returns to NSZ.
func encodeARIBWidth(e *encoder, src []byte, _ bool) outcome {
	r, n := utf8.DecodeRune(src)
	wide := r + widthOffset
	switch {
	case syntax.IsControl(r):
		return outcome{}
	case r == '¥':
		wide = '￥'
	case r == '‾':
		wide = '￣'
	}
	if narrow := r < utf8.RuneSelf || r == '¥' || r == '‾'; narrow && !e.narrow {
		e.out, e.narrow = append(e.out, byte(aribMSZ)), true
	} else if !narrow && e.narrow {
		e.out, e.narrow = append(e.out, byte(aribNSZ)), false
	}
	if !e.narrow {
		return outcome{}
	}
	if r == ' ' {
		if e.slots[e.gl].Size.Holds(' ') { // The byte 2/0 is another character in a 96-set.
			e.invokePrimary()
		}
		e.out = append(e.out, ' ')
		return outcome{n: n}
	}
	// The alphanumerics lack only \ and ~, which the kanji sets have.
	placed := &e.placedSets[slices.IndexFunc(e.placedSets, func(p placedSet) bool { return p.slot == G1 })]
	if e.code(placed, wide) == 0 {
		placed, _ = e.choose(wide, nil, true)
	}
	e.putCode(placed, e.code(placed, wide))
	return outcome{n: n}
}
