package catalog

import (
	"strings"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// losslessMARCFormat adds MARC 21's references, such as &#x2019;, for what MARC-8 lacks.
func losslessMARCFormat() format.Format {
	f := marcFormat()
	f.References = &format.References{Opener: "&#", ReadOne: readMARCReference, AppendOne: appendMARCReference}
	return f
}

// readMARCReference leaves alone a reference to a control, which could pass for a delimiter.
func readMARCReference(dst, src []byte, atEOF bool) ([]byte, table.Character) {
	const opener, mostDigits = "&#x", 6
	r := rune(0)
	for i, b := range src {
		switch digit := strings.IndexByte("0123456789abcdefABCDEF", b); {
		case i < len(opener) && b == opener[i]:
		case i >= len(opener) && i < len(opener)+mostDigits && digit >= 0:
			r = r<<4 | rune(digit-digit/16*6)
		case i > len(opener) && b == ';' && utf8.ValidRune(r) && !syntax.IsControl(r):
			return utf8.AppendRune(dst, r), table.Character{Length: i + 1}
		default:
			return dst, table.Character{}
		}
	}
	if atEOF {
		return dst, table.Character{}
	}
	return dst, table.Character{Length: table.NeedMore}
}

func appendMARCReference(dst []byte, r rune) []byte {
	dst = append(dst, "&#x"...)
	if r > 0xFFFF {
		dst = syntax.AppendHex(dst, byte(r>>16))
	}
	return append(syntax.AppendHex(syntax.AppendHex(dst, byte(r>>8)), byte(r)), ';')
}
