package report

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

type functionName struct{ acronym, name string }

// sequenceKey has the parts of a control sequence that say which function it is.
type sequenceKey struct {
	private       byte
	intermediates string
	final         byte
}

func keyOf(seq controls.Sequence) sequenceKey {
	return sequenceKey{seq.Private, string(seq.Intermediates), seq.Final}
}

// directionNames has the control sequences of ISO 6429 for scripts such as Arabic. The decoder passes them on without
// effect, so a reader needs to be told that they may change how the text is shown.
var directionNames = map[sequenceKey]functionName{
	{final: '['}:          {"SRS", "START REVERSED STRING"},
	{final: controls.SDS}: {"SDS", "START DIRECTED STRING"},
	{final: '^'}:          {"SIMD", "SELECT IMPLICIT MOVEMENT DIRECTION"},

	{intermediates: " ", final: 'S'}: {"SPD", "SELECT PRESENTATION DIRECTIONS"},
	{intermediates: " ", final: ']'}: {"SAPV", "SELECT ALTERNATIVE PRESENTATION VARIANTS"},
	{intermediates: " ", final: 'k'}: {"SCP", "SELECT CHARACTER PATH"},
}

// sequenceNames has the common control sequences of ISO 6429 and of DEC's terminals.
var sequenceNames = map[sequenceKey]functionName{
	{final: controls.ICH}:     {"ICH", "INSERT CHARACTER"},
	{final: controls.CUU}:     {"CUU", "CURSOR UP"},
	{final: controls.CUD}:     {"CUD", "CURSOR DOWN"},
	{final: controls.CUF}:     {"CUF", "CURSOR RIGHT"},
	{final: controls.CUB}:     {"CUB", "CURSOR LEFT"},
	{final: controls.CNL}:     {"CNL", "CURSOR NEXT LINE"},
	{final: controls.CPL}:     {"CPL", "CURSOR PRECEDING LINE"},
	{final: controls.CHA}:     {"CHA", "CURSOR CHARACTER ABSOLUTE"},
	{final: controls.CUP}:     {"CUP", "CURSOR POSITION"},
	{final: controls.CHT}:     {"CHT", "CURSOR FORWARD TABULATION"},
	{final: controls.ED}:      {"ED", "ERASE IN PAGE"},
	{final: controls.EL}:      {"EL", "ERASE IN LINE"},
	{final: controls.IL}:      {"IL", "INSERT LINE"},
	{final: controls.DL}:      {"DL", "DELETE LINE"},
	{final: controls.DCH}:     {"DCH", "DELETE CHARACTER"},
	{final: controls.CPR}:     {"CPR", "ACTIVE POSITION REPORT"},
	{final: controls.SU}:      {"SU", "SCROLL UP"},
	{final: controls.SD}:      {"SD", "SCROLL DOWN"},
	{final: controls.ECH}:     {"ECH", "ERASE CHARACTER"},
	{final: controls.CBT}:     {"CBT", "CURSOR BACKWARD TABULATION"},
	{final: controls.HPA}:     {"HPA", "CHARACTER POSITION ABSOLUTE"},
	{final: controls.HPR}:     {"HPR", "CHARACTER POSITION FORWARD"},
	{final: controls.REP}:     {"REP", "REPEAT"},
	{final: controls.DA}:      {"DA", "DEVICE ATTRIBUTES"},
	{final: controls.VPA}:     {"VPA", "LINE POSITION ABSOLUTE"},
	{final: controls.VPR}:     {"VPR", "LINE POSITION FORWARD"},
	{final: controls.HVP}:     {"HVP", "CHARACTER AND LINE POSITION"},
	{final: controls.TBC}:     {"TBC", "TABULATION CLEAR"},
	{final: controls.SM}:      {"SM", "SET MODE"},
	{final: controls.MC}:      {"MC", "MEDIA COPY"},
	{final: controls.RM}:      {"RM", "RESET MODE"},
	{final: controls.SGR}:     {"SGR", "SELECT GRAPHIC RENDITION"},
	{final: controls.DSR}:     {"DSR", "DEVICE STATUS REPORT"},
	{final: controls.DECSTBM}: {"DECSTBM", "SET TOP AND BOTTOM MARGINS"},

	{private: '?', final: controls.DECSET}: {"DECSET", "SET PRIVATE MODE"},
	{private: '?', final: controls.DECRST}: {"DECRST", "RESET PRIVATE MODE"},
	{private: '?', final: controls.DECSED}: {"DECSED", "SELECTIVE ERASE IN PAGE"},
	{private: '?', final: controls.DECSEL}: {"DECSEL", "SELECTIVE ERASE IN LINE"},

	{intermediates: " ", final: controls.SL}:       {"SL", "SCROLL LEFT"},
	{intermediates: " ", final: controls.SR}:       {"SR", "SCROLL RIGHT"},
	{intermediates: "!", final: controls.DECSTR}:   {"DECSTR", "SOFT TERMINAL RESET"},
	{intermediates: " ", final: controls.DECSCUSR}: {"DECSCUSR", "SET CURSOR STYLE"},
}

// escapeNames has the common escape sequences of those terminals, by their bytes after ESC.
var escapeNames = map[string]functionName{
	"c":  {"RIS", "RESET TO INITIAL STATE"},
	"7":  {"DECSC", "SAVE CURSOR"},
	"8":  {"DECRC", "RESTORE CURSOR"},
	"=":  {"DECKPAM", "KEYPAD APPLICATION MODE"},
	">":  {"DECKPNM", "KEYPAD NUMERIC MODE"},
	"#8": {"DECALN", "SCREEN ALIGNMENT PATTERN"},
}

// nameOfFunction returns the name of an escape sequence or a control sequence, and the parameters of the latter.
func nameOfFunction(ev *iso2022.Event) (f functionName, params string, isKnown bool) {
	switch seq, isSequence := controls.ParseSequence(ev.Text); {
	case ev.Kind == iso2022.KindEscape && ev.Code.IsC1():
		return functionName{ev.Code.Acronym(), ev.Code.Name()}, "", true
	case ev.Kind == iso2022.KindEscape:
		f, isKnown = escapeNames[string(ev.Text[1:])]
	case ev.Kind == iso2022.KindSequence && isSequence:
		f, isKnown = sequenceNames[keyOf(seq)]
		if !isKnown {
			f, isKnown = directionNames[keyOf(seq)]
		}
		params = string(seq.Params)
	}
	return f, params, isKnown
}
