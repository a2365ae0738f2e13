package graphicsets

import (
	"slices"
	"strconv"
	"strings"
)

// This file lists what each table is compared with, and gives the reason for each known difference. Sets that
// share a table need only one comparison.

// withoutPeer names the sets that no installable peer has, other than the source of the set's table.
var withoutPeer = strings.Fields(`
	ISO-IR-31 ISO-IR-38 ISO-IR-39 ISO-IR-53 ISO-IR-68 ISO-IR-71 ISO-IR-158 ISO-IR-164 ISO-IR-167 ISO-IR-173 ISO-IR-181
	ISO-IR-197 ISO-IR-200 ISO-IR-201 ISO-IR-207 ISO-IR-208 ISO-IR-209 ISO-IR-230
	DEC-Special-Graphics DEC-Technical DEC-Greek-Supplemental DEC-Turkish-Supplemental DEC-Dutch DEC-Finnish DEC-Finnish-2
	DEC-Greek DEC-Norwegian-Danish DEC-Norwegian-Danish-2 DEC-Norwegian-Danish-3 DEC-Portuguese DEC-Swiss DEC-Turkish
	MULE-lao MULE-ipa MULE-ethiopic MULE-tibetan mule-unicode-0100-24ff mule-unicode-2500-33ff mule-unicode-e000-ffff
	ARIB-Latin-Special`)

func comparisons() []comparison {
	return slices.Concat(iso8859Comparisons(), rfc1345Comparisons(), japaneseComparisons(), chineseAndKoreanComparisons(),
		libraryComparisons(), aribComparisons(), emacsAndDECComparisons())
}

// inGL returns a spelling that has the bytes of a position in GL, after a prefix.
func inGL(prefix string) func(Code) []byte { return spelling(prefix, 0, "") }

// inGR returns a spelling that has the bytes of a position in GR, after a prefix.
func inGR(prefix string) func(Code) []byte { return spelling(prefix, 0x80, "") }

func spelling(prefix string, high byte, suffix string) func(Code) []byte {
	return func(code Code) []byte {
		var position []byte
		for ; code > 0; code >>= 8 {
			position = slices.Insert(position, 0, byte(code)|high)
		}
		return slices.Concat([]byte(prefix), position, []byte(suffix))
	}
}

// indexOf returns how many positions of a 94 by 94 set come before code.
func indexOf(code Code) int { return int(code>>8-'!')*94 + int(code&0xFF-'!') }

// inShiftJIS returns the bytes of a position of JIS X 0208 in Shift_JIS.
func inShiftJIS(code Code) []byte {
	lead, trail := 0x81+indexOf(code)/188, 0x40+indexOf(code)%188
	if lead > 0x9F {
		lead += 0x40
	}
	if trail >= 0x7F {
		trail++
	}
	return []byte{byte(lead), byte(trail)}
}

// inBig5 returns the spelling of one of Emacs's halves of Big5, which starts at the given lead byte.
func inBig5(firstLead int) func(Code) []byte {
	return func(code Code) []byte {
		lead, trail := firstLead+indexOf(code)/157, 0x40+indexOf(code)%157
		if trail >= 0x7F {
			trail += 0xA1 - 0x7F
		}
		return []byte{byte(lead), byte(trail)}
	}
}

// whole returns the comparison of every position of a set.
func whole(set string, p *peer, encoding string, spell func(Code) []byte, known ...difference) comparison {
	return comparison{set: set, peer: p, encoding: encoding, spell: spell, known: known}
}

// within returns c, limited to some positions.
func (c comparison) within(only codeList) comparison {
	c.only = only
	return c
}

func iso8859Comparisons() (all []comparison) {
	for _, part := range strings.Fields("1 2 3 4 5 6 7 8 9 10 11 13 14 15 16") {
		all = append(all, whole("ISO-8859-"+part, python, "iso8859_"+part, inGR("")))
	}
	euro := difference{otherText, "24", "The set is the part of ISO 8859 with the euro in place of the currency sign."}
	return append(all,
		whole("ISO-IR-166", python, "tis_620", inGR("")),
		whole("ISO-IR-204", python, "iso8859_1", inGR(""), euro),
		whole("ISO-IR-205", python, "iso8859_4", inGR(""), euro),
		whole("ISO-IR-206", icu, "ibm-901", inGR("")),
		// The Welsh set has these letters where Latin-8 has them, and is otherwise Latin-1.
		whole("ISO-IR-182", python, "iso8859_14", inGR("")).within("28 2A 2C 2F 38 3A 3C-3E 50 5E 70 7E"),
		whole("ISO-IR-182", python, "iso8859_1", inGR("")).within("20-27 29 2B 2D-2E 30-37 39 3B 3F-4F 51-5D 5F-6F 71-7D 7F"),
		// RFC 1345 gives the wrong table for this set, but the Russian letters are those of KOI8-R.
		whole("ISO-IR-111", python, "koi8_r", inGR("")).within("23 33 40-7F"),
	)
}

