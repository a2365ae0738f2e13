package catalog

import (
	"slices"
	"sync"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/kernel"
)

// This file has the registered sets of C0 and C1 controls. Their contents and the names of their controls follow the
// tables of ecma35lib.

// ControlSet describes a set of C0 or C1 controls by how it differs from that of ISO 6429.
type ControlSet struct {
	// SingleShifts has the codes of SS2 and SS3 in a C0 set. A zero means that there is no such code.
	SingleShifts [2]byte

	usual positions        // the positions that mean what they do in ISO 6429
	named []format.Control // the other controls whose names are known
}

// positions is a set of places in C0 or in C1. The control with the code n is the bit 1<<(n%32).
type positions uint32

const (
	everyPosition positions = 1<<32 - 1
	lockingShifts positions = 1<<controls.SO | 1<<controls.SI
	effectors     positions = 1<<(controls.CR+1) - 1<<controls.BS
	separators    positions = 1<<controls.IS4 | 1<<controls.IS3 | 1<<controls.IS2 | 1<<controls.IS1
	c1Shifts      positions = 1<<(controls.SS2%32) | 1<<(controls.SS3%32)
	partialLines  positions = 1<<(controls.PLD%32) | 1<<(controls.PLU%32)
	introducer    positions = 1 << (controls.CSI % 32)

	// The sets for newspapers and for videotex keep at least these positions.
	newspaperUsual = everyPosition&^(effectors|separators|1<<controls.CAN) | 1<<controls.BS | 1<<controls.LF
	videotexUsual  = everyPosition &^ (effectors | separators)
)

// IsUsual reports whether s is the set of ISO 6429.
func (s *ControlSet) IsUsual() bool { return s.usual == everyPosition && s.SingleShifts == [2]byte{} }

// ControlAt returns the control that s has at a code, or nil if that is the control of ISO 6429. The code must not be
// ESC, which every C0 set has, or one of s.SingleShifts.
func (s *ControlSet) ControlAt(code controls.Code) *format.Control {
	if i := slices.IndexFunc(s.named, func(c format.Control) bool { return c.Code == code }); i >= 0 {
		return &s.named[i]
	}
	if s.usual>>(code%32)&1 != 0 {
		return nil
	}
	return &unnamedControls()[code]
}

// unnamedControls returns the controls, by their codes, that stand in where a set is vacant or its control's name is
// not known. Each is called by its position. One at the code of a format effector still lays out the text, so that
// lines and words are not joined.
var unnamedControls = sync.OnceValue(func() []format.Control {
	all := make([]format.Control, controls.APC+1)
	for i := range all {
		code := controls.Code(i)
		all[i] = format.Control{Code: code, Acronym: code.Position().String(), Name: "UNNAMED CONTROL"}
		if kernel.IsFormatEffector(byte(code)) {
			all[i].Text = string(rune(code))
		}
	}
	return all
})

// UnknownControlFinal is a private final byte, which stands for every set of controls that is not known.
const UnknownControlFinal = '?'

// FindControlSet returns the C0 set or the C1 set that has a final byte, or nil.
func FindControlSet(isC1 bool, final byte) *ControlSet {
	if isC1 {
		return c1Sets()[final]
	}
	return c0Sets()[final]
}

// teletexShifts are the codes of SS2 and SS3 in T.61 and T.101.
var teletexShifts = [2]byte{0x19, 0x1D}

