package table

import (
	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
)

// Traits are facts about a set that its characters do not show. They come from the set's own
// standard, or from long usage.
type Traits struct {
	// isASCII marks the set whose bytes are their own UTF-8.
	isASCII bool
	// BesideUTF8 marks a set that terminals keep designated while the high bytes carry UTF-8.
	BesideUTF8 bool
	// StandsAlone marks a set that has letters at the positions of the delimiters. Such a set must also leave GL
	// before an encoder writes SPACE or a control.
	StandsAlone bool
	// SpacingMarks marks a set whose combining characters take a position of their own.
	SpacingMarks bool
	// RegainsStep marks a multi-byte set that uses so few of its codes that a reader can find where the characters
	// start again after a lost byte.
	RegainsStep bool
}

// TraitsOf returns the traits of a set. A nil set, or a set that is not built in, has none.
func TraitsOf(set *graphicsets.Set) Traits {
	return Traits{
		isASCII:      builtin.ASCII.Is(set),
		BesideUTF8:   builtin.DECGraphics.Is(set) || builtin.DECTechnical.Is(set),
		StandsAlone:  builtin.JISKatakana.Is(set), // WHATWG's decoder accepts only katakana while this set is in GL.
		SpacingMarks: builtin.ISO9036.Is(set),     // See clause 7 of ISO 9036.
	}
}
