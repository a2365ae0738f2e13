package iso2022

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022/internal/syntax"
)

// escape obeys the whole escape sequence seq, whose last n bytes start src.
// Some functions go on to read from src[n:].
func (m *Machine) escape(ev *Event, seq, src []byte, n int, atEOF bool) int {
	p, body := m.profile, seq[1:]
	kind := classify(body)
	d, designates := p.format.ParseDesignation(body)
	if designates {
		kind = KindDesignation
	}
	if p.format.Terminal && string(body) == titleOpener {
		return m.openString(ev, controls.ESC, seq, src, n, atEOF)
	}
	if p.format.NoExtension && kind != KindString {
		kind = KindEscape
	}
	if p.options.Strict {
		if broken := m.escapeRule(kind, body, d); broken != "" {
			return m.refuseEscape(ev, n, kind, d, broken)
		}
	}
	switch kind {
	case KindDesignation:
		return m.designate(ev, seq, d, n)
	case KindShift:
		return m.escapeShift(ev, body[0], src, n, atEOF)
	case KindCoding:
		return m.changeCoding(ev, body[1:], src, n, atEOF)
	case KindString:
		return m.openString(ev, syntax.C1Of(body[0]), seq, src, n, atEOF)
	case KindEscape:
		ev.Text = seq
		if len(body) == 1 {
			ev.Code = syntax.C1Of(body[0])
			m.terminalEscape(body[0])
		}
	}
	ev.Kind = kind
	return n
}

// classify sorts an escape sequence that is no designation by its first byte after ESC (ECMA-35, 13.2).
func classify(body []byte) Kind {
	switch body[0] {
	case '%':
		return KindCoding
	case '!', '"':
		return KindControlSet
	case ' ':
		return KindAnnouncer
	case '&':
		return KindRevision
	}
	if syntax.IsShift(body[0]) {
		return KindShift
	}
	if syntax.C1Of(body[0]).OpensString() {
		return KindString
	}
	return KindEscape
}
