package report

import (
	"cmp"
	"strconv"

	"example.com/iso2022/iso2022"
)

// controlSetNames has the registered sets of controls, by the bytes after ESC that designate them.
var controlSetNames = map[string]string{
	"!@": "ISO-IR 1, ISO 646",
	"!A": "ISO-IR 7, NATS",
	"!B": "ISO-IR 48, INIS",
	"!C": "ISO-IR 26, IPTC",
	"!D": "ISO-IR 36, ISO 646 with SS2",
	"!E": "ISO-IR 106, Teletex",
	"!F": "ISO-IR 74, JIS C 6225",
	"!G": "ISO-IR 104, the minimum of ISO 4873",
	"!H": "ISO-IR 130, ASMO 662",
	"!I": "ISO-IR 132, T.101 data syntax 1",
	"!J": "ISO-IR 134, T.101 data syntax 2",
	"!K": "ISO-IR 135, T.101 data syntax 3",
	"!L": "ISO-IR 140, ČSN 369102",
	"!~": "the empty set",

	`"@`: "ISO-IR 56, Videotex serial attributes",
	`"A`: "ISO-IR 73, Videotex parallel attributes",
	`"B`: "ISO-IR 67 or 124, ISO 6630",
	`"C`: "ISO-IR 77, ISO 6429",
	`"D`: "ISO-IR 133, T.101 data syntax 1",
	`"E`: "ISO-IR 40, DIN 31626",
	`"F`: "ISO-IR 136, T.101 data syntax 3",
	`"G`: "ISO-IR 105, the minimum of ISO 4873",
	`"H`: "ISO-IR 107, Teletex",
	`"~`: "the empty set",
}

// announcements says what each announcer of ECMA-35 announces, by the bytes after ESC SPACE.
var announcements = map[string]string{
	"A": "G0 alone",
	"B": "G0 and G1, by SI and SO",
	"C": "G0 in GL and G1 in GR",
	"D": "G0 and G1, by SI and SO in 7 bits, and in GL and GR in 8 bits",
	"E": "shifts survive a change between 7 and 8 bits",
	"F": "C1 as escape sequences",
	"G": "C1 as bytes in 8 bits",
	"H": "only 94-sets",
	"I": "94-sets and 96-sets",
	"J": "a 7-bit code",
	"K": "an 8-bit code",
	"L": "level 1 of ISO 4873",
	"M": "level 2 of ISO 4873",
	"N": "level 3 of ISO 4873",
	"P": "also G0, locked into GL",
	"R": "also G1, locked into GL",
	"S": "also G1, locked into GR, or into GL in 7 bits",
	"T": "also G2, locked into GL",
	"U": "also G2, locked into GR, or into GL in 7 bits",
	"V": "also G3, locked into GL",
	"W": "also G3, locked into GR, or into GL in 7 bits",
	"Z": "also G2, by SS2",
	"[": "also G3, by SS3",
	`\`: "single shifts take bytes of GR",
}

// designatedControls returns the area, C0 or C1, and the name of the set that an event of KindControlSet designates.
func designatedControls(ev *iso2022.Event) (area, name string) {
	area = "C0"
	if ev.Params[0] == '"' {
		area = "C1"
	}
	return area, cmp.Or(controlSetNames[string(ev.Params)], "an unknown set")
}

// announced says what an event of KindAnnouncer announces.
func announced(ev *iso2022.Event) string {
	final := string(ev.Params[1:])
	return cmp.Or(announcements[final], "the unknown facility "+strconv.Quote(final))
}
