package iso2022

import (
	"io"
	"unicode/utf8"

	"golang.org/x/text/transform"

	"example.com/iso2022/graphicsets"
	"example.com/iso2022/iso2022/internal/format"
)

// transformEvent writes the text of one event. If only part fits, it consumes
// nothing and notes how much was sent, so the State stays complete.
func (m *Machine) transformEvent(dst, src []byte, atEOF, dstIsWhole bool) (nDst, nSrc int, err error) {
	ev := &m.event
	*ev = Event{}
	// Where the event can be neither refused nor too long, there is no going back to prepare for.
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

// mayHaveEventLeft reports whether a step could give an event although all input so far is consumed.
func (m *Machine) mayHaveEventLeft(atEOF bool) bool {
	s := &m.state
	return s.dialect.Pending() || atEOF && (!s.idle() || s.dialect.Mode != 0 || m.endsOutsidePrimary())
}

// longestText bounds the text of the next event, unless its controls are shown: a cell for each
// byte of a string, or a repeated cell, or marks or a sequence that were held.
func longestText(src []byte) int {
	return (min(len(src), MaxPiece)+format.MostCopies)*graphicsets.MaxCellText + MaxInterrupted
}

// wholeRunes returns how much of text to put in room bytes. It splits a
// character only if the caller's whole buffer is too small for it.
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

func transformError(err error) error {
	switch err {
	case io.EOF:
		return nil
	case ErrNeedMore:
		return transform.ErrShortSrc
	}
	return err
}
