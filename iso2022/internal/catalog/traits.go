package catalog

import (
	"slices"
	"strings"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/format"
)

// This file has the traits that relate one label to another. Each format states its own family, and
// format.Format.CompleteTraits works out the traits that follow from the format's other fields.

// widerLabels gives, by the preferred label, the encoding that has more characters for the same languages.
var widerLabels = [...]struct {
	label, wider string
	isSubset     bool
}{
	{"US-ASCII", "windows-1252", true},
	{"ISO-8859-1", "windows-1252", true},
	{"ISO-8859-2", "windows-1250", false},
	{"ISO-8859-5", "windows-1251", false},
	{"ISO-8859-6", "windows-1256", false},
	{"ISO-8859-7", "windows-1253", false},
	{"ISO-8859-8", "windows-1255", false},
	{"ISO-8859-9", "windows-1254", true},
	{"ISO-8859-11", "windows-874", true},
	{"ISO-8859-13", "windows-1257", false},
	{"TIS-620", "windows-874", true},
	{"KOI8-R", "KOI8-U", false},
	{"EUC-KR", "CP949", true},
	{"GB2312", "GBK", true}, // The two map one dot and one dash to different code points, which look alike.
	{"GBK", "GB18030", true},
}

// wider returns the label of the entry's wider encoding, or "".
func (e *entry) wider() (label string, isSubset bool) {
	for _, row := range widerLabels {
		if row.label == e.names[0] {
			return row.wider, row.isSubset
		}
	}
	return "", false
}

// widestSuperset returns the label of the largest encoding that has all of e's characters at the same codes. That
// is e's own label if there is no larger one.
func (e *entry) widestSuperset() string {
	if label, isSubset := e.wider(); isSubset {
		return findEntry(label).widestSuperset()
	}
	return e.names[0]
}

// mailName returns the name under which IANA's registry has the entry's encoding, or "" if it has none.
func (e *entry) mailName() string {
	switch name := e.names[0]; {
	case name == "CP50220", name == "CP50221":
		return "ISO-2022-JP"
	case name == "CP949":
		return "ks_c_5601-1987"
	case name == "CP858":
		return "IBM00858"
	case e.isOwn, e.isNamedByNumber, slices.Contains(strings.Fields(unregistered), name):
		return ""
	}
	return e.names[0]
}

// unregistered lists the preferred labels that IANA's registry lacks, apart from the numbers of sets.
const unregistered = `ISO-2022 ISO-2022-7 COMPOUND_TEXT unimarc dvb arib MARC-8 MARC-8-lossless ANSEL DVB-Latin
	ASCII-Currency SAMI CP720 ISO-2022-JP-1 ISO-2022-JP-3 ISO-2022-JP-2004 ISO-2022-JP-MS JIS CP50222 eucJP-ms
	EUC-JISX0213 EUC-TW JIS_X0201-Katakana ISO_646.IRV ISO_646.basic NF_Z_62-010_1973 NC_NC00-10 ISO_5426
	ISO_5427-EXT ISO_5428 ISO_6937 ISO_6937-2 x-mac-arabic x-mac-cyrillic x-user-defined`

// addTraits completes the traits of f, which is the entry's format.
func (e *entry) addTraits(f *format.Format) {
	f.Traits.IsLocale, f.Traits.MailName = e.isLocale, e.mailName()
	f.Traits.Wider, f.Traits.IsSubset = e.wider()
	f.CompleteTraits()
}

// inFamily returns f as a member of a family.
func inFamily(family traits.Family, f format.Format) format.Format {
	f.Traits.Family = family
	return f
}
