package iso2022

import (
	"io"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/format"
)

// This file has the parts of Machine.Transform that write the text of one event into the caller's buffer.

// transformEvent decodes one event and writes its text to dst. If only part of the text fits, transformEvent
// consumes no input and records in State.sent how much it wrote. The next call decodes the event again and writes
// the rest, so no text waits outside the State. dstIsWhole says that dst is the caller's whole buffer.
func (m *Machine) transformEvent(dst, src []byte, atEOF, dstIsWhole bool) (nDst, nSrc int, err error) {
	ev := &m.event
	*ev = Event{}
	// If the event can be neither refused nor too long for dst, the state need not be saved for going back.
	if p := m.profile; len(dst) >= longestText(src) && p.fast.text && p.fast.lenient && m.state.sent == 0 {
		nSrc, err = m.nextLenientStep(ev, src, atEOF)
		if err != nil {
			return 0, 0, err
		} else if ev.Kind == KindError {
			m.report(ev.Err)
		}
		return copy(dst, m.Output(ev)), nSrc, nil
	}
	before := m.state
	m.state.sent = 0
	if m.mayRunFast(src) && (!m.profile.fast.text || before.sent > 0) {
		ev.Text, nSrc, _ = m.fastRun(src)
	}
	if nSrc > 0 {
		ev.Kind = KindText
	} else {
		nSrc, err = m.nextLenientStep(ev, src, atEOF)
	}
	if ev.Kind == KindError && m.profile.options.Strict {
		m.restore(before)
		return 0, 0, ev.Err.Clone()
	}
	if err != nil {
		m.state.sent = before.sent
		return 0, 0, err
	}
	text := m.Output(ev)
	sent := min(int(before.sent), len(text))
	text = text[sent:]
	if len(text) > len(dst) {
		nDst = copy(dst, text[:wholeRunes(text, len(dst), dstIsWhole)])
		before.sent += uint16(nDst)
		m.restore(before)
		return nDst, 0, transform.ErrShortDst
	}
	m.state.sent = before.sent - uint16(sent)
	if ev.Kind == KindError {
		m.report(ev.Err)
	}
	return copy(dst, text), nSrc, nil
}

// mayHaveEventLeft reports whether a step could still give an event, although all the input so far is consumed.
func (m *Machine) mayHaveEventLeft(atEOF bool) bool {
	s := &m.state
	return s.dialect.Pending() || (atEOF && (!s.idle() || !s.dialect.IsEmpty() || m.endsOutsidePrimary()))
}

// longestText returns a bound on the length of the next event's text, provided that controls are not made visible.
// The bound allows one cell of a set for each byte of a control string, or one cell that a dialect repeats, and
// also the marks or the sequence that the state holds.
func longestText(src []byte) int {
	return (min(len(src), MaxPiece)+format.MostCopies)*graphicsets.MaxCellText + MaxInterrupted
}

// wholeRunes returns how many bytes of text to write where only room bytes fit. The count ends between two
// characters, unless not even one character fits and maySplit is true. That happens when the caller's whole buffer
// is too small for the character.
func wholeRunes(text []byte, room int, maySplit bool) int {
	n := room
	for n > 0 && !utf8.RuneStart(text[n]) {
		n--
	}
	if n == 0 && maySplit {
		return room
	}
	return n
}

// transformError turns an error of Next into the error that a Transformer returns in the same case.
func transformError(err error) error {
	switch err {
	case io.EOF:
		return nil
	case ErrNeedMore:
		return transform.ErrShortSrc
	}
	return err
}
