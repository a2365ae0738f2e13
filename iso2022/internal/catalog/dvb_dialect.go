package catalog

import (
	"unicode/utf8"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/builtin"
	"example.com/iso2022/iso2022/internal/faults"
	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/table"
)

// dvbDialect reads the selector at the start of a string. It also reads DVB's controls in the tables that would
// otherwise take those controls for characters.
type dvbDialect struct {
	format.BaseDialect
	defaultCoding *table.Table // the default table if it is an encoding outside ISO 2022, or else nil
	controls      *[0xA0]*format.Control
}

// These are the modes of dvbDialect. Mode 0 means a one-byte set, whose controls the machine reads by itself.
const (
	dvbSelecting = iota + 1 // The first byte is yet to come.
	dvbWide                 // The controls are among the table's own characters.
)

// Offer takes the start of a string, and then the controls that the table would take for characters.
func (d *dvbDialect) Offer(m format.Machine, src []byte, atEOF bool) (n int, took bool) {
	switch mode := m.State().Mode; {
	case mode == dvbWide:
		return d.readWideControl(m, src)
	case mode == dvbSelecting && src[0] >= ' ':
		return d.startDefaultTable(m, src, atEOF), true
	case mode == dvbSelecting:
		return readDVBSelector(m, src, atEOF), true
	}
	return 0, false
}

// CanReach allows only a mode.
func (d *dvbDialect) CanReach(s *format.DialectState) bool { return s.IsOnlyMode(dvbWide) }

// startDefaultTable reads the first character or control of a string that has no selector.
func (d *dvbDialect) startDefaultTable(m format.Machine, src []byte, atEOF bool) int {
	m.UseCoding(d.defaultCoding)
	settleDVBMode(m)
	n, took := d.Offer(m, src, atEOF)
	if !took {
		n = m.ReadAsUsual(src, atEOF)
	}
	if n == table.NeedMore { // A step that waits must leave the state as it was.
		m.UseCoding(nil)
		m.State().Mode = dvbSelecting
	}
	return n
}

// settleDVBMode sets the mode for the table that is now in use.
func settleDVBMode(m format.Machine) {
	m.State().Mode = 0
	if _, right := m.Invoked(); right.OwnsC1() || right.Width > 1 {
		m.State().Mode = dvbWide
	}
}

// readDVBSelector reads and obeys the selector at the start of src. It returns the number of bytes
// read, or table.NeedMore.
func readDVBSelector(m format.Machine, src []byte, atEOF bool) (n int) {
	switch src[0] {
	case dvbPartFollows:
		n = 3
	case dvbCompressed:
		n = 2
	default:
		n = 1
	}
	if len(src) < n && !atEOF {
		return table.NeedMore
	}
	m.State().Mode = 0
	switch {
	case src[0] == dvbCompressed:
		m.Emit(format.Fault(faults.UnknownCoding, "the string is compressed, by a private method"))
		m.SkipRest()
	case len(src) < n:
		m.Emit(format.Fault(faults.Incomplete, "the input ends inside a selector"))
	case !selectDVBTable(m, src[:n]):
		m.Emit(format.Fault(faults.UnknownCoding, "the selector of the table is reserved"))
		m.SkipRest()
	}
	return min(n, len(src))
}

// selectDVBTable obeys a whole selector and emits its event. It reports false if the selector is reserved.
func selectDVBTable(m format.Machine, selector []byte) bool {
	right, coding := dvbTableOf(selector)
	name := string(right)
	switch {
	case coding == dvbInUCS2:
		m.UseUnits(selector)
		name = table.UTF16BE.Name
	case coding == dvbInUTF8:
		m.UseCoding(&table.OfUTF8)
		name = table.OfUTF8.Coding
	case right == "":
		return false
	}
	m.Select(builtin.ASCII.Set(), right.Set())
	settleDVBMode(m)
	m.Emit(format.Event{Kind: format.CodingEvent, Set: right.Set(), Coding: name})
	return true
}

// readWideControl takes a control that is coded as a character of the table. If src ends inside such a control, the
// bytes are left to the table, which then waits for the rest.
func (d *dvbDialect) readWideControl(m format.Machine, src []byte) (n int, took bool) {
	code, n := rune(src[0]), 1
	switch _, right := m.Invoked(); {
	case right.Kind == table.UTF8:
		code, n = utf8.DecodeRune(src) // Senders also write the one-byte controls here, as U+0080 to U+009F.
		if code>>8 == dvbWideControls>>8 {
			code -= dvbWideControls
		}
	case right.Kind == table.DoubleByte && len(src) > 1 && src[0] == dvbWideControls>>8:
		code, n = rune(src[1]), 2
	case right.Kind != table.CodePage || (code != dvbEmphasisOn && code != dvbEmphasisOff && code != dvbLineBreak):
		return 0, false
	}
	if code > 0xFF || !controls.Code(code).IsC1() {
		return 0, false
	}
	m.Emit(format.Event{Kind: format.ControlEvent, Control: d.controls[code]})
	return n, true
}
