package catalog

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

// lookupTerminal returns the format of the label "terminal:" + name, where name is the label of the locale's encoding.
func lookupTerminal(name string) (*format.Format, error) {
	locale, err := findLocale("terminal:", name)
	if err != nil {
		return nil, err
	}
	f := terminalFormat(locale)
	return &f, nil
}

// terminalFormat returns the format of a terminal's output. It is like autoFormat, except that the high bytes are
// always in the locale's encoding, and there are no extended segments.
func terminalFormat(locale *format.Format) format.Format {
	f := autoFormat()
	f.KeepsCoding = true
	f.Name, f.Initial[format.G0], f.Locale, f.Segments = "terminal:"+locale.Name, locale.Initial[format.G0], locale, false
	return f
}

// NationalSets are DEC's national replacement sets. While the mode DECNRCM is set, a terminal looks for a
// designated set here first.
var NationalSets = table.Repertoire{Register: graphicsets.DECNational()}
