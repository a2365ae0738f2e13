package iso2022

import (
	"bytes"
	"unicode/utf8"

	"example.com/iso2022/iso2022/internal/format"
	"example.com/iso2022/iso2022/internal/syntax"
	"example.com/iso2022/iso2022/internal/table"
)

// This file reads marks, which are accents that are coded before their base letter. Unicode puts an accent after
// its letter, so the marks have to wait until their base has been read.

// stepMarked reads marks and their base as one event, in which the marks follow the base. If a designation or a
// shift comes before the base, the marks wait in the state, and the event is a partial one.
func (m *Machine) stepMarked(ev *Event, src []byte, atEOF bool) int {
	s := &m.state
	marks, count := append(m.text[:0], s.held[:s.heldLen]...), int(s.marks)
	var composer *table.Table // the set of the first mark, which may compose that mark with the base
	for n := 0; ; {
		shifted := n == 0 && s.single != nil
		switch {
		case n == len(src) && !atEOF:
			return needMore
		case n == len(src):
			return m.failMarks(ev, n)
		case !shifted && m.mayChangeSet(src[n]):
			s.hold(afterMarks, marks, count)
			ev.Kind = KindPartial
			return n
		case !shifted && (!m.isGraphic(src[n]) || m.isDelimiter(src[n])):
			return m.failMarks(ev, n)
		}
		t := m.left
		if shifted {
			t = s.single
		} else if src[n] >= 0x80 {
			t = m.right
		}
		text, c := m.readCharacter(marks, t, src[n:], atEOF)
		m.text = text
		switch r, _ := utf8.DecodeRune(text[len(marks):]); {
		case c.Length == needMore:
			return needMore
		case c.Cause != 0 || syntax.IsControl(r):
			return m.failMarks(ev, n)
		case !c.Mark:
			return m.attachMarks(ev, n+c.Length, t, composer, text, len(marks))
		case count == MaxMarks || len(text) > len(s.held):
			m.failMarks(ev, n+c.Length)
			return m.fail(ev, n+c.Length, LimitExceeded, "too many marks on one character")
		}
		if count == 0 {
			composer = t
		}
		marks = text
		count++
		n += c.Length
	}
}

// stepAfterMarks reads while marks wait in the state. Only designations and shifts may come between the marks and
// their base, and a stray ESC, which is a fault of its own. Any other function makes the marks a fault.
func (m *Machine) stepAfterMarks(ev *Event, src []byte, atEOF bool) int {
	if !m.mayChangeSet(src[0]) {
		return m.stepMarked(ev, src, atEOF)
	}
	next, known := m.peek(src, atEOF)
	switch {
	case !known:
		return needMore
	case next.Kind == KindError && next.Err.Cause == Malformed && m.profile.format.StrayEscapes:
	case next.Kind == KindString, next.Kind != KindDesignation && next.Shift == 0:
		// A string peeks at the function that cuts it off, and so may have that function's Shift.
		return m.failMarks(ev, 0)
	}
	s := &m.state
	// The marks are put aside while the function is read, because reading a sequence uses State.held too.
	held := s.held
	heldLen := s.heldLen
	marks := s.marks
	s.release()
	n := m.stepText(ev, src, atEOF)
	s.held = held
	s.heldLen = heldLen
	s.marks = marks
	if s.phase == inText {
		s.phase = afterMarks
	}
	return n
}

// mayChangeSet reports whether b may start a designation or a shift.
func (m *Machine) mayChangeSet(b byte) bool {
	f := &m.profile.format
	return (b == syntax.ESC && !f.EscapeIsControl) ||
		m.isLockingShift(b) || m.isC1SingleShift(b) || f.OwnSingleShift(b) != format.G0 ||
		(m.state.controlSets.c0 != 0 && m.designatedSingleShift(b) != G0)
}

// spacingAccents pairs each of some marks with the character that the mark and SPACE stand for. The sets' own
// compositions lack these pairs.
var spacingAccents = [...][2]rune{{'\u0300', '`'}, {'\u0302', '^'}, {'\u0303', '~'}}

// attachMarks makes ev a base character with its marks. text has marksLen bytes of marks, and then the base, which
// was read from the table t. If the table composer has one character for the mark and the base together, that
// character is the event's text.
func (m *Machine) attachMarks(ev *Event, n int, t, composer *table.Table, text []byte, marksLen int) int {
	s := &m.state
	if s.marks > 0 {
		composer = m.composingTable()
	}
	s.endCharacter()
	marks, base := text[:marksLen], text[marksLen:]
	// The base and the marks are appended again in Unicode's order, so that no second buffer is needed.
	text = append(append(text, base...), marks...)
	m.text = text
	ev.Kind, ev.Set, ev.Coding, ev.Text = KindText, t.Set, t.Coding, text[marksLen+len(base):]
	if composer == nil || composer.Composed == nil || m.profile.format.KeepsMarksApart {
		return n
	}

	var result rune
	mark, markLen := utf8.DecodeRune(marks)
	if letter, letterLen := utf8.DecodeRune(base); markLen == len(marks) && letterLen == len(base) {
		result = composer.Composed[[2]rune{mark, letter}]
		for _, accent := range spacingAccents {
			if result == 0 && accent[0] == mark && bytes.Equal(base, []byte{' '}) {
				result = accent[1]
			}
		}
	}
	switch {
	case result != 0:
		ev.Text = m.runeText(result)
	case m.profile.options.Strict && m.profile.format.ListedAccentsOnly:
		return m.fail(ev, n, Forbidden, "this accent on this letter")
	}
	return n
}

// composingTable returns the first table in a slot that composes marks with letters, or nil. It stands in for the
// set of marks that waited in the state, because the state does not record their set.
func (m *Machine) composingTable() *table.Table {
	for _, t := range m.state.slots {
		if t != nil && t.Composed != nil {
			return t
		}
	}
	return nil
}

// failMarks makes ev the fault of marks that have no base, and drops the marks.
func (m *Machine) failMarks(ev *Event, n int) int {
	m.state.endCharacter()
	return m.fail(ev, n, DanglingMark, "a non-spacing mark has no base character")
}
