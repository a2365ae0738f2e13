package main

import "strings"

// decSupplementalSets returns the sets that DEC's terminals use in GR beside ASCII.
func decSupplementalSets() []*set {
	multinational := &set{name: "DEC-MCS", title: "DEC supplemental", size: "Size94", width: 1, final: "%5"}
	multinational.fillFromCharmap("DEC-MCS", "right")
	return []*set{
		multinational, multinational.as("DEC-User-Preferred", "<"),
		charted94("DEC-Cyrillic", "DEC Cyrillic", "&4"), charted94("DEC-Greek-Supplemental", "DEC Greek", `"?`),
		charted94("DEC-Hebrew-Supplemental", "DEC Hebrew", `"4`),
		charted94("DEC-Turkish-Supplemental", "DEC Turkish", "%0"),
	}
}

// decNationalSets returns DEC's national replacement sets, with one copy of a set for each of its finals. It
// leaves out any set that the ISO register has under the same final.
func decNationalSets(registered []*set) (sets []*set) {
	for _, national := range []struct {
		name, finals, number string
	}{
		{"Dutch", "4", ""}, {"Finnish", "5 C", ""}, {"Greek", `">`, ""}, {"Hebrew", "%=", ""},
		{"Norwegian-Danish", "6 E `", ""}, {"Portuguese", "%6", ""}, {"Russian", "&5", ""},
		{"Swedish", "7 H", ""}, {"Swiss", "=", ""}, {"Turkish", "%2", ""},
		{"French-Canadian", "9 Q", "121"}, {"French", "f", "25"}, {"Serbo-Croatian", "%3", "141"},
	} {
		name := "DEC-" + national.name
		var s *set
		if national.number == "" {
			s = charted94(name, "national replacement set", "")
		} else {
			s = byNumber(registered, national.number)
		}
		for i, final := range strings.Fields(national.finals) {
			sets = append(sets, s.as(name+[]string{"", "-2", "-3"}[i], final))
		}
	}
	return sets
}