// rfc1345Comparisons has the sets of RFC 1345, from which Unicode::Map8 made its tables. glibc's charmaps descend
// from the same work and have been corrected since, so a mistake in the RFC that glibc has kept does not show here.
func rfc1345Comparisons() (all []comparison) {
	registered := func(number string, spell func(Code) []byte, known ...difference) comparison {
		return whole("ISO-IR-"+number, map8, "iso-ir-"+number, spell, known...)
	}
	left, right := inGL(""), inGR("")
	for _, number := range strings.Fields(`2 4 6 8-2 9-2 10 11 14 15 16 17 19 21 27 47 49 50 51 57 60 69 86 88 89
		91 92 93 94 95 96 98 102 121 122 141 146 147 151`) {
		all = append(all, registered(number, left))
	}
	marks := func(codes codeList) difference {
		return difference{otherText, codes, "The peer has private-use code points for non-spacing marks."}
	}
	note := func(codes codeList) difference {
		return difference{otherText, codes, "The peer has a quarter note, but the musical note of ISO 6937 is U+266A."}
	}
	unitSpaces := difference{otherText, "40 60", "Unicode lacks the unit spaces, and each side has its own private-use code points."}
	lightLines := difference{otherText, "56 57 65", "The peer draws heavy lines, and glibc light ones."}
	currency := difference{onlyOurs, "28", "The edition of 1992 has the currency sign here, and the dollar only in the primary set."}
	underline := difference{onlyPeers, "4C", "The edition of 1992 has no non-spacing underline in glibc."}
	return append(all,
		whole("ISO-IR-170", map8, "INVARIANT", left), whole("DS_2089", map8, "DS_2089", left), whole("KSC5636", map8, "KSC5636", left),
		whole("ISO_646.basic", map8, "ISO_646.basic", left), whole("ASCII-Currency", map8, "CSN_369103", left),
		whole("DEC-MCS", map8, "DEC-MCS", right), whole("ISO-IR-180", map8, "TCVN-5712", right),
		registered("139", right), registered("153", right),
		registered("8-1", left, unitSpaces), registered("9-1", left, unitSpaces),
		registered("18", left, difference{otherText, "51 5B-5D 7B-7D", "glibc has the iota subscript and the breathings, and the peer has stand-ins."}),
		registered("25", left, difference{otherText, "60", "The peer has the micro sign, which only ISO-IR 69 added."}),
		registered("55", left, marks("21-27"), difference{otherText, "34 35 63", "The peer has stand-ins for the numeral signs and the curled beta."}),
		registered("61", left, difference{otherText, "23", "The peer has a pilcrow for the paragraph sign, which is U+00A7."}),
		registered("84", left, difference{otherText, "7E", "ISO 646 allows a tilde or an overline here."}),
		registered("85", left, difference{otherText, "40", "The two sides choose different code points for a bullet."}),
		registered("150", left, difference{otherText, "7E", "The two sides choose different code points for an overline."}),
		registered("123", right, difference{otherText, "55", "The peer has Greek mu for the micro sign."}),
		registered("143", right, difference{otherText, "5B 5D", "The peer has private-use code points."}),
		registered("152", right, note("55")),
		registered("154", right, note("3B"), difference{otherText, "50", "The peer has an em dash for the horizontal bar."}),
		registered("155", right, difference{otherText, "40-4A", "The peer draws heavy lines, and glibc double ones."},
			difference{otherText, "4B", "Each side has its own private-use code point."}),
		registered("70", right, marks("40-4F"), note("55")),
		registered("90", right, marks("41-4F"), note("55"), difference{onlyOurs, "26 28", "glibc's converter has # and ¤, which the charmaps omit."}),
		registered("99", right, marks("41-4F"), note("55"), lightLines),
		registered("103", right, marks("41-4F")),
		registered("128", right, marks("41-4F"), note("55"), lightLines),
		registered("142", right, marks("41-4F"), note("55")),
		// The peer lacks the edition of 1992, so that edition and DVB's table are compared with the edition before.
		whole("ISO-IR-156", map8, "iso-ir-142", right, marks("41-4F"), note("55"), currency, underline,
			difference{onlyPeers, "24", "The edition of 1992 has the dollar only in the primary set."}),
		whole("DVB-Latin", map8, "iso-ir-142", right, marks("41-4F"), note("55"), currency, underline,
			difference{otherText, "24 50 62", "These are DVB's three changes."}),
	)
}

