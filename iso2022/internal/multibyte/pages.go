package multibyte

import "strings"

// This file has the pages, with the Encoding Standard's rules for the characters that have several codes or none.

// ShiftJIS is Windows's form of Shift_JIS. NEC's copy of IBM's rows is only read, since IBM's own rows have the same
// characters. Unlike a browser, but like glibc and Windows, the page also writes the user-defined rows.
var ShiftJIS = Page{packed: tableShiftJIS, isOnlyRead: func(lead, _ byte) bool { return 0xED <= lead && lead <= 0xEF }}

// CP949 is Windows's superset of EUC-KR.
var CP949 = Page{packed: tableCP949}

// Big5 reads Hong Kong's supplement, HKSCS, but does not write the rows that HKSCS adds before those of Big5.
var Big5 = Page{packed: tableBig5, isOnlyRead: isHKSCS, writesLastCode: isWrittenLastInBig5}

// HKSCS has only the rows that Big5 does not write.
var HKSCS = Page{packed: tableBig5, isOnlyRead: func(lead, trail byte) bool { return !isHKSCS(lead, trail) }}

func isHKSCS(lead, _ byte) bool { return lead < 0xA1 }

func isWrittenLastInBig5(r rune) bool { return strings.ContainsRune("═╞╡╪十卅", r) }

// GBK has the one-byte and two-byte codes of GB18030.
var GBK = Page{packed: tableGBK, onlyWritten: formerPrivateUse}

// GB18030 is the edition of 2022. It reads Windows's one byte for the euro sign, but writes the standard's two.
var GB18030 = Page{
	packed: tableGBK, ranges: rangesGB18030, onlyWritten: formerPrivateUse,
	isOnlyRead: func(_, trail byte) bool { return trail == noTrail },
}

// formerPrivateUse has the codes that stood for private-use code points before 2022. Text that was decoded then
// still has those code points.
var formerPrivateUse = []writtenCode{
	{0xE78D, 0xA6, 0xD9}, {0xE78E, 0xA6, 0xDA}, {0xE78F, 0xA6, 0xDB},
	{0xE790, 0xA6, 0xDC}, {0xE791, 0xA6, 0xDD}, {0xE792, 0xA6, 0xDE},
	{0xE793, 0xA6, 0xDF}, {0xE794, 0xA6, 0xEC}, {0xE795, 0xA6, 0xED},
	{0xE796, 0xA6, 0xF3}, {0xE81E, 0xFE, 0x59}, {0xE826, 0xFE, 0x61},
	{0xE82B, 0xFE, 0x66}, {0xE82C, 0xFE, 0x67}, {0xE832, 0xFE, 0x6D},
	{0xE843, 0xFE, 0x7E}, {0xE854, 0xFE, 0x90}, {0xE864, 0xFE, 0xA0},
}

// writtenCode is a character with the code that is written for it.
type writtenCode struct {
	char        rune
	lead, trail byte
}
