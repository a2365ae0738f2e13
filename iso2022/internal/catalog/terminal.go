package catalog

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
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
	f.KeepsCoding, f.FinalAliases = true, alternateROM
	f.IgnoresControlSets = true
	f.Name, f.Segments = "terminal:"+locale.Name, false
	f.Initial[format.G0], f.Locale = locale.Initial[format.G0], locale
	f.Traits.Wider = locale.Traits.Wider
	return f
}

// alternateROM has the final bytes of the VT100's alternate character ROM. With no such ROM fitted, they give ASCII
// and line drawing. Emacs uses the same bytes for other sets, so only a terminal may read them in this way.
var alternateROM = map[string]string{"1": "B", "2": "0"}

// OnTerminal returns the form of f that reads a log which is drawn or played. A locale's encoding gains the
// terminal's functions and line drawing, because programs send those in every locale. Unlike the label
// "terminal:LOCALE", the result keeps the rules of f, and its treatment of all other designations.
func OnTerminal(f *format.Format, strict bool) *format.Format {
	if f.EscapeIsControl || f.Repertoire(strict).Only != nil {
		return f // The caller has chosen a format that obeys no sequence, or that reads only the sets it lists.
	}
	drawn := *f
	drawn.Variant += ";drawn"
	drawn.FinalAliases = alternateROM
	// Strict mode refuses line drawing, unless the format has no designations and so no rules for them. Where it
	// refuses line drawing, it follows no other function of the terminal either.
	if f.Traits.IsLocale && (!strict || f.NoExtension) {
		drawn.Terminal = true
		drawn.LeftOnly = []*graphicsets.Set{builtin.ASCII.Set(), builtin.DECGraphics.Set()}
		drawn.LockingShift = true
	}
	drawn.IgnoresControlSets = drawn.Terminal
	return &drawn
}

// NationalSets are DEC's national replacement sets. While the mode DECNRCM is set, a terminal looks for a
// designated set here first.
var NationalSets = table.Repertoire{Register: graphicsets.DECNational()}
