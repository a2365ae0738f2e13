package catalog

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"example.com/iso2022/internal/label"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
)

// hl7Delimiters are the values of MSH-1 and MSH-2 that HL7 recommends.
const hl7Delimiters = `|^~\&`

// mostHL7Delimiters counts the five usual delimiters, and the truncation character that version 2.7 added.
const mostHL7Delimiters = 6

// hl7Value is one value of HL7's table 0211, which MSH-18 takes its values from.
type hl7Value struct {
	name  string // the value as the table spells it
	dicom string // DICOM's term for the same sets, or ""
	more  []term // the sets that DICOM has no term for

	hasPlanes bool   // the value is CNS 11643, which as the first value is coded as EUC-TW
	units     string // the label of the encoding, if even ASCII has other bytes in it
}

// hl7Kanji has the sets beside JIS X 0208 for the two values of version 2.3 that only say "ISO 2022 for kanji".
var hl7Kanji = []term{{g0: builtin.JISRoman}, {g0: builtin.JISX0212}}

// hl7Values is table 0211. The first value is the default. If several values have one DICOM term, the spellings
// that DICOM accepts find the earliest.
var hl7Values = []hl7Value{
	{name: "ASCII", dicom: "6"},
	{name: "ISO IR6", dicom: "6"},
	{name: "8859/1", dicom: "100"},
	{name: "8859/2", dicom: "101"},
	{name: "8859/3", dicom: "109"},
	{name: "8859/4", dicom: "110"},
	{name: "8859/5", dicom: "144"},
	{name: "8859/6", dicom: "127"},
	{name: "8859/7", dicom: "126"},
	{name: "8859/8", dicom: "138"},
	{name: "8859/9", dicom: "148"},
	{name: "8859/15", dicom: "203"},
	{name: "ISO IR14", dicom: "13"},
	{name: "ISO IR87", dicom: "87"},
	{name: "ISO IR159", dicom: "159"},
	{name: "JAS2020", dicom: "87", more: hl7Kanji},
	{name: "JIS X 0202", dicom: "87", more: hl7Kanji},
	{name: "KS X 1001", dicom: "149"},
	{name: "GB 18030-2000", dicom: "GB18030"},
	{name: "BIG-5", more: []term{{coding: "Big5"}}},
	{name: "CNS 11643-1992", hasPlanes: true, more: []term{
		{g1: builtin.CNSPlane1, wider: "Big5"}, {g1: builtin.CNSPlane2}, {g1: builtin.CNSPlane3},
		{g1: builtin.CNSPlane4}, {g1: builtin.CNSPlane5}, {g1: builtin.CNSPlane6}, {g1: builtin.CNSPlane7},
	}},
	{name: "UNICODE UTF-8", dicom: "192"},
	{name: "UNICODE", dicom: "192"}, // The table names no coding. Only in UTF-8 can MSH-18 be found as ASCII.
	{name: "UNICODE UTF-16", units: "UTF-16"},
	{name: "UNICODE UTF-32", units: "UTF-32"},
}

// HL7 returns the format of a message, given the repetitions of MSH-18 and the message's delimiters. iso2022.HL7
// explains the arguments.
func HL7(repetitions []string, delimiters string) (*format.Format, error) {
	delimiters = cmp.Or(delimiters, hl7Delimiters)
	if !areHL7Delimiters(delimiters) {
		return nil, errors.New("iso2022: HL7's delimiters must be at most " + strconv.Itoa(mostHL7Delimiters) +
			" different signs of ASCII, such as " + hl7Delimiters)
	}
	values, names, err := parseHL7Values(strings.Join(repetitions, "~"))
	if err != nil {
		return nil, err
	}
	f := hl7Format(values, delimiters)
	f.Name = "hl7:" + strings.Join(names, "~")
	if delimiters != hl7Delimiters {
		f.Name += ":" + delimiters
	}
	f.CompleteTraits()
	return &f, nil
}

