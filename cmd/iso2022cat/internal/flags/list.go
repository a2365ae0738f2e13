package flags

import (
	"fmt"
	"strings"

	"example.com/iso2022/iso2022"
)

// labelsWithArguments lists the forms of label that iso2022.Profiles does not yield.
var labelsWithArguments = []struct{ prefix, arguments string }{
	{"ISO-2022:", "SETS"},
	{"ISO-2022-7:", "SETS"},
	{"terminal:", "LOCALE"},
	{"dvb:", "LABEL"},
	{"dvb:selector=", "HEX"},
	{"unimarc:", "CODES"},
	{"dicom:", "VALUES[:VR]"},
	{"hl7:", "VALUES[:DELIMITERS]"},
}

// listText returns the output of --list: every label with its aliases, and then every set.
func listText() string {
	var list strings.Builder
	fmt.Fprintln(&list, "Labels for -f and -t, each with its aliases:")
	for p := range iso2022.Profiles() {
		names := append([]string{p.Name()}, p.Aliases()...)
		if !p.CanEncode() {
			names = append(names, "(not for -t)")
		}
		fmt.Fprintln(&list, strings.Join(names, " "))
	}
	for _, form := range labelsWithArguments {
		fmt.Fprintln(&list, form.prefix+form.arguments)
	}
	fmt.Fprintln(&list, "\nSets for --g0 to --g3 and --chart:")
	for set := range allSets().All() {
		note := ""
		if !set.Mapped() {
			note = " (no mapping)"
		}
		fmt.Fprintf(&list, "%-23s %-5v %s%s\n", set.Name(), set.Size(), set.Title(), note)
	}
	return list.String()
}
