// Package controls describes the control characters of ISO 9036 and ISO 6429. It has their codes, names and
// categories, and the ranks of the information separators. It also tracks the active position, which the format
// effectors move, parses control sequences, and names their final bytes.
package controls

import "strconv"

// Code is the byte value of a control character or of SPACE.
type Code byte

// These are the C0 controls of ISO 9036, in columns 0 and 1 of the code table.
const (
	NUL Code = iota
	SOH
	STX
	ETX
	EOT
	ENQ
	ACK
	BEL
	BS
	HT
	LF
	VT
	FF
	CR
	SO
	SI
	DLE
	DC1
	DC2
	DC3
	DC4
	NAK
	SYN
	ETB
	CAN
	EM
	SUB
	ESC
	IS4
	IS3
	IS2
	IS1
)

// SP and DEL are SPACE and DELETE. They have the two positions of GL that a 94-set leaves free.
const (
	SP  Code = 0x20
	DEL Code = 0x7F
)

// These are the C1 controls of ISO 6429, in columns 8 and 9 of the code table. PAD, HOP, IND and SGC are not in
// the current edition of that standard; they have the names that RFC 1345 gives them.
const (
	PAD Code = 0x80 + iota
	HOP
	BPH
	NBH
	IND
	NEL
	SSA
	ESA
	HTS
	HTJ
	VTS
	PLD
	PLU
	RI
	SS2
	SS3
	DCS
	PU1
	PU2
	STS
	CCH
	MW
	SPA
	EPA
	SOS
	SGC
	SCI
	CSI
	ST
	OSC
	PM
	APC
)

// IsC0 reports whether c is a C0 control, in column 0 or 1 of the code table.
func (c Code) IsC0() bool { return c < SP }

// IsC1 reports whether c is a C1 control, in column 8 or 9 of the code table.
func (c Code) IsC1() bool { return PAD <= c && c <= APC }

// OpensString reports whether c starts a control string, which ST ends.
func (c Code) OpensString() bool {
	return c == DCS || c == SOS || c == OSC || c == PM || c == APC
}

// Acronym returns the standard's short name, such as "STX" or "IS1".
// It is empty for a byte that is neither a control nor SPACE.
func (c Code) Acronym() string { return c.names().acronym }

// Name returns the standard's full name, such as "START OF TEXT". An information separator has two names: Name
// returns the general one, such as "INFORMATION SEPARATOR ONE", and [Separator.SpecificName] the other.
func (c Code) Name() string { return c.names().name }

// Position returns the place of c in the code table.
func (c Code) Position() Position { return PositionOf(byte(c)) }

// String returns the acronym of c. If c has no acronym, String returns its position, such as "6/11".
func (c Code) String() string {
	if acronym := c.Acronym(); acronym != "" {
		return acronym
	}
	return c.Position().String()
}

// Position is the place of a byte in the code table, which has 16 columns of 16 rows.
type Position struct{ Column, Row int }

// PositionOf returns the position of any byte, whether or not the byte is a control.
func PositionOf(b byte) Position { return Position{int(b >> 4), int(b & 0x0F)} }

// String returns the position in the standards' column/row notation. The byte 0x6B is "6/11".
func (p Position) String() string { return strconv.Itoa(p.Column) + "/" + strconv.Itoa(p.Row) }
