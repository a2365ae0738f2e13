package catalog

import (
	"bytes"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/format"
)

// These are the controls of ARIB STD-B24 that change how text is read. aribControls gives their names.
const (
	aribCS    controls.Code = 0x0C
	aribSSZ   controls.Code = 0x88
	aribMSZ   controls.Code = 0x89
	aribNSZ   controls.Code = 0x8A
	aribSZX   controls.Code = 0x8B
	aribMACRO controls.Code = 0x95
	aribRPC   controls.Code = 0x98
)

// These bytes are ARIB's single shifts.
const aribSS2, aribSS3 = 0x19, 0x1D

// The first parameter of MACRO is one of these modes. A definition runs up to aribMacroEnd.
const (
	aribDefine, aribDefineAndRun = '@', 'A'
	aribMacroEnd                 = "\x95O"
)

// aribControls returns the controls of Tables 7-14 to 7-17 of the standard.
func aribControls() []format.Control {
	control := func(code controls.Code, acronym, name string, params int) format.Control {
		return format.Control{Code: code, Acronym: acronym, Name: name, Params: params}
	}
	// These two say when a control has a further parameter: after a first parameter of SPACE, or until a final byte.
	twoAfterSpace := func(params []byte) bool { return len(params) == 1 && params[0] == ' ' }
	untilFinal := func(params []byte) bool { return ' ' <= params[len(params)-1] && params[len(params)-1] < '@' }
	all := []format.Control{
		control(0x00, "NUL", "NULL", 0), control(0x07, "BEL", "BELL", 0),
		control(0x08, "APB", "ACTIVE POSITION BACKWARD", 0), control(0x09, "APF", "ACTIVE POSITION FORWARD", 0),
		control(0x0A, "APD", "ACTIVE POSITION DOWN", 0), control(0x0B, "APU", "ACTIVE POSITION UP", 0),
		control(aribCS, "CS", "CLEAR SCREEN", 0),
		{Code: 0x0D, Acronym: "APR", Name: "ACTIVE POSITION RETURN", Text: "\n"},
		control(0x16, "PAPF", "PARAMETERIZED ACTIVE POSITION FORWARD", 1), control(0x18, "CAN", "CANCEL", 0),
		control(0x1C, "APS", "ACTIVE POSITION SET", 2), control(0x1E, "RS", "RECORD SEPARATOR", 0),
		control(0x1F, "US", "UNIT SEPARATOR", 0), control(0x7F, "DEL", "DELETE", 0),
		control(aribSSZ, "SSZ", "SMALL SIZE", 0), control(aribMSZ, "MSZ", "MIDDLE SIZE", 0),
		control(aribNSZ, "NSZ", "NORMAL SIZE", 0),
		control(aribSZX, "SZX", "CHARACTER SIZE CONTROLS", 1),
		{Code: 0x90, Acronym: "COL", Name: "COLOUR CONTROLS", Params: 1, More: twoAfterSpace},
		control(0x91, "FLC", "FLASHING CONTROL", 1),
		{Code: 0x92, Acronym: "CDC", Name: "CONCEAL DISPLAY CONTROLS", Params: 1, More: twoAfterSpace},
		control(0x93, "POL", "PATTERN POLARITY CONTROLS", 1), control(0x94, "WMM", "WRITING MODE MODIFICATION", 1),
		{Code: aribMACRO, Acronym: "MACRO", Name: "MACRO COMMAND", Params: 1, More: func(params []byte) bool {
			startsDefinition := params[0] == aribDefine || params[0] == aribDefineAndRun
			return startsDefinition && !bytes.HasSuffix(params, []byte(aribMacroEnd))
		}},
		control(0x97, "HLC", "HIGHLIGHTING CHARACTER BLOCK", 1), control(aribRPC, "RPC", "REPEAT CHARACTER", 1),
		control(0x99, "SPL", "STOP LINING", 0), control(0x9A, "STL", "START LINING", 0),
		{Code: 0x9B, Acronym: "CSI", Name: "CONTROL SEQUENCE INTRODUCER", Params: 1, More: untilFinal},
		{Code: 0x9D, Acronym: "TIME", Name: "TIME CONTROLS", Params: 2, More: func(params []byte) bool {
			return params[0] == ')' && untilFinal(params)
		}},
	}
	const colors = "BKF:BLACK RDF:RED GRF:GREEN YLF:YELLOW BLF:BLUE MGF:MAGENTA CNF:CYAN WHF:WHITE"
	for i, color := range strings.Fields(colors) {
		all = append(all, control(0x80+controls.Code(i), color[:3], color[4:]+" FOREGROUND", 0))
	}
	return all
}
