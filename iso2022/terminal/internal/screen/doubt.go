package screen

import (
	"strings"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
)

// doubtKind names a question that only the next few events can answer.
type doubtKind uint8

const (
	noDoubt     doubtKind = iota
	maybeWrap             // SPACE and CR may be how a line editor wraps at the margin
	maybeFiller           // a run of spaces may be how zsh fills a row before its prompt
	maybePager            // SPACE and BS may be how a pager wraps
	editorIsUp            // a line editor has moved up into a line that must have wrapped
	maybeBeyond           // the cursor was sent past the known edge, perhaps only to find it
)

// doubt is such a question, and what has been held back for it.
type doubt struct {
	kind    doubtKind
	held    []byte
	erased  bool // EL is held too
	redraws bool // the address may start a second frame
	x, y    int  // a length, a move or an address, by kind
}

func (s *Screen) raise(kind doubtKind, x, y int) {
	s.doubt = doubt{kind: kind, held: s.doubt.held[:0], x: x, y: y}
}

// settle shows an event, or nil for the end, to the open doubt, and reports whether it was taken.
func (s *Screen) settle(ev *iso2022.Event) (taken bool) {
	switch s.doubt.kind {
	case maybeWrap:
		return s.settleWrap(ev)
	case maybeFiller:
		return s.settleFiller(ev)
	case maybePager:
		s.settlePager(ev)
	case editorIsUp:
		return s.settleMoveUp(ev)
	case maybeBeyond:
		s.settleAddress(ev)
	}
	return false
}

type match uint8

const (
	differs match = iota
	matchesSoFar
	matches
)

// holdWhileItMatches compares the held text and more of it with a prefix. Unless they differ, it
// holds as much as the prefix has. So the answer does not depend on how the text was cut.
func (d *doubt) holdWhileItMatches(text []byte, prefix string) match {
	rest, ok := strings.CutPrefix(prefix, string(d.held))
	n := min(len(rest), len(text))
	if !ok || string(text[:n]) != rest[:n] {
		return differs
	}
	if d.held = append(d.held, text[:n]...); n < len(rest) {
		return matchesSoFar
	}
	return matches
}

// function is a control, or the final byte and first parameter of a plain control sequence.
type function struct {
	code controls.Code
	n    int
}

const (
	cursorUp, cursorForward, cursorBack controls.Code = 'A', 'C', 'D'
	eraseDisplay, eraseLine             controls.Code = 'J', 'K'
	// unseen stands for all that neither moves nor draws, and characters for text.
	unseen, characters, otherFunction controls.Code = 'm', ' ', '~'
)

func functionOf(ev *iso2022.Event) function {
	switch {
	case ev == nil:
	case ev.Kind == iso2022.KindText || ev.Kind == iso2022.KindError:
		return function{code: characters}
	case ev.Kind == iso2022.KindControl && ControlOf(ev).Category() == controls.FormatEffector:
		return function{ControlOf(ev), 1}
	case ev.Kind == iso2022.KindSequence:
		seq, ok := controls.ParseSequence(ev.Text)
		if ok && seq.Private == 0 && len(seq.Intermediates) == 0 {
			return function{controls.Code(seq.Final), max(seq.Params.At(0, 1), 1)}
		}
		if ok && string(seq.Params) == "25" { // shows or hides the cursor
			return function{code: unseen}
		}
	case ev.Kind != iso2022.KindEscape:
		return function{code: unseen}
	}
	return function{code: otherFunction}
}
