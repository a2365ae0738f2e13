package iso2022

import (
	"example.com/iso2022/iso2022/internal/table"
)

// This file obeys Options.ResetAt. To all that comes before it, a control of that list is the end of the stream. So
// whatever is under way there ends as it would at the end, with its fault, and no other step needs to know of the
// option.

// stepToRestart is step for a profile that has such controls.
func (m *Machine) stepToRestart(ev *Event, src []byte, atEOF bool) int {
	if f := &m.profile.format; f.Selection != nil && m.state.dialect.Mode == f.StartMode && len(src) > 0 {
		// A selector has the codes of controls, and comes first.
		before := m.state
		if n := m.stepWithDialect(ev, src, atEOF); src[0] < ' ' && (n == needMore || ev.Kind != KindError) {
			return n
		}
		*ev = Event{}
		m.restore(before)
	}
	// Most events are short, so a short search comes first.
	for reach := 16; ; reach *= 8 {
		seen := src[:min(len(src), reach)]
		at, size, code := m.findRestart(seen)
		if size == 0 {
			isAll := len(seen) == len(src)
			if n := m.stepWithDialect(ev, seen, atEOF && isAll); n != needMore || isAll {
				return n
			}
			continue
		}
		if n := m.stepWithDialect(ev, src[:at], true); n != needMore {
			return n
		}
		return m.stepRestart(ev, src, size, code, atEOF)
	}
}

// findRestart returns the index, the length and the code of the first such control in src. The length is 0 if there is
// none.
func (m *Machine) findRestart(src []byte) (at, size int, code byte) {
	restartAt, units := m.profile.format.RestartAt, m.state.units
	for ; at < len(src); at += size {
		r := rune(src[at])
		if size = 1; units != nil {
			r, size = units.Next(src[at:], false)
		}
		if size == 0 {
			break
		}
		if r != table.BadUnit && r < ' ' && restartAt.Has(byte(r)) {
			return at, size, byte(r)
		}
	}
	return 0, 0, 0
}

// stepRestart reads such a control, which has size bytes at the start of src, and goes back to the start state.
func (m *Machine) stepRestart(ev *Event, src []byte, size int, code byte, atEOF bool) int {
	if own := m.profile.format.OwnControlOf(code); own != nil && m.state.units == nil {
		if size = m.stepOwnControl(ev, own, src, atEOF); size == needMore {
			return needMore
		}
	} else {
		control := m.runeText(rune(code))
		if m.state.units != nil {
			m.scratch().window = append(m.scratch().window[:0], code)
			control = m.scratch().window
		}
		m.stepC0(ev, control, false)
	}
	m.restart(m.state.offset + int64(size))
	return size
}

// restart goes back to the start state, but keeps the offset. next is the offset at which the new text starts.
func (m *Machine) restart(next int64) {
	before := &m.state
	offset, units := before.offset, before.units
	// A byte-order mark stands only at the start of the stream, so what it chose must last.
	isMarked := units != nil && m.profile.format.Signatures != nil && !before.noReturn
	m.Reset()
	m.state.offset = offset
	if isMarked {
		m.state.units = units
		m.invoke()
	}
	if m.profile.options.Strict && m.profile.format.Header != "" {
		m.state.lineStart = next
	}
}
