package catalog

import (
	"strings"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
)

// unknownToXlib has the characters that were added to a set after its 1987 edition, which is the edition that Xlib
// has. Xlib drops such a character, and may drop its neighbours too.
var unknownToXlib = map[builtin.Name]string{builtin.LatinGreek: "€₯ͺ", builtin.KSX1001: "€®㉾"}

// compoundTextFormat returns the format of the X Consortium's Compound Text Encoding 1.1. The format also reads the
// sets and the UTF-8 segments that Xlib has added since that version.
//
// Strict mode allows NUL. A NUL within the stated length of an extended segment does not end the segment.
func compoundTextFormat() format.Format {
	f := format.Format{Initial: [4]*graphicsets.Set{builtin.ASCII.Set(), builtin.Latin1.Set()}}
	f.High = format.C1Functions
	f.Segments, f.Lists = true, true
	f.NoFunctions, f.NoC1 = true, true
	f.AllowedSequences = []string{"\x9b1]", "\x9b2]", "\x9b]"} // These set the writing direction.
	f.BarredControls = ^format.ControlMask(1<<'\x00' | 1<<'\t' | 1<<'\n')
	f.Writes, f.UTF8Segments = []format.Placement{format.InG0(builtin.ASCII)}, true
	for _, set := range []builtin.Name{
		builtin.Latin1, builtin.Latin2, builtin.Latin3, builtin.Latin4,
		builtin.LatinGreek, builtin.LatinArabic, builtin.LatinHebrew, builtin.LatinCyrillic, builtin.Latin5,
		builtin.JISX0208, builtin.GB2312, builtin.KSX1001, builtin.JISKatakana,
	} {
		placement := format.InGR(set)
		placement.Omits = unknownToXlib[set]
		f.Writes = append(f.Writes, placement)
	}
	f.Writes = append(f.Writes, format.InG0(builtin.JISRoman))
	f.AlsoReads = strings.Fields("$(A $(B $(C $(D $)D $(G $)G $(H $)H -T -V -Y -_ -b -f %G %@ %/0 %/1 %/2 %/3 %/4")
	return f
}
