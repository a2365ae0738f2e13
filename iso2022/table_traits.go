package iso2022

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
)

// setTraits are what a set's own standard, or long usage, adds to its table.
type setTraits struct {
	// isASCII marks the set whose bytes are their own UTF-8.
	isASCII bool
	// besideUTF8 marks a set that terminals keep designated while high bytes carry UTF-8.
	besideUTF8 bool
	// standsAlone marks a set that has letters where others have delimiters, and that
	// must leave GL before SPACE or a control is written.
	standsAlone bool
	// spacingMarks marks a set whose combining characters take a position of their own.
	spacingMarks bool
}

func traitsOf(set *graphicsets.Set) setTraits {
	return setTraits{
		isASCII:      builtin.ASCII.Is(set),
		besideUTF8:   builtin.DECGraphics.Is(set) || builtin.DECTechnical.Is(set),
		standsAlone:  builtin.JISKatakana.Is(set), // WHATWG's decoder takes nothing else in that mode
		spacingMarks: builtin.ISO9036.Is(set),     // clause 7
	}
}
