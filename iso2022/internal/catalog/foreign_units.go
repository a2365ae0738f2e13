package catalog

import (
	"slices"
	"strings"

	"golang.org/x/text/encoding/charmap"

	"example.com/iso2022/internal/traits"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

// unitFormat returns the format of an encoding in which even ASCII has other bytes.
func unitFormat(units *table.Units) format.Format {
	f := codingFormat(nil)
	f.Units = units
	f.NoExtension, f.PassesEscapes = true, true
	return f
}

// unicodeEntry returns the entry of a form of UTF-16 or UTF-32. If there are signatures, a byte-order mark may
// override units, and the encoder writes such a mark.
func unicodeEntry(names string, family traits.Family, units *table.Units, signatures []table.Signature) *entry {
	return newEntry(names, func() format.Format {
		f := unitFormat(units)
		f.Signatures = signatures
		f.Traits.HasOpenByteOrder = family == traits.UTF16 && signatures != nil
		return inFamily(family, f)
	})
}

// ebcdicEntry returns the entry of one of x/text's EBCDIC code pages.
func ebcdicEntry(names string, page *charmap.Charmap) *entry {
	name, _, _ := strings.Cut(names, " ")
	return newEntry(names, func() format.Format {
		f := unitFormat(ebcdicUnits(name, page))
		f.Traits.IsSingleByte = true
		return f
	})
}

func ebcdicUnits(name string, page *charmap.Charmap) *table.Units {
	return &table.Units{
		Name: name,
		Read: func(src []byte) (rune, int) {
			if len(src) == 0 {
				return 0, 0
			}
			return page.DecodeByte(src[0]), 1
		},
		Write: func(dst []byte, r rune) ([]byte, bool) {
			if b, ok := page.EncodeRune(r); ok {
				return append(dst, b), true
			}
			return dst, false
		},
	}
}

// IsWideUnicode reports whether a coding, as a state or an event names it, is a form of UTF-16 or UTF-32.
func IsWideUnicode(coding string) bool {
	isNamed := func(s table.Signature) bool { return s.Units.Name == coding }
	return slices.ContainsFunc(table.UTF16Signatures, isNamed) || slices.ContainsFunc(table.UTF32Signatures, isNamed)
}
