package iso2022

import (
	"bytes"
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/graphicsets"
)

// The controls of ARIB STD-B24 that change how text is read.
const (
	aribCS    controls.Code = 0x0C
	aribSSZ   controls.Code = 0x88
	aribMSZ   controls.Code = 0x89
	aribNSZ   controls.Code = 0x8A
	aribSZX   controls.Code = 0x8B
	aribMACRO controls.Code = 0x95
	aribRPC   controls.Code = 0x98
)

// aribControls are those of Tables 7-14 to 7-17.
func aribControls() []Control {
	plain := func(code controls.Code, acronym, name string, params int) Control {
		return Control{Code: code, Acronym: acronym, Name: name, Params: params}
	}
	twoAfterSpace := func(params []byte) bool { return len(params) == 1 && params[0] == ' ' }
	untilFinal := func(params []byte) bool { return ' ' <= params[len(params)-1] && params[len(params)-1] < '@' }
	all := []Control{
		plain(0x00, "NUL", "NULL", 0), plain(0x07, "BEL", "BELL", 0),
		plain(0x08, "APB", "ACTIVE POSITION BACKWARD", 0), plain(0x09, "APF", "ACTIVE POSITION FORWARD", 0),
		plain(0x0A, "APD", "ACTIVE POSITION DOWN", 0), plain(0x0B, "APU", "ACTIVE POSITION UP", 0),
		plain(aribCS, "CS", "CLEAR SCREEN", 0), {Code: 0x0D, Acronym: "APR", Name: "ACTIVE POSITION RETURN", Text: "\n"},
		plain(0x16, "PAPF", "PARAMETERIZED ACTIVE POSITION FORWARD", 1), plain(0x18, "CAN", "CANCEL", 0),
		plain(0x1C, "APS", "ACTIVE POSITION SET", 2), plain(0x1E, "RS", "RECORD SEPARATOR", 0), plain(0x1F, "US", "UNIT SEPARATOR", 0),
		plain(0x7F, "DEL", "DELETE", 0),
		plain(aribSSZ, "SSZ", "SMALL SIZE", 0), plain(aribMSZ, "MSZ", "MIDDLE SIZE", 0), plain(aribNSZ, "NSZ", "NORMAL SIZE", 0),
		plain(aribSZX, "SZX", "CHARACTER SIZE CONTROLS", 1),
		{Code: 0x90, Acronym: "COL", Name: "COLOUR CONTROLS", Params: 1, More: twoAfterSpace},
		plain(0x91, "FLC", "FLASHING CONTROL", 1),
		{Code: 0x92, Acronym: "CDC", Name: "CONCEAL DISPLAY CONTROLS", Params: 1, More: twoAfterSpace},
		plain(0x93, "POL", "PATTERN POLARITY CONTROLS", 1), plain(0x94, "WMM", "WRITING MODE MODIFICATION", 1),
		{Code: aribMACRO, Acronym: "MACRO", Name: "MACRO COMMAND", Params: 1, More: func(params []byte) bool {
			return (params[0] == '@' || params[0] == 'A') && !bytes.HasSuffix(params, []byte(aribMacroEnd))
		}},
		plain(0x97, "HLC", "HIGHLIGHTING CHARACTER BLOCK", 1), plain(aribRPC, "RPC", "REPEAT CHARACTER", 1),
		plain(0x99, "SPL", "STOP LINING", 0), plain(0x9A, "STL", "START LINING", 0),
		{Code: 0x9B, Acronym: "CSI", Name: "CONTROL SEQUENCE INTRODUCER", Params: 1, More: untilFinal},
		{Code: 0x9D, Acronym: "TIME", Name: "TIME CONTROLS", Params: 2, More: func(params []byte) bool {
			return params[0] == ')' && untilFinal(params)
		}},
	}
	for i, color := range strings.Fields("BKF:BLACK RDF:RED GRF:GREEN YLF:YELLOW BLF:BLUE MGF:MAGENTA CNF:CYAN WHF:WHITE") {
		all = append(all, plain(0x80+controls.Code(i), color[:3], color[4:]+" FOREGROUND", 0))
	}
	return all
}

const aribMacroEnd = "\x95O"

// refuseARIBControl meets only the codes that aribControls lacks.
func refuseARIBControl(m *Machine, ev *Event, _ []byte, _ bool) (int, bool) {
	return m.fail(ev, 1, Malformed, "ARIB has no such control"), true
}

func obeyARIBControl(m *Machine, ev *Event) {
	switch s, params := &m.state, ev.Params; ev.Code {
	case aribCS:
		s.repeat = 0
	case aribSSZ, aribMSZ, aribNSZ, aribSZX:
		s.narrow = ev.Code == aribMSZ
		m.invoke()
	case aribRPC:
		if m.profile.barsExpansion {
			m.fail(ev, 0, Forbidden, "RPC in mail")
			return
		}
		// A count of zero means "to the end of the line", which plain text does not have.
		m.startRepeat(ev, max(params[0]&maxRepeat, 1))
	case aribMACRO:
		switch definition := bytes.TrimSuffix(params[1:], []byte(aribMacroEnd)); {
		case string(params) == aribMacroEnd[1:]:
		case m.profile.barsExpansion:
			m.fail(ev, 0, Forbidden, "macro definitions in mail")
		case len(definition) == 0 || !graphicsets.Size94.Holds(definition[0]):
			m.fail(ev, 0, Malformed, "a macro's definition has no code")
		case m.defineMacro(ev, definition[0]&0x7F, definition[1:]) && params[0] == 'A':
			m.startMacro(ev, definition[0]&0x7F)
		}
	}
}

// aribDefaultMacro gives 6/0 to 6/15, as libaribcaption has them. Each fills the slots, and invokes G0 into GL and G2 into GR.
func aribDefaultMacro(code byte) string {
	const kanji, g0, g1, g2, rest = "\x1b$B", "\x1b(", "\x1b)", "\x1b*", "\x1b+ p\x0f\x1b}"
	if code < 0x60 || code > 0x6F {
		return ""
	}
	return [...]string{
		kanji + g1 + "J" + g2 + "0" + rest, kanji + g1 + "1" + g2 + "0" + rest, kanji + g1 + " A" + g2 + "0" + rest,
		g0 + "2" + g1 + "4" + g2 + "5" + rest, g0 + "2" + g1 + "3" + g2 + "5" + rest, g0 + "2" + g1 + " A" + g2 + "5" + rest,
		g0 + " A" + g1 + " B" + g2 + " C" + rest, g0 + " D" + g1 + " E" + g2 + " F" + rest, g0 + " G" + g1 + " H" + g2 + " I" + rest,
		g0 + " J" + g1 + " K" + g2 + " L" + rest, g0 + " M" + g1 + " N" + g2 + " O" + rest,
		kanji + g1 + " B" + g2 + "0" + rest, kanji + g1 + " C" + g2 + "0" + rest, kanji + g1 + " D" + g2 + "0" + rest,
		g0 + "1" + g1 + "0" + g2 + "J" + rest, g0 + "J" + g1 + "2" + g2 + " A" + rest,
	}[code-0x60]
}
