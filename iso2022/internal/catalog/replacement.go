package catalog

import (
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
)

var replacementEntry = entry{names: []string{"replacement"}, build: replacementFormat}

func replacementFormat() format.Format {
	f := codingFormat(nil)
	f.Dialect, f.StartMode = refusingDialect{}, refusingMode
	return f
}

// refusingDialect reads WHATWG's "replacement", in which any input is one fault.
type refusingDialect struct{ format.BaseDialect }

// refusingMode is the only mode of refusingDialect, so that no fast path reads the input.
const refusingMode = 1

func (refusingDialect) Offer(m format.Machine, _ []byte, _ bool) (n int, took bool) {
	m.Emit(format.Fault(faults.UnknownCoding, "the label stands for an encoding that cannot be read"))
	m.SkipRest()
	return 1, true
}

func (refusingDialect) CanReach(s *format.DialectState) bool { return s.IsOnlyMode(refusingMode) }
