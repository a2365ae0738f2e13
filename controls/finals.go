package controls

// These are the final bytes of common control sequences of ISO 6429 (ECMA-48), for comparison with
// [Sequence.Final]. Each names its function only in a sequence with no private marker and no intermediate byte.
const (
	ICH byte = '@' // INSERT CHARACTER
	CUU byte = 'A' // CURSOR UP
	CUD byte = 'B' // CURSOR DOWN
	CUF byte = 'C' // CURSOR RIGHT
	CUB byte = 'D' // CURSOR LEFT
	CNL byte = 'E' // CURSOR NEXT LINE
	CPL byte = 'F' // CURSOR PRECEDING LINE
	CHA byte = 'G' // CURSOR CHARACTER ABSOLUTE
	CUP byte = 'H' // CURSOR POSITION
	CHT byte = 'I' // CURSOR FORWARD TABULATION
	ED  byte = 'J' // ERASE IN PAGE
	EL  byte = 'K' // ERASE IN LINE
	IL  byte = 'L' // INSERT LINE
	DL  byte = 'M' // DELETE LINE
	DCH byte = 'P' // DELETE CHARACTER
	CPR byte = 'R' // ACTIVE POSITION REPORT
	SU  byte = 'S' // SCROLL UP
	SD  byte = 'T' // SCROLL DOWN
	ECH byte = 'X' // ERASE CHARACTER
	CBT byte = 'Z' // CURSOR BACKWARD TABULATION
	SDS byte = ']' // START DIRECTED STRING
	HPA byte = '`' // CHARACTER POSITION ABSOLUTE
	HPR byte = 'a' // CHARACTER POSITION FORWARD
	REP byte = 'b' // REPEAT
	DA  byte = 'c' // DEVICE ATTRIBUTES
	VPA byte = 'd' // LINE POSITION ABSOLUTE
	VPR byte = 'e' // LINE POSITION FORWARD
	HVP byte = 'f' // CHARACTER AND LINE POSITION
	TBC byte = 'g' // TABULATION CLEAR
	SM  byte = 'h' // SET MODE
	MC  byte = 'i' // MEDIA COPY
	RM  byte = 'l' // RESET MODE
	SGR byte = 'm' // SELECT GRAPHIC RENDITION
	DSR byte = 'n' // DEVICE STATUS REPORT
)

// These are the final bytes of private control sequences, as xterm's manual names them. They too have no private
// marker and no intermediate byte.
const (
	DECSTBM byte = 'r' // SET TOP AND BOTTOM MARGINS
	SCOSC   byte = 's' // SAVE CURSOR
	SCORC   byte = 'u' // RESTORE CURSOR
)

// These are the final bytes of DEC's control sequences that have the private marker '?'. Other functions have the
// same final bytes, so check [Sequence.Private] too.
const (
	DECSED byte = 'J' // SELECTIVE ERASE IN PAGE
	DECSEL byte = 'K' // SELECTIVE ERASE IN LINE
	DECSET byte = 'h' // SET PRIVATE MODE
	DECRST byte = 'l' // RESET PRIVATE MODE
)

// These are the final bytes of control sequences that have an intermediate byte. Other functions have the same
// final bytes, so check [Sequence.Intermediates] too.
const (
	SL       byte = '@' // SCROLL LEFT, after SPACE
	SR       byte = 'A' // SCROLL RIGHT, after SPACE
	DECSCUSR byte = 'q' // SET CURSOR STYLE, after SPACE
	DECSTR   byte = 'p' // SOFT TERMINAL RESET, after an exclamation mark
	DECSCA   byte = 'q' // SELECT CHARACTER PROTECTION ATTRIBUTE, after a quotation mark
	DECIC    byte = '}' // INSERT COLUMN, after an apostrophe
	DECDC    byte = '~' // DELETE COLUMN, after an apostrophe
)
