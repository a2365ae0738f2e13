package table

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
)

// Traits are what a set's own standard, or long usage, adds to its table.
type Traits struct {
	// isASCII marks the set whose bytes are their own UTF-8.
	isASCII bool
	// BesideUTF8 marks a set that terminals keep designated while high bytes carry UTF-8.
	BesideUTF8 bool
	// StandsAlone marks a set that has letters where others have delimiters, and that
	// must leave GL before SPACE or a control is written.
	StandsAlone bool
	// SpacingMarks marks a set whose combining characters take a position of their own.
	SpacingMarks bool
}

func TraitsOf(set *graphicsets.Set) Traits {
	return Traits{
		isASCII:      builtin.ASCII.Is(set),
		BesideUTF8:   builtin.DECGraphics.Is(set) || builtin.DECTechnical.Is(set),
		StandsAlone:  builtin.JISKatakana.Is(set), // WHATWG's decoder takes nothing else in that mode
		SpacingMarks: builtin.ISO9036.Is(set),     // clause 7
	}
}
