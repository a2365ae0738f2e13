package catalog

import (
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
)

// replacementEntry is WHATWG's label "replacement", which stands for the encodings that browsers refuse to read. It
// is in no list, because only LookupCharset knows the label.
var replacementEntry = entry{names: []string{"replacement"}, build: replacementFormat}

// replacementFormat returns a format that reads any input as one fault.
func replacementFormat() format.Format {
	f := codingFormat(nil)
	f.Dialect, f.StartMode = refusingDialect{}, refusingMode
	return f
}

// refusingDialect makes a fault of the first byte, and skips the rest of the stream.
type refusingDialect struct{ format.BaseDialect }

// refusingMode is the only mode of refusingDialect. It is not 0, so that no fast path reads the input.
const refusingMode = 1

// Offer takes the first byte, whatever it is.
func (refusingDialect) Offer(m format.Machine, _ []byte, _ bool) (n int, took bool) {
	m.Emit(format.Fault(faults.UnknownCoding, "the label stands for an encoding that cannot be read"))
	m.SkipRest()
	return 1, true
}

// CanReach allows only a mode.
func (refusingDialect) CanReach(s *format.DialectState) bool { return s.IsOnlyMode(refusingMode) }
