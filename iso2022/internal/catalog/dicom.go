package catalog

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/internal/label"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
)

// DICOM returns the format of a data element's text, given the values of Specific Character Set and the element's
// value representation. iso2022.DICOM explains the arguments.
func DICOM(values []string, vr string) (*format.Format, error) {
	vr = strings.ToUpper(strings.TrimSpace(vr))
	delimiters, known := dicomDelimiters(vr)
	if !known {
		quoted := strconv.Quote(vr[:min(len(vr), MaxLabel)])
		return nil, errors.New("iso2022: " + quoted + " is not a DICOM value representation for text")
	}
	joined := strings.Join(values, `\`)
	if len(joined) > MaxLabel {
		return nil, dicomLabels.unknown("dicom:", joined, dicomTermNames)
	}
	values = strings.Split(joined, `\`)
	f := delimitedFormat(^format.ControlMask(0), delimiters)
	f.KatakanaHidesDelimiters = true
	// PS3.5 allows only these controls (section 6.1.3), except that a UI is padded with NUL (section 6.2).
	f.BarredControls = ^format.ControlMask(1<<'\t' | 1<<'\n' | 1<<'\f' | 1<<'\r')
	if vr == "UI" {
		f.BarredControls &^= 1 << 0
	}
	// pydicom heeds only the latest designation, and reads the two halves of JIS X 0201 as one set.
	f.OneSetAtATime, f.Pair = true, [2]*graphicsets.Set{builtin.JISRoman.Set(), builtin.JISKatakana.Set()}
	// Designations are allowed only if there are several values, or if a value starts with "ISO 2022".
	extended := len(values) > 1
	for i, value := range values {
		t, withExtension := findDICOMTerm(value)
		if t == nil {
			return nil, dicomLabels.unknown("dicom:", value, dicomTermNames)
		}
		extended = extended || withExtension
		t.addTo(&f, i == 0)
		values[i] = strings.Trim(value, " \x00")
	}
	finishTerms(&f, extended)
	f.Name = strings.TrimSuffix("dicom:"+strings.Join(values, `\`)+":"+vr, ":")
	f.CompleteTraits()
	return &f, nil
}

// lookupDICOM returns the format of the label "dicom:" + spec, where spec is VALUES or VALUES:VR.
func lookupDICOM(spec string) (*format.Format, error) {
	values, vr, _ := strings.Cut(spec, ":")
	return DICOM([]string{values}, vr)
}

// dicomDelimiters returns the characters that separate the parts of a value in a value representation. known is
// false if vr is not a value representation for text.
func dicomDelimiters(vr string) (delimiters string, known bool) {
	switch vr {
	case "PN":
		return `\^=`, true
	case "SH", "LO", "UC", "AE", "AS", "CS", "DA", "DS", "DT", "IS", "TM", "UI":
		return `\`, true
	case "ST", "LT", "UT", "UR", "UN", "":
		return "", true
	}
	return "", false
}

// dicomTerms lists the defined terms for Specific Character Set (PS3.3, C.12.1.1.2). The first is the default, which
// an empty value stands for.
var dicomTerms = []term{
	{number: "6", common: "ascii usascii"},
	{number: "100", g1: builtin.Latin1, common: "iso88591 latin1"},
	{number: "101", g1: builtin.Latin2, common: "iso88592 latin2", wider: "windows-1250"},
	{number: "109", g1: builtin.Latin3, common: "iso88593"},
	{number: "110", g1: builtin.Latin4, common: "iso88594", wider: "windows-1257"},
	{number: "144", g1: builtin.LatinCyrillic, common: "iso88595", wider: "windows-1251"},
	{number: "127", g1: builtin.LatinArabic, common: "iso88596", wider: "windows-1256"},
	{number: "126", g1: builtin.LatinGreek, common: "iso88597", wider: "windows-1253"},
	{number: "138", g1: builtin.LatinHebrew, common: "iso88598", wider: "windows-1255"},
	{number: "148", g1: builtin.Latin5, common: "iso88599", wider: "windows-1254"},
	{number: "203", g1: builtin.Latin9, common: "iso885915"},
	{number: "166", g1: builtin.Thai, common: "tis620", wider: "windows-874"},
	{number: "13", g0: builtin.JISRoman, g1: builtin.JISKatakana, common: "14", wider: "Shift_JIS"},
	{number: "87", g0: builtin.JISX0208, wider: "Shift_JIS"},
	{number: "159", g0: builtin.JISX0212, wider: "Shift_JIS"},
	{number: "149", g1: builtin.KSX1001, common: "euckr", wider: "CP949"},
	{number: "58", g1: builtin.GB2312, common: "gb2312", wider: "GBK"},
	{number: "192", coding: "UTF-8", common: "utf8"},
	{coding: "GB18030", common: "gb18030"},
	{coding: "GBK", common: "gbk"},
}

// findDICOMTerm returns the term that a value names, or nil. withExtension says that the value starts with "ISO
// 2022", which allows designations.
func findDICOMTerm(value string) (found *term, withExtension bool) {
	key := label.Key(value)
	if key == "" {
		return &dicomTerms[0], false
	}
	key, withExtension = strings.CutPrefix(key, "iso2022")
	key = strings.TrimPrefix(strings.TrimPrefix(key, "isoir"), "ir")
	for i := range dicomTerms {
		t := &dicomTerms[i]
		isCommonName := strings.Contains(t.common, key) && slices.Contains(strings.Fields(t.common), key)
		if key != "" && (key == t.number || isCommonName) {
			return t, withExtension
		}
	}
	return nil, false
}

// dicomTermNames returns the standard spellings of the terms, as suggestions for an unknown value.
func dicomTermNames() (names []string) {
	for _, t := range dicomTerms {
		if t.number == "" {
			names = append(names, t.coding)
		} else {
			names = append(names, "ISO_IR "+t.number, "ISO 2022 IR "+t.number)
		}
	}
	return names
}
