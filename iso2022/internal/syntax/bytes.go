package syntax

import "example.com/iso2022/controls"

// These are the controls that change how input is read. They have the type byte, so that they can be compared with
// input directly.
const (
	ESC = byte(controls.ESC)
	SO  = byte(controls.SO)
	SI  = byte(controls.SI)
	DEL = byte(controls.DEL)
	SS2 = byte(controls.SS2)
	SS3 = byte(controls.SS3)
	CSI = byte(controls.CSI)
)

// StandardReturn is the escape sequence that leads from another coding system back to ISO 2022.
const StandardReturn = "\x1b%@"

// ByteOrderMark is U+FEFF in UTF-8.
const ByteOrderMark = "\uFEFF"

// IsControl reports whether r is a C0 control, a C1 control or DEL.
func IsControl(r rune) bool { return r < ' ' || (0x7F <= r && r < 0xA0) }

// AppendHex appends b to dst as two hexadecimal digits in upper case.
func AppendHex(dst []byte, b byte) []byte {
	const digits = "0123456789ABCDEF"
	return append(dst, digits[b>>4], digits[b&0x0F])
}

// IsShift reports whether ESC and this final byte are a single shift or a locking shift.
func IsShift(final byte) bool {
	return final == 'N' || final == 'O' || final == 'n' || final == 'o' || ('|' <= final && final <= '~')
}

// MayChangeSets reports whether a terminal may save, restore or reset its graphic sets at a control
// sequence with this final byte. Those are the sequences that set and reset modes, and DECSTR.
func MayChangeSets(final byte) bool {
	return final == controls.DECSET || final == controls.DECRST || final == controls.DECSTR
}