// c0Sets returns the C0 sets by their final bytes. The comments give their ISO-IR numbers.
var c0Sets = sync.OnceValue(func() map[byte]*ControlSet {
	const teletex = effectors&^(1<<controls.HT|1<<controls.VT) | lockingShifts | 1<<controls.SUB
	newspaper := []format.Control{
		{Code: 0x09, Acronym: "FO", Name: "FORMATTING", Text: "\t"},
		{Code: 0x0B, Acronym: "ECD", Name: "END OF INSTRUCTION"},
		{Code: 0x0C, Acronym: "SCD", Name: "START OF INSTRUCTION"},
		{Code: 0x0D, Acronym: "QL", Name: "QUAD LEFT", Text: "\r"},
		{Code: 0x18, Acronym: "KW", Name: "KILL WORD"},
		{Code: 0x1D, Acronym: "QC", Name: "QUAD CENTRE", Text: "\n"},
		{Code: 0x1E, Acronym: "QR", Name: "QUAD RIGHT", Text: "\n"},
		{Code: 0x1F, Acronym: "JY", Name: "JUSTIFY", Text: "\n"},
	}
	newspaperSet := func(more ...format.Control) *ControlSet {
		return &ControlSet{SingleShifts: [2]byte{0x1C}, usual: newspaperUsual, named: slices.Concat(newspaper, more)}
	}
	videotex := []format.Control{
		{Code: 0x08, Acronym: "APB", Name: "ACTIVE POSITION BACKWARD", Text: "\b"},
		{Code: 0x09, Acronym: "APF", Name: "ACTIVE POSITION FORWARD", Text: "\t"},
		{Code: 0x0A, Acronym: "APD", Name: "ACTIVE POSITION DOWN", Text: "\n"},
		// Plain text cannot move up, so a new line keeps the words apart.
		{Code: 0x0B, Acronym: "APU", Name: "ACTIVE POSITION UP", Text: "\v"},
		{Code: 0x0C, Acronym: "CS", Name: "CLEAR SCREEN", Text: "\f"},
		{Code: 0x0D, Acronym: "APR", Name: "ACTIVE POSITION RETURN", Text: "\r"},
		{Code: 0x1E, Acronym: "APH", Name: "ACTIVE POSITION HOME"},
	}
	videotexSet := func(more ...format.Control) *ControlSet {
		return &ControlSet{SingleShifts: teletexShifts, usual: videotexUsual, named: slices.Concat(videotex, more)}
	}
	setPosition := format.Control{Code: 0x1C, Acronym: "APS", Name: "ACTIVE POSITION SET"}
	reset := format.Control{Code: 0x1F, Acronym: "NSR", Name: "NON-SELECTIVE RESET"}
	return map[byte]*ControlSet{
		'@': {usual: everyPosition}, // 1
		'A': newspaperSet( // 7
			format.Control{Code: 0x0E, Acronym: "UR", Name: "UPPER RAIL"},
			format.Control{Code: 0x0F, Acronym: "LR", Name: "LOWER RAIL"},
		),
		'B': {usual: 1<<controls.IS3 | 1<<controls.IS2}, // 48
		'C': newspaperSet( // 26
			format.Control{Code: 0x11, Acronym: "FT1", Name: "FONT 1"},
			format.Control{Code: 0x12, Acronym: "FT2", Name: "FONT 2"},
			format.Control{Code: 0x13, Acronym: "FT3", Name: "FONT 3"},
		),
		'D': {usual: everyPosition, SingleShifts: [2]byte{0x1C}}, // 36
		'E': {usual: teletex, SingleShifts: teletexShifts},       // 106
		'F': { // 74
			usual: everyPosition &^ (1 << controls.IS4),
			named: []format.Control{{Code: 0x1C, Acronym: "CEX", Name: "CONTROL EXTENSION"}},
		},
		'G': {},                                      // 104
		'H': {usual: everyPosition &^ lockingShifts}, // 130
		'I': videotexSet( // 132
			setPosition, reset, format.Control{Code: 0x14, Acronym: "KMC", Name: "KEY-IN-MONITOR CONCEAL"},
		),
		'J': videotexSet( // 134
			format.Control{Code: 0x11, Acronym: "CON", Name: "CURSOR ON"},
			format.Control{Code: 0x12, Acronym: "RPT", Name: "REPEAT"},
			format.Control{Code: 0x14, Acronym: "COF", Name: "CURSOR OFF"},
			format.Control{Code: 0x1F, Acronym: "APA", Name: "ACTIVE POSITION ADDRESS"},
		),
		'K': videotexSet( // 135
			setPosition, reset, format.Control{Code: 0x1A, Acronym: "SDC", Name: "SERVICE DELIMITER CHARACTER"},
		),
		'L': {usual: everyPosition, SingleShifts: [2]byte{0x19}}, // 140
		'~': {},                                                  // the empty set

		// Nearly every set has SO and SI, and the text would be misread without them.
		UnknownControlFinal: {usual: lockingShifts},
	}
})

// c1Sets returns the C1 sets by their final bytes. The comments give their ISO-IR numbers.
var c1Sets = sync.OnceValue(func() map[byte]*ControlSet {
	bibliographic := []format.Control{
		{Code: 0x87, Acronym: "CUS", Name: "CLOSE-UP FOR SORTING"},
		{Code: 0x88, Acronym: "NSB", Name: "NON-SORTING CHARACTERS BEGIN"},
		{Code: 0x89, Acronym: "NSE", Name: "NON-SORTING CHARACTERS END"},
		{Code: 0x91, Acronym: "EAB", Name: "EMBEDDED ANNOTATION BEGINNING"},
		{Code: 0x92, Acronym: "EAE", Name: "EMBEDDED ANNOTATION END"},
		{Code: 0x9C, Acronym: "KWB", Name: "KEYWORD BEGINNING"},
		{Code: 0x9D, Acronym: "KWE", Name: "KEYWORD END"},
		{Code: 0x9E, Acronym: "PSB", Name: "PERMUTATION STRING BEGINNING"},
		{Code: 0x9F, Acronym: "PSE", Name: "PERMUTATION STRING END"},
	}
	return map[byte]*ControlSet{
		'@': {usual: introducer}, // 56
		'A': {usual: introducer}, // 73
		'B': {usual: partialLines, named: slices.Concat(bibliographic, []format.Control{ // 67, and its revision 124
			{Code: 0x95, Acronym: "SIB", Name: "SORTING INTERPOLATION BEGINNING"},
			{Code: 0x96, Acronym: "SIE", Name: "SORTING INTERPOLATION END"},
			{Code: 0x97, Acronym: "SSB", Name: "SECONDARY SORTING VALUE BEGINNING"},
			{Code: 0x98, Acronym: "SSE", Name: "SECONDARY SORTING VALUE END"},
		})},
		'C': {usual: everyPosition}, // 77
		'D': {},                     // 133
		'E': {usual: c1Shifts, named: slices.Concat(bibliographic, []format.Control{ // 40
			{Code: 0x8A, Acronym: "FIL", Name: "FILLER CHARACTER"},
			{Code: 0x8B, Acronym: "TCI", Name: "TAG IN CONTEXT IDENTIFIER"},
			{Code: 0x8C, Acronym: "ICI", Name: "IDENTIFICATION IN CONTEXT IDENTIFIER"},
			{Code: 0x93, Acronym: "ISB", Name: "ITEM SPECIFICATION BEGINNING"},
			{Code: 0x94, Acronym: "ISE", Name: "ITEM SPECIFICATION END"},
			{Code: 0x99, Acronym: "INC", Name: "INDICATOR FOR NONSTANDARD CHARACTER"},
		})},
		'F': {},                                 // 136
		'G': {usual: c1Shifts},                  // 105
		'H': {usual: introducer | partialLines}, // 107
		'~': {},                                 // the empty set

		UnknownControlFinal: {},
	}
})
