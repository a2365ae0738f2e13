package iso2022

import (
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/syntax"
)

// rules are what a format's own standard demands. Strict mode enforces them and
// the encoder keeps them.
type rules struct {
	// anyExtension allows every designation, shift and coding system of ECMA-35.
	// Otherwise only the escapes of the format's placements and alsoReads are allowed.
	anyExtension bool
	alsoReads    []string // the bytes after ESC
	lockingShift bool     // SO and SI are allowed

	// noFunctions bars control strings, announcers, other escape sequences, and
	// every control sequence but allowedSequences.
	noFunctions      bool
	allowedSequences []string
	noControls       controlMask // C0 controls that are barred
	noC1             bool        // C1 controls are barred

	narrowForControls bool // no SPACE or control while a multi-byte set is in GL
	noEmptySegment    bool // a character must follow SO, or a designation to G0, before the next
	endsInPrimary     bool // the text, and each part up to resetAt or a delimiter, ends in the primary set
	// perLine are the slots whose designation ends with the line.
	perLine []Slot
	// header is a designation that stands once, at the start of a line.
	header string

	noComposition     bool // no composing by BS or CR (ISO 8859)
	noStruckVowels    bool // nor of a vowel with a letter (ISO 9036, clause 7)
	listedAccentsOnly bool // only the accented letters in the set's repertoire
}

// barsControl reports whether b is barred. A format that bars any control bars DEL too.
func (r *rules) barsControl(b byte) bool {
	return r.noControls.has(b) || b == syntax.DEL && r.noControls != 0
}

// controlRule returns what control b would break, or "".
func (m *Machine) controlRule(b byte, isShift bool) string {
	p := m.profile
	switch {
	case isShift && !p.anyExtension && !p.lockingShift:
		return "locking shifts"
	case isShift && b == syntax.SO && !p.anyExtension && m.state.slots[G1] == nil:
		return "SO before a designation to G1"
	case isShift && b == syntax.SI && p.noEmptySegment && (m.state.gl == G0 || m.state.offset == m.state.segmentStart):
		return "SI with no shifted character before it"
	case isShift:
		return ""
	case p.barsControl(b):
		return "this control"
	case lineEnds.has(b) && p.narrowForControls && m.left.Width > 1, p.endsInPrimary && p.resetAt.has(b) && !m.inPrimary():
		return "a line to end before it returns to the first set"
	case p.narrowForControls && m.left.Width > 1:
		return "a control in two-byte mode"
	}
	return ""
}

// noteControl keeps what the rules need to know of a control that has passed.
func (m *Machine) noteControl(b byte) {
	if b == syntax.SO {
		m.state.segmentStart = m.state.offset + 1
	}
	if b != byte(controls.LF) {
		return
	}
	if m.profile.header != "" {
		m.state.lineStart = m.state.offset + 1
	}
	for _, slot := range m.profile.perLine {
		if start := m.profile.start.slots[slot]; m.state.slots[slot] != start {
			m.state.slots[slot] = start
			m.invokeAfterLoad(slot)
		}
	}
}

// noteDesignation does the same for a designation of n bytes.
func (m *Machine) noteDesignation(slot Slot, n int) {
	if slot == G0 {
		m.state.segmentStart = m.state.offset + int64(n)
	}
}

// escapeRule returns what an escape sequence would break, or "".
func (m *Machine) escapeRule(kind Kind, body []byte, d syntax.Designation) string {
	p, s := m.profile, &m.state
	switch {
	case kind != KindDesignation && kind != KindShift && kind != KindCoding:
		if p.noFunctions && !p.reads(body) {
			return "this escape sequence"
		}
	case p.anyExtension:
		if kind == KindDesignation && !p.forgiving && d.Irregular {
			return "this form of designation"
		}
	case !p.reads(body):
		return "this " + kind.String()
	case isEscape(p.header, body) && (s.offset != s.lineStart || s.slots[G1] != p.start.slots[G1]):
		return "its designation but once, at the start of a line"
	case kind == KindDesignation && p.noEmptySegment && s.offset > 0 && s.offset == s.segmentStart && Slot(d.Slot) == G0:
		return "a designation straight after another"
	}
	return ""
}

// refuseEscape names the set of a refused designation where it can.
func (m *Machine) refuseEscape(ev *Event, n int, kind Kind, d syntax.Designation, broken string) int {
	m.fail(ev, n, Forbidden, broken)
	if kind == KindDesignation {
		if ev.Err.Set = m.profile.sets.Register.Find(d.Size, string(d.Final)); ev.Err.Set != nil {
			ev.Err.detail += " (" + ev.Err.Set.String() + " to " + Slot(d.Slot).String() + ")"
		}
	}
	return n
}

// isEscape reports whether seq is ESC and body.
func isEscape(seq string, body []byte) bool { return seq != "" && seq[1:] == string(body) }

func (p *Profile) reads(body []byte) bool {
	for i := range p.writes {
		if isEscape(p.writes[i].designation, body) {
			return true
		}
	}
	return slices.ContainsFunc(p.alsoReads, func(escape string) bool { return escape == string(body) })
}

func (f *description) allowsSequence(seq []byte) bool {
	return !f.noFunctions || slices.ContainsFunc(f.allowedSequences, func(allowed string) bool { return allowed == string(seq) })
}

// inPrimary reports whether GL reads the set that G0 starts with.
func (m *Machine) inPrimary() bool {
	return m.state.gl == m.profile.start.gl && m.state.slots[G0] == m.profile.start.slots[G0]
}

func (m *Machine) endsOutsidePrimary() bool {
	return m.profile.options.Strict && m.profile.endsInPrimary && !m.inPrimary()
}
