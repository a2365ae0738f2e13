package catalog

import (
	"strings"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
)

// compoundTextFormat returns the format of the X Consortium's Compound Text Encoding 1.1. The format also reads the
// sets and the UTF-8 segments that Xlib has added since that version.
func compoundTextFormat() format.Format {
	f := format.Format{Initial: [4]*graphicsets.Set{builtin.ASCII.Set(), builtin.Latin1.Set()}}
	f.High, f.Segments = format.C1Functions, true
	f.NoFunctions, f.NoC1 = true, true
	f.AllowedSequences = []string{"\x9b1]", "\x9b2]", "\x9b]"} // These set the writing direction.
	f.BarredControls = ^format.ControlMask(1<<'\t' | 1<<'\n')
	f.Writes, f.UTF8Segments = []format.Placement{format.InG0(builtin.ASCII)}, true
	for _, set := range []builtin.Name{
		builtin.Latin1, builtin.Latin2, builtin.Latin3, builtin.Latin4,
		builtin.LatinGreek, builtin.LatinArabic, builtin.LatinHebrew, builtin.LatinCyrillic, builtin.Latin5,
		builtin.JISX0208, builtin.GB2312, builtin.KSX1001, builtin.JISKatakana,
	} {
		f.Writes = append(f.Writes, format.InGR(set))
	}
	f.Writes = append(f.Writes, format.InG0(builtin.JISRoman))
	f.AlsoReads = strings.Fields("$(A $(B $(C $(D $)D $(G $)G $(H $)H -T -V -Y -_ -b -f %G %@ %/0 %/1 %/2 %/3 %/4")
	return f
}
