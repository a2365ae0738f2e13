package mimeheader

import (
	"slices"
	"strings"
)

// registeredName returns a name in IANA's registry for the profile that has the given name, or "" if there is none.
func registeredName(name string) string {
	switch name {
	case "CP50220", "CP50221":
		return "ISO-2022-JP"
	case "CP949":
		return "ks_c_5601-1987"
	case "CP858":
		return "IBM00858"
	}
	if strings.HasPrefix(name, "ISO-IR-") || strings.HasPrefix(name, "x-") || slices.Contains(strings.Fields(unregistered), name) {
		return ""
	}
	return name
}

// unregistered lists the other profiles whose names the registry lacks.
const unregistered = `ISO-2022 COMPOUND_TEXT unimarc dvb arib MARC-8 MARC-8-lossless ANSEL DVB-Latin ASCII-Currency SAMI CP720
	ISO-2022-JP-1 ISO-2022-JP-3 ISO-2022-JP-2004 ISO-2022-JP-MS JIS CP50222 eucJP-ms EUC-JISX0213 EUC-TW JIS_X0201-Katakana
	ISO_646.IRV ISO_646.basic NF_Z_62-010_1973 NC_NC00-10 ISO_5426 ISO_5427-EXT ISO_5428 ISO_6937 ISO_6937-2`
