package main

import (
	"fmt"
	"maps"
)

// dvbSet returns DVB's default table, which is Figure A.1 of EN 300 468.
func dvbSet(registered []*set) *set {
	s := byNumber(registered, "156").as("DVB-Latin", "")
	s.title = "ISO 6937 with the euro"
	s.source += ", with DVB's three changes"
	s.cells = maps.Clone(s.cells)
	s.cells[0x24] = cell{text: "€"}
	s.cells[0x50] = cell{text: "\u2015"}
	s.cells[0x62] = cell{text: "\u0110"}
	return s
}

// aribSets returns the sets of ARIB STD-B24, with the final bytes of that standard's Table 7-3.
func aribSets(registered []*set) []*set {
	jis := byNumber(registered, "168")
	additional := &set{
		name: "ARIB-Additional", title: "additional kanji and symbols", size: "Multi94", width: 2, final: ";",
	}
	additional.fillFromChart()
	kanji := additional.as("ARIB-Kanji", "")
	kanji.title, kanji.base = "JIS X 0208 with the additional rows", jis

	alphanumeric := &set{
		name: "ARIB-Alphanumeric", title: "JIS X 0201 Roman, full-width", size: "Size94", width: 1, final: "J",
	}
	alphanumeric.fillInOrder('！', '～')
	alphanumeric.source = "Unicode's full-width forms"
	alphanumeric.cells['\\'] = cell{text: "￥"}
	alphanumeric.cells['~'] = cell{text: "￣"}
	hiragana, katakana := charted94("ARIB-Hiragana", "hiragana", "0"), charted94("ARIB-Katakana", "katakana", "1")

	// The Latin extension is the right half of ISO 8859-15, except that libaribcaption has a letter in
	// place of the soft hyphen. That letter is ÿ at 10/13, so the encoder writes ÿ there.
	latin := byNumber(registered, "203").as("ARIB-Latin-Extension", "K")
	latin.source, latin.cells = latin.source+", with 2/13 from libaribcaption (MIT)", maps.Clone(latin.cells)
	latin.cells[0x2D] = cell{text: "ÿ"}

	sets := []*set{
		jis, kanji, additional,
		byNumber(registered, "233").as("ARIB-Plane-1", "9"), byNumber(registered, "229").as("ARIB-Plane-2", ":"),
		alphanumeric, hiragana, katakana, byNumber(registered, "13"),
		alphanumeric.as("ARIB-Proportional-Alphanumeric", "6"),
		hiragana.as("ARIB-Proportional-Hiragana", "7"),
		katakana.as("ARIB-Proportional-Katakana", "8"),
		latin, charted94("ARIB-Latin-Special", "special characters", "L"),
		{name: "ARIB-Macro", title: "macros", size: "Size94", width: 1, final: " p"},
		{name: "ARIB-DRCS-0", title: "glyphs sent as bitmaps", size: "Multi94", width: 2, final: " @"},
	}
	for i := range rune(15) {
		sets = append(sets, &set{
			name: fmt.Sprint("ARIB-DRCS-", i+1), title: "glyphs sent as bitmaps",
			size: "Size94", width: 1, final: " " + string('A'+i),
		})
	}
	for i := range rune(4) {
		sets = append(sets, &set{
			name: "ARIB-Mosaic-" + string('A'+i), title: "mosaics", size: "Size94", width: 1, final: string('2' + i),
		})
	}
	return sets
}
