package iso2022

import (
	"strings"
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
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
		writes  func() []placement
	}{
		{"arib", [4]builtin.Name{builtin.JISX0208, aribAlphanumeric, aribHiragana, aribKatakana}, builtin.JISRoman, aribGuidePlacements},
		{"arib:caption", [4]builtin.Name{builtin.JISX0208, aribAlphanumeric, aribHiragana, aribMacros}, builtin.JISRoman, nil},
		{"arib:oneseg", [4]builtin.Name{aribDRCS1, aribAlphanumeric, builtin.JISX0208, aribMacros}, builtin.JISRoman, nil},
		{"arib:latin", [4]builtin.Name{aribAlphanumeric, aribAlphanumeric, aribLatin, aribSpecial}, builtin.ASCII, aribLatinPlacements},
	} {
		for _, suffix := range []string{"", ":narrow"} {
			entries = append(entries, newEntry(profile.name+suffix, func() description {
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
func aribFormat(initial [4]builtin.Name, narrow builtin.Name, writes func() []placement) description {
	sets := &table.Repertoire{Register: graphicsets.ARIB()}
	f := description{startGR: G2, lenientSets: sets, strictSets: sets}
	for slot, name := range initial {
		f.initial[slot] = name.Set()
	}
	f.shifts, f.singleShifts, f.resetAt, f.ownDesignations = true, [2]byte{aribSS2, aribSS3}, 1<<aribCS, parseARIBDesignation
	f.anyExtension, f.noControls, f.noC1, f.noFunctions = true, ^controlMask(0), true, true
	f.defineControls(aribControls())
	f.dialect = &aribDialect{controls: f.controls, macroSet: aribMacros.Set()}

	f.writeSets = &table.Repertoire{Register: graphicsets.ARIB()}
	if narrow != "" {
		f.writeSets.Variants = []table.Variant{{Of: aribAlphanumeric, With: narrow}, {Of: aribProportional, With: narrow}}
	} else {
		f.writingDialect = aribWidthWriter{}
	}
	// Captions send the additional rows as kanji, but a guide should designate them.
	f.lenientSets.Variants = append([]table.Variant{{Of: builtin.JISX0208, With: aribKanji}}, f.writeSets.Variants...)
	f.lenientSets.Adapt = func(t *table.Table) { adaptARIBTable(t, narrow == "") }
	if writes != nil {
		f.writes = writes()
	}
	for i := range f.writes {
		w := &f.writes[i]
		w.designation = strings.Replace(w.designation, "$(", "$", 1)
	}
	return f
}

func aribGuidePlacements() []placement {
	return []placement{
		place(aribHiragana.Set(), G2, viaGR), place(aribKatakana.Set(), G3, viaGR), inG0(builtin.JISX0208), shiftedOut(aribAlphanumeric),
		inG0(aribAdditional), inG0(aribPlane1), inG0(aribPlane2), place(builtin.JISKatakana.Set(), G3, viaGR),
	}
}

func aribLatinPlacements() []placement {
	special := place(aribSpecial.Set(), G3, viaEscapeShift)
	special.prefix = string(rune(aribSS3))
	return []placement{inG0(aribAlphanumeric), place(aribLatin.Set(), G2, viaGR), special}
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
	if !t.Cells.Mapped() { // DRCS, mosaics and macros have no text, and are no fault.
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

// aribWidthWriter writes each narrow character as its full-width form under MSZ, so that a decoder reads
// the character back as narrow. Before any other character it returns to NSZ. Its mode is the size in force.
type aribWidthWriter struct{}

const aribNormalSize, aribMiddleSize = 0, 1

func (aribWidthWriter) Write(w format.Writer, r rune) format.Verdict {
	wide := r
	switch {
	case syntax.IsControl(r):
		return format.LeftToEncoder
	case r == '¥':
		wide = '￥'
	case r == '‾':
		wide = '￣'
	case r > ' ' && r < utf8.RuneSelf:
		wide = r + widthOffset
	case r != ' ':
		setARIBSize(w, aribNormalSize)
		return format.LeftToEncoder
	}
	setARIBSize(w, aribMiddleSize)
	w.PutChar(wide, format.G1) // The alphanumerics in G1 lack only \ and ~, which the kanji sets have.
	return format.Written
}

func setARIBSize(w format.Writer, size uint8) {
	const nsz, msz = "\x8a", "\x89"
	if mode := w.Mode(); *mode != size {
		*mode = size
		w.PutBytes([...]string{aribNormalSize: nsz, aribMiddleSize: msz}[size])
	}
}
