package catalog

import (
	"strings"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// losslessMARCFormat returns MARC-8 with the references of MARC 21, such as &#x2019;, for the
// characters that MARC-8 lacks.
func losslessMARCFormat() format.Format {
	f := marcFormat()
	f.References = &format.References{Opener: "&#", ReadOne: readMARCReference, AppendOne: appendMARCReference}
	return f
}

// readMARCReference reads a reference, as format.References.ReadOne does. A reference to a control is left as text,
// because the control could be taken for a delimiter of the record.
func readMARCReference(dst, src []byte, atEOF bool) ([]byte, table.Character) {
	const opener, mostDigits = "&#x", 6
	r := rune(0)
	for i, b := range src {
		switch digit := strings.IndexByte("0123456789abcdefABCDEF", b); {
		case i < len(opener) && b == opener[i]:
		case i >= len(opener) && i < len(opener)+mostDigits && digit >= 0:
			r = r<<4 | rune(digit-digit/16*6) // The upper-case digits are 6 places after the lower-case ones.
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

// appendMARCReference appends the reference for r, with four hexadecimal digits, or with six if r needs more.
func appendMARCReference(dst []byte, r rune) []byte {
	dst = append(dst, "&#x"...)
	if r > 0xFFFF {
		dst = syntax.AppendHex(dst, byte(r>>16))
	}
	return append(syntax.AppendHex(syntax.AppendHex(dst, byte(r>>8)), byte(r)), ';')
}
