package catalog

import (
	"errors"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/internal/label"
	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

// A DVB string (EN 300 468, Annex A) may start with a selector, which chooses its character table. A string
// with no selector is in the default table. There are no designations and no shifts.

// These are the controls of Annex A.1. In a table that has several bytes for each character, dvbWideControls is
// added to each code.
const (
	dvbEmphasisOn  = 0x86
	dvbEmphasisOff = 0x87
	dvbLineBreak   = 0x8A

	dvbWideControls = 0xE000
)

// These are the selectors of Table A.3 that do not name a part of ISO 8859 by themselves.
const (
	dvbPartFollows = 0x10 // The next two bytes give a part of ISO 8859.
	dvbUCS2        = 0x11
	dvbKorean      = 0x12
	dvbChinese     = 0x13
	dvbBig5Subset  = 0x14 // The text has only the characters of Big5, but is coded in UCS-2.
	dvbUTF8        = 0x15
	dvbCompressed  = 0x1F // The next byte names a method of compression.
)

// dvbPartOffset is added to a one-byte selector to give the part of ISO 8859 that the selector names.
const dvbPartOffset = 4

// lookupDVB returns the format of the label "dvb:" + name, where name is the label of the default table, or
// "selector=" and the selector to write.
func lookupDVB(name string) (*format.Format, error) {
	if key, selector, found := strings.Cut(name, "="); found && label.Key(key) == "selector" {
		return lookupDVBSelector(selector)
	}
	base, err := findLocale("dvb:", name)
	if err != nil {
		return nil, err
	}
	if base.Initial[format.G2] != nil && base.BytesShiftSingly {
		return nil, errors.New("iso2022: DVB has no single shifts, so " + base.Name + " cannot be its default table")
	}
	f := dvbFormat(base)
	f.Name = "dvb:" + base.Name
	return &f, nil
}

// dvbTable returns the format of a one-byte table, which has ASCII in GL and the set right in GR.
func dvbTable(right builtin.Name) *format.Format {
	return new(fixedFormat(builtin.ASCII.Set(), right.Set()))
}

// dvbPart returns the right half of part n of ISO 8859, or "" if DVB has no such part.
func dvbPart(n byte) builtin.Name {
	const lastPart = 15
	if n > lastPart {
		return ""
	}
	return partsOf8859[n]
}

// dvbFormat returns the format of DVB strings whose default table is base.
func dvbFormat(base *format.Format) format.Format {
	f := format.Format{Initial: base.Initial, StartGR: base.StartGR}
	f.Traits = traits.Traits{Family: traits.DVB, ReadsUTF8: base.Traits.ReadsUTF8}
	f.NoExtension = true
	f.EscapeIsControl = true
	f.NoFunctions = true
	f.NoC1 = true
	for code := controls.PAD; code <= controls.APC; code++ {
		f.DefineControls([]format.Control{{Code: code, Acronym: "RES", Name: "RESERVED OR USER DEFINED"}})
	}
	f.DefineControls([]format.Control{
		{Code: dvbEmphasisOn, Acronym: "EMON", Name: "CHARACTER EMPHASIS ON"},
		{Code: dvbEmphasisOff, Acronym: "EMOFF", Name: "CHARACTER EMPHASIS OFF"},
		{Code: dvbLineBreak, Acronym: "CRLF", Name: "LINE BREAK", Text: "\n"},
	})
	f.Dialect = &dvbDialect{defaultCoding: base.Coding, controls: f.Controls}
	f.StartMode, f.DialectUnits = dvbSelecting, &table.UTF16BE

	f.Writes, f.MarksFirst = base.Writes, base.MarksFirst
	defaultTable := f
	f.Selection = &format.Selection{
		Lookahead: dvbLookahead,
		Choices:   func() []format.Choice { return dvbChoices(defaultTable) },
	}
	return f
}

// standardDVBFormat returns the format of DVB strings that have the standard's own default table.
func standardDVBFormat() format.Format { return dvbFormat(dvbTable(builtin.DVBLatin)) }

// dvbTableOf returns what a whole selector chooses: either the set for GR, or an encoding of Unicode. Both results
// are empty if the selector is reserved.
func dvbTableOf(selector []byte) (right builtin.Name, coding dvbCoding) {
	switch b := selector[0]; {
	case 0x01 <= b && b <= 0x0B:
		return dvbPart(b + dvbPartOffset), dvbInSets
	case b == dvbPartFollows && selector[1] == 0:
		return dvbPart(selector[2]), dvbInSets
	case b == dvbKorean:
		return builtin.KSX1001, dvbInSets
	case b == dvbChinese:
		return builtin.GB2312, dvbInSets
	case b == dvbUCS2 || b == dvbBig5Subset:
		return "", dvbInUCS2
	case b == dvbUTF8:
		return "", dvbInUTF8
	}
	return "", dvbInSets
}

// dvbCoding says how the characters of a table are coded.
type dvbCoding uint8

// These are the codings of DVB's tables.
const (
	dvbInSets dvbCoding = iota // ASCII is in GL, and another set is in GR.
	dvbInUCS2
	dvbInUTF8
)