func japaneseComparisons() []comparison {
	jis2000 := difference{otherText, "213D 2256 2257", "Python has U+2015 and mathematical brackets, and glibc U+2014 and the full-width brackets."}
	return []comparison{
		whole("ISO-IR-13", python, "euc_jp", inGR("\x8e")),
		whole("ISO-IR-168", python, "euc_jp", inGR("")),
		whole("ISO-IR-159", python, "euc_jp", inGR("\x8f"), difference{otherText, "2237", "Python has ASCII's tilde, which could not be written back."}),
		whole("ISO-IR-228", python, "euc_jisx0213", inGR(""), jis2000),
		whole("ISO-IR-233", python, "euc_jis_2004", inGR(""), jis2000),
		whole("ISO-IR-229", python, "iso2022_jp_2004", inGL("\x1b$(P")),
		whole("JIS_X0208-Windows", python, "cp932", inShiftJIS),
		whole("JIS_X0208-NEC", python, "cp932", inShiftJIS,
			difference{otherText, "2141 2142 215D 2171 2172 224C", "The set keeps the mapping of JIS where Windows has its own."}),
		whole("JIS_X0208-MS", eucjpms, "eucJP-ms", inGR("")),
		whole("JIS_X0212-MS", eucjpms, "eucJP-ms", inGR("\x8f")),
	}
}

func chineseAndKoreanComparisons() []comparison {
	// plane returns the comparison of a plane of CNS 11643 with ICU's EUC-TW, which follows a later edition than glibc.
	plane := func(number byte, known ...difference) comparison {
		return whole("CNS11643-"+strconv.Itoa(int(number)), icu, "euc-tw-2014", inGR(string([]byte{0x8E, 0xA0 + number})), known...)
	}
	const (
		twice   = "The character is in two planes, and each side reads only one of the two codes."
		variant = "The two sides choose different forms of one ideograph."
	)
	return []comparison{
		whole("ISO-IR-58", python, "gb2312", inGR("")),
		whole("ISO-IR-165", icu, "ISO-2022-CN-EXT", spelling("\x1b$)E\x0e", 0, "\x0f")),
		whole("ISO-IR-149", python, "euc_kr", inGR(""),
			difference{onlyOurs, "2268", "Python lacks the postal code mark, which was added in 2002."},
			difference{onlyOurs, "2454", "Python reads the Hangul filler only as the start of a composed syllable."}),
		whole("CNS11643-1", icu, "euc-tw-2014", inGR(""),
			difference{otherText, "2126 2136 2138 2139 2253 2254 225D 225E 243F", "The two sides choose different code points for a symbol."},
			difference{otherText, "216A 216B 2242 2243", "Each side has the two symbols of a pair in its own order, and we follow glibc."},
			difference{onlyPeers, "213A-213D 2224 2226 243E 2440 267E-2939", "glibc lacks some symbols and the radicals."},
			difference{onlyPeers, "2571-2575 293A-2B4D 4242 4243", "A later edition added these symbols and kana."}),
		plane(2),
		plane(3, difference{onlyOurs, "645F 646D 6542 654C 655B 6631 6670 6677", twice}),
		plane(4, difference{onlyPeers, "2361 276A 2827 287D 2A6E 3042 385C 4458 6339", twice},
			difference{otherText, "246C 2639 427A 684F", variant},
			difference{onlyOurs, "2625", "ICU has this character at 225B."}, difference{onlyPeers, "225B", "glibc has this character at 2625."},
			difference{onlyPeers, "434E", "glibc lacks this compatibility ideograph."}),
		plane(5, difference{otherText, "6F54", variant}),
		plane(6),
		plane(7, difference{onlyPeers, "2C3A", "glibc lacks this compatibility ideograph."}),
		plane(15, difference{onlyOurs, "2872", twice}),
	}
}

