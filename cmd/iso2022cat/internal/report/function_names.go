package report

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

type functionName struct{ acronym, name string }

// functionNames has the common functions of ISO 6429 and of DEC's terminals, by their bytes after ESC. The parameters
// of a control sequence are left out.
var functionNames = map[string]functionName{
	"[@": {"ICH", "INSERT CHARACTER"}, "[A": {"CUU", "CURSOR UP"}, "[B": {"CUD", "CURSOR DOWN"},
	"[C": {"CUF", "CURSOR RIGHT"}, "[D": {"CUB", "CURSOR LEFT"}, "[E": {"CNL", "CURSOR NEXT LINE"},
	"[F": {"CPL", "CURSOR PRECEDING LINE"}, "[G": {"CHA", "CURSOR CHARACTER ABSOLUTE"}, "[H": {"CUP", "CURSOR POSITION"},
	"[I": {"CHT", "CURSOR FORWARD TABULATION"}, "[J": {"ED", "ERASE IN PAGE"}, "[K": {"EL", "ERASE IN LINE"},
	"[L": {"IL", "INSERT LINE"}, "[M": {"DL", "DELETE LINE"}, "[P": {"DCH", "DELETE CHARACTER"},
	"[R": {"CPR", "ACTIVE POSITION REPORT"}, "[S": {"SU", "SCROLL UP"}, "[T": {"SD", "SCROLL DOWN"},
	"[X": {"ECH", "ERASE CHARACTER"}, "[Z": {"CBT", "CURSOR BACKWARD TABULATION"}, "[]": {"SDS", "START DIRECTED STRING"},
	"[`": {"HPA", "CHARACTER POSITION ABSOLUTE"}, "[a": {"HPR", "CHARACTER POSITION FORWARD"}, "[b": {"REP", "REPEAT"},
	"[c": {"DA", "DEVICE ATTRIBUTES"}, "[d": {"VPA", "LINE POSITION ABSOLUTE"}, "[e": {"VPR", "LINE POSITION FORWARD"},
	"[f": {"HVP", "CHARACTER AND LINE POSITION"}, "[g": {"TBC", "TABULATION CLEAR"}, "[h": {"SM", "SET MODE"},
	"[i": {"MC", "MEDIA COPY"}, "[l": {"RM", "RESET MODE"}, "[m": {"SGR", "SELECT GRAPHIC RENDITION"},
	"[n": {"DSR", "DEVICE STATUS REPORT"}, "[ @": {"SL", "SCROLL LEFT"}, "[ A": {"SR", "SCROLL RIGHT"},
	"c": {"RIS", "RESET TO INITIAL STATE"},

	"[?h": {"DECSET", "SET PRIVATE MODE"}, "[?l": {"DECRST", "RESET PRIVATE MODE"},
	"[?J": {"DECSED", "SELECTIVE ERASE IN PAGE"}, "[?K": {"DECSEL", "SELECTIVE ERASE IN LINE"},
	"[r": {"DECSTBM", "SET TOP AND BOTTOM MARGINS"}, "[!p": {"DECSTR", "SOFT TERMINAL RESET"},
	"[ q": {"DECSCUSR", "SET CURSOR STYLE"}, "7": {"DECSC", "SAVE CURSOR"}, "8": {"DECRC", "RESTORE CURSOR"},
	"=": {"DECKPAM", "KEYPAD APPLICATION MODE"}, ">": {"DECKPNM", "KEYPAD NUMERIC MODE"}, "#8": {"DECALN", "SCREEN ALIGNMENT PATTERN"},
}

// nameOfFunction returns the name of an escape sequence or a control sequence, and the parameters of the latter.
func nameOfFunction(ev *iso2022.Event) (f functionName, params string, isKnown bool) {
	var key string
	switch seq, isSequence := controls.ParseSequence(ev.Text); {
	case ev.Kind == iso2022.KindEscape && ev.Code.IsC1():
		return functionName{ev.Code.Acronym(), ev.Code.Name()}, "", true
	case ev.Kind == iso2022.KindEscape:
		key = string(ev.Text[1:])
	case ev.Kind == iso2022.KindSequence && isSequence:
		key, params = "[", string(seq.Params)
		if seq.Private != 0 {
			key += string(seq.Private)
		}
		key += string(seq.Intermediates) + string(seq.Final)
	}
	f, isKnown = functionNames[key]
	return f, params, isKnown
}
