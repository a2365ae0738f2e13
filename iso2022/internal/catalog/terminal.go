package catalog

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

func lookupTerminal(name string) (*format.Format, error) {
	locale, err := findLocale("terminal:", name)
	if err != nil {
		return nil, err
	}
	f := terminalFormat(locale)
	return &f, nil
}

func terminalFormat(locale *format.Format) format.Format {
	f := autoFormat()
	f.KeepsCoding = true
	f.Name, f.Initial[format.G0], f.Locale, f.Segments = "terminal:"+locale.Name, locale.Initial[format.G0], locale, false
	return f
}

// NationalSets are DEC's national replacement sets. While DECNRCM is set, a terminal looks for a designation here first.
var NationalSets = table.Repertoire{Register: graphicsets.DECNational()}
