package catalog

import (
	"strings"

	"golang.org/x/text/encoding/charmap"

	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

// unitEntry returns the entry of an encoding in which even ASCII has other bytes. If there are signatures, a
// byte-order mark may override units, and the encoder writes such a mark.
func unitEntry(names string, units *table.Units, signatures []table.Signature) *entry {
	return newEntry(names, func() format.Format {
		f := codingFormat(nil)
		f.Units, f.Signatures, f.NoExtension, f.PassesEscapes = units, signatures, true, true
		return f
	})
}

// ebcdicEntry returns the entry of one of x/text's EBCDIC code pages.
func ebcdicEntry(names string, page *charmap.Charmap) *entry {
	name, _, _ := strings.Cut(names, " ")
	return unitEntry(names, &table.Units{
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
	}, nil)
}