// libraryComparisons has the sets of library records. yaz made its MARC-8 from the same code tables of the Library of
// Congress as MARC::Charset did, but from a copy of its own.
func libraryComparisons() []comparison {
	marc := func(set, designation string, known ...difference) comparison {
		return whole(set, yaz, "marc8", inGL(designation), known...)
	}
	return []comparison{
		marc("MARC-ANSEL", "\x1b(E"), marc("MARC-Greek", "\x1b(S"), marc("MARC-Cyrillic", "\x1b(N"), marc("MARC-Extended-Cyrillic", "\x1b(Q"),
		marc("MARC-Hebrew", "\x1b(2"), marc("MARC-Arabic", "\x1b(3"), marc("MARC-Extended-Arabic", "\x1b(4"),
		marc("MARC-Greek-Symbols", "\x1bg"), marc("MARC-Subscripts", "\x1bb"), marc("MARC-Superscripts", "\x1bp"),
		marc("MARC-EACC", "\x1b$1").within("212121-7E7E7E"), // yaz reads the byte 2/0 inside the two earlier codes as SPACE.
		marc("ISO-IR-231", "\x1b(E", difference{onlyPeers, "47 48", "MARC 21 added these two characters."}),
		marc("ISO-IR-37", "\x1b(N", difference{otherText, "24", "MARC-8 has the dollar in place of the currency sign."}),
		marc("ISO-IR-54", "\x1b(Q"),
		marc("ISO-IR-55", "\x1b(S", difference{otherText, "24 3B 3F", "MARC-8 has Unicode's Greek forms of the tilde and of two stops."},
			difference{otherText, "32 33", "The two quotation marks are in the other order in MARC-8, and we follow glibc."}),
	}
}

func aribComparisons() []comparison {
	arib := func(set, designation string, known ...difference) comparison {
		return whole(set, libaribb24, "", inGL(designation), known...)
	}
	additional := []difference{
		{otherText, "7545 7626", "The peer has mistyped the code points of two ideographs."},
		{otherText, "7A23 7A40 7B22-7B25 7C79 7C7A 7D31-7D46", "The peer's code points are those of other symbols in Unicode."},
		{onlyOurs, "7B3B 7C3A-7C3F 7D5D", "The peer lacks these characters."},
		{onlyOurs, "7C58-7C75", "Unicode lacks the abbreviations of instruments, and we have private-use code points."},
	}
	return []comparison{
		arib("ARIB-Hiragana", "\x1b(0", difference{onlyPeers, "74-76", "The peer reads the unused positions as a space."}),
		arib("ARIB-Katakana", "\x1b(1"),
		arib("ARIB-Alphanumeric", "\x1b(J").within("21-5B 5D-7D"), // The peer garbles the yen sign and the overline.
		arib("ARIB-Additional", "\x1b$;", additional...).within("7521-7E7E"),
		arib("ARIB-Kanji", "\x1b$B", additional...).within("7521-7E7E"), // The other rows are JIS X 0208's own.
		whole("ARIB-Latin-Extension", python, "iso8859_15", inGR(""), difference{otherText, "2D", "ARIB has a letter in place of the soft hyphen."}),
	}
}

func emacsAndDECComparisons() []comparison {
	capitals := difference{onlyPeers, "20 33 34 39-3C 3F-45 48-4E 50 52-54 59 5A 5D 7F", "VISCII has capitals here, which Emacs keeps in the second set."}
	upperVISCII := whole("MULE-uviscii", map8, "VISCII", inGR(""), capitals)
	upperVISCII.adjust = strings.ToUpper
	const duplicates = "Big5 has these characters twice, and Emacs reads only one code of each."
	return []comparison{
		whole("MULE-lviscii", map8, "VISCII", inGR(""), capitals), upperVISCII,
		whole("BIG5-1", python, "cp950", inBig5(0xA1), difference{onlyPeers, "236C 236E", duplicates}).within("2121-5F4C"), // The rest is for private use.
		whole("BIG5-2", python, "cp950", inBig5(0xC9), difference{onlyPeers, "725A-725C 726A-726E", duplicates}).within("2121-726F"),
		whole("MULE-sisheng", python, "gbk", inGR("\xa8"),
			difference{onlyOurs, "3C 3F 41-44", "Emacs adds two letters and the tone marks to row 8 of GB 2312."},
			difference{onlyPeers, "3B 40", "GBK adds two other letters."}),
		// The positions that are left out start ISCII's sequences for attributes and extensions.
		whole("MULE-is13194", icu, "x-iscii-de", inGR(""),
			difference{otherText, "32", "Emacs's map has U+090D here as well as at 2E, where ISCII has U+0911, and we follow Emacs."},
			difference{onlyPeers, "59", "ICU reads ISCII's invisible letter as a joiner."}).within("21-6E 71-7E"),
		whole("DEC-Swedish", map8, "iso-ir-11", inGL(""), difference{otherText, "24", "DEC has the dollar in place of the currency sign."}),
		// These sets have the letters of a better-known encoding.
		whole("DEC-Cyrillic", python, "koi8_r", inGR("")).within("40-7E"),
		whole("DEC-Russian", python, "koi8_r", inGR("")).within("60-7E"),
		whole("DEC-Hebrew", python, "iso8859_8", inGR("")).within("60-7A"),
		whole("DEC-Hebrew-Supplemental", python, "iso8859_8", inGR("")).within("60-7A"),
	}
}
