package catalog

import (
	"unicode/utf8"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

// windowsSets reads both editions of JIS X 0208 with the mapping that Windows uses.
var windowsSets = table.Repertoire{Register: graphicsets.Standard(), Variants: []table.Variant{
	{Of: builtin.JISC6226, With: builtin.JISX0208Windows}, {Of: builtin.JISX0208, With: builtin.JISX0208Windows},
}}

// windowsMailEntries lists the forms of ISO-2022-JP that Windows sends. They differ mainly in how they write
// half-width katakana.
func windowsMailEntries() []*entry {
	return []*entry{
		newEntry("CP50220 csCP50220 windows-50220", func() format.Format {
			f := windowsMail()
			f.AlsoReads = append(f.AlsoReads, "(I")
			f.Substitute = func(r rune) rune { return windowsForm(widenKatakana(r)) }
			return f
		}),
		newEntry("CP50221 windows-50221 _iso-2022-jp$ESC", func() format.Format {
			return windowsMail(format.InG0(builtin.JISKatakana))
		}),
		newEntry("CP50222 windows-50222 _iso-2022-jp$SIO", func() format.Format {
			f := windowsMail(format.ShiftedOut(builtin.JISKatakana))
			f.Initial[format.G1] = builtin.JISKatakana.Set()
			f.LockingShift, f.KeepsLoneSI = true, false
			f.AlsoReads = append(f.AlsoReads, "(I")
			return f
		}),
		newEntry("ISO-2022-JP-MS", func() format.Format {
			user := userDefinedSet()
			f := windowsMail(format.InG0(builtin.JISKatakana), format.InG0(builtin.JISX0212),
				format.Place(user, format.G0, format.ViaGL))
			f.LenientSets = windowsSets.Over(graphicsets.Standard().With(user))
			f.StrictSets = f.LenientSets
			return f
		}),
	}
}

// windowsMail returns ISO-2022-JP with the mapping and the extra rows of Windows. more has the sets that an encoder
// may write in addition to those of ISO-2022-JP.
func windowsMail(more ...format.Placement) format.Format {
	usual := []format.Placement{format.InG0(builtin.JISX0208), format.InG0(builtin.JISRoman)}
	f := japaneseMail(append(usual, more...)...)
	f.LenientSets, f.StrictSets = &windowsSets, &windowsSets
	f.Dialect, f.Substitute = userRowDialect{reads: true}, windowsForm
	return f
}

// windowsForm returns the code point that Windows has at the position where JIS has r. For most characters that is
// r itself.
func windowsForm(r rune) rune {
	for _, pair := range [...][2]rune{
		{'〜', '～'}, {'−', '－'}, {'‖', '∥'}, {'—', '―'}, {'¢', '￠'}, {'£', '￡'}, {'¬', '￢'},
	} {
		if pair[0] == r {
			return pair[1]
		}
	}
	return r
}

// windowsFormWithoutRoman is like windowsForm, for the 8-bit codes that lack JIS X 0201 Roman. As WHATWG does, it
// writes that set's yen sign and overline as the ASCII characters at their positions.
func windowsFormWithoutRoman(r rune) rune {
	switch r {
	case '¥':
		return '\\'
	case '‾':
		return '~'
	}
	return windowsForm(r)
}

// widenKatakana returns the full-width form of a half-width katakana, and any other character unchanged. It follows
// the WHATWG index "ISO-2022-JP katakana".
func widenKatakana(r rune) rune {
	const wide = "。「」、・ヲァィゥェォャュョッーアイウエオカキクケコサシスセソタチツテトナニヌネノハヒフヘホマミムメモヤユヨラリルレロワン゛゜"
	if i := 3 * int(r-'｡'); 0 <= i && i < len(wide) { // Each character of wide has three bytes.
		r, _ = utf8.DecodeRuneInString(wide[i:])
	}
	return r
}