// lookupHL7 returns the format of the label "hl7:" + spec, where spec is VALUES or VALUES:DELIMITERS.
func lookupHL7(spec string) (*format.Format, error) {
	values, delimiters, _ := strings.Cut(spec, ":")
	return HL7([]string{values}, delimiters)
}

// areHL7Delimiters reports whether a message may have these delimiters.
func areHL7Delimiters(delimiters string) bool {
	const signs = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
	isWrong := func(r rune) bool { return !strings.ContainsRune(signs, r) || strings.Count(delimiters, string(r)) > 1 }
	return len(delimiters) <= mostHL7Delimiters && !strings.ContainsFunc(delimiters, isWrong)
}

// parseHL7Values returns the values in MSH-18, in order and without repeats, and the standard spelling of each. An
// empty value stays empty, as senders write it.
func parseHL7Values(field string) (values []*hl7Value, names []string, err error) {
	if len(field) > MaxLabel {
		return nil, nil, hl7Labels.unknown("hl7:", field, hl7ValueNames)
	}
	given := strings.Split(field, "~")
	for i, name := range given {
		switch value := findHL7Value(name); {
		case value == nil:
			given[i] = hl7Labels.nearest(name, hl7ValueNames)
			return nil, nil, &LabelError{"hl7:" + field, "hl7:" + strings.Join(given, "~")}
		case label.Key(name) == "":
			if i == 0 {
				values, names = append(values, value), append(names, "")
			}
		case !slices.Contains(values, value):
			values, names = append(values, value), append(names, value.name)
		}
	}
	return values, names, nil
}

// findHL7Value returns the value that has a name, or nil. It also knows the names that DICOM's senders write.
func findHL7Value(name string) *hl7Value {
	keyOf := func(name string) string { return label.Key(strings.ReplaceAll(name, "/", "")) }
	key := keyOf(name)
	i := slices.IndexFunc(hl7Values, func(v hl7Value) bool { return keyOf(v.name) == key })
	if t, _ := findDICOMTerm(key); i < 0 && t != nil {
		i = slices.IndexFunc(hl7Values, func(v hl7Value) bool { return v.dicomTerm() == t })
	}
	if i < 0 {
		return nil
	}
	return &hl7Values[i]
}

// dicomTerm returns DICOM's term for the sets of v, or nil.
func (v *hl7Value) dicomTerm() *term {
	if v.dicom == "" {
		return nil
	}
	t, _ := findDICOMTerm(v.dicom)
	return t
}

// hl7ValueNames returns the standard spellings of the values, as suggestions for an unknown value.
func hl7ValueNames() (names []string) {
	for _, v := range hl7Values {
		names = append(names, v.name)
	}
	return names
}

// hl7Format returns the format of a message that has these values in MSH-18. CR ends a segment, and so does LF,
// which files often have in its place.
func hl7Format(values []*hl7Value, delimiters string) format.Format {
	f := delimitedFormat(format.LineEnds, delimiters)
	for _, v := range values {
		switch {
		case v.units != "" && mayTakeCoding(&f):
			// These encodings have no state for a delimiter to restore.
			f = *findEntry(v.units).load()
			f.Aliases, f.Traits.MailName = nil, ""
			return f
		case v.hasPlanes && f.Writes == nil:
			euc := taiwaneseEUC()
			f.Initial, f.Writes, f.SelectedSets = euc.Initial, euc.Writes, euc.SelectedSets
			f.BytesShiftSingly, f.NoC1 = true, false
		}
		if t := v.dicomTerm(); t != nil {
			t.addTo(&f, f.Writes == nil)
		}
		for _, t := range v.more {
			t.addTo(&f, f.Writes == nil)
		}
	}
	finishTerms(&f, true)
	if f.Coding == nil && f.Assumed[format.G1] == nil { // No value has a set for GR.
		f.High = format.SevenBit
	}
	return f
}
