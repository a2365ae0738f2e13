package sizing

import (
	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// doubtKind names a question that only the next few events can answer.
type doubtKind uint8

const (
	noDoubt     doubtKind = iota
	maybeWrap             // SPACE and CR may be how a line editor wraps at the margin
	maybeFiller           // a run of SPACEs may be how zsh fills a row before its prompt
	maybePager            // SPACE and BS may be how a pager wraps
	editorIsUp            // a line editor has moved up into a line that must have wrapped
	maybeBeyond           // the cursor was sent past the known edge, perhaps only to find the edge
)

// doubt is the open question, with what is known of it and what has been held back for it.
type doubt struct {
	kind doubtKind

	// These are for maybeWrap, maybeFiller and maybePager.
	length int    // the columns of the line, up to and with the last SPACE
	filler int    // the columns of zsh's filler
	erases bool   // an EL is held back
	text   []byte // text that is held back, and comes after the EL

	// These are the sums of the moves that editorIsUp holds back.
	up, right int

	// These are for maybeBeyond.
	x, y    int  // the address
	redraws bool // the address may start a second frame of a display that has scrolled
}

// raise opens a doubt, and keeps the old doubt's buffer for it.
func (z *Sizer) raise(d doubt) {
	d.text = z.doubt.text[:0]
	z.doubt = d
}

// settle shows an event, or nil for the end of the log, to the open doubt. It reports whether the
// doubt holds the event back. If not, the caller must still draw the event.
func (z *Sizer) settle(ev *iso2022.Event) (held bool) {
	switch z.doubt.kind {
	case maybeWrap:
		return z.settleWrap(ev)
	case maybeFiller:
		return z.settleFiller(ev)
	case maybePager:
		z.settlePager(ev)
	case editorIsUp:
		return z.settleMoveUp(ev)
	case maybeBeyond:
		z.settleAddress(ev)
	}
	return false
}

func (z *Sizer) printHeldText() {
	z.beforeText()
	z.screen.Print(z.doubt.text)
}

// function is an event as a doubt sees it.
type function struct {
	// code is a format effector, the final byte of a standard control sequence, or one of the classes below.
	code controls.Code
	// count is the first parameter of a sequence, and is at least 1.
	count int
}

// These are the final bytes of the sequences that a doubt looks for.
const (
	cursorUp      controls.Code = 'A'
	cursorForward controls.Code = 'C'
	cursorBack    controls.Code = 'D'
	eraseDisplay  controls.Code = 'J'
	eraseLine     controls.Code = 'K'
)

// These codes stand for classes of event.
const (
	unseen        controls.Code = 'm' // SGR, whose final byte this is, and all else that neither moves nor draws
	characters    controls.Code = ' ' // text, or a fault
	otherFunction controls.Code = '~' // anything else, and the end of the log
)

// functionOf classifies an event, or nil for the end of the log.
func functionOf(ev *iso2022.Event) function {
	switch {
	case ev == nil:
	case ev.Kind == iso2022.KindText || ev.Kind == iso2022.KindError:
		return function{code: characters}
	case ev.Kind == iso2022.KindControl && screen.ControlOf(ev).Category() == controls.FormatEffector:
		return function{screen.ControlOf(ev), 1}
	case ev.Kind == iso2022.KindSequence:
		seq, ok := controls.ParseSequence(ev.Text)
		if ok && seq.Private == 0 && len(seq.Intermediates) == 0 {
			return function{controls.Code(seq.Final), max(seq.Params.At(0, 1), 1)}
		}
		if ok && string(seq.Params) == "25" { // DECTCEM, which shows or hides the cursor
			return function{code: unseen}
		}
	case ev.Kind != iso2022.KindEscape:
		return function{code: unseen}
	}
	return function{code: otherFunction}
}
