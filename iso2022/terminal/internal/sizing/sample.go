package sizing

import (
	"bytes"
	"slices"

	"example.com/iso2022/controls"
	"example.com/iso2022/iso2022"
	"example.com/iso2022/iso2022/terminal/internal/screen"
)

// mostSteps bounds the memory of a tape. A real log has about one step for every five bytes.
const mostSteps = 1 << 18

// Tape holds the events of a log that move the cursor or change the text. It leaves out colours and strings, and
// joins the text around them, so the tape is the same however the log was cut into events. The zero value is empty.
type Tape struct {
	steps              []step
	bytes              []byte // the text of the steps, one after another
	hasBareLF, hasCRLF bool
}

// step is one event on a tape. A step of text is called a stroke: all that was printed between two functions.
type step struct {
	start int32 // where the step's text starts in Tape.bytes
	kind  iso2022.Kind
	code  controls.Code
}

// Reset empties the tape, and keeps its memory.
func (t *Tape) Reset() { *t = Tape{steps: t.steps[:0], bytes: t.bytes[:0]} }

// IsFull reports whether the tape takes no more events.
func (t *Tape) IsFull() bool { return len(t.steps) >= mostSteps }

// Add puts an event on the tape, if the event matters and the tape has room.
func (t *Tape) Add(ev *iso2022.Event) {
	switch ev.Kind {
	case iso2022.KindText, iso2022.KindError:
		if screen.IsEastAsian(ev) {
			t.addEastAsian(screen.Shown(ev))
		} else {
			t.add(iso2022.KindText, 0, screen.Shown(ev))
		}
	case iso2022.KindControl:
		if code := screen.ControlOf(ev); code.Category() == controls.FormatEffector || code >= 0x80 {
			t.add(iso2022.KindControl, code, []byte{' '})
		}
	case iso2022.KindEscape:
		t.add(ev.Kind, ev.Code, ev.Text)
	case iso2022.KindSequence:
		// DECTCEM hides and shows the cursor, which some programs do around every write.
		if ev.Text[len(ev.Text)-1] != controls.SGR && !bytes.HasPrefix(ev.Text[2:], []byte("?25")) {
			t.add(ev.Kind, ev.Code, ev.Text)
		}
	}
}

// addEastAsian adds the text of an event that [screen.IsEastAsian]. A tape does not keep the sets, so each widened
// character is replaced by an ideograph, which takes two cells in any set. Nobody reads the text of a trial, which
// only compares characters.
func (t *Tape) addEastAsian(text []byte) {
	const firstIdeograph, ideographs = 0x4E00, 0x5200
	for len(text) > 0 {
		before, widened, after := screen.CutAtWidened(text)
		t.add(iso2022.KindText, 0, before)
		if widened != 0 {
			t.add(iso2022.KindText, 0, []byte(string(firstIdeograph+widened%ideographs)))
		}
		text = after
	}
}

// BreakLine puts the end of a line on the tape.
func (t *Tape) BreakLine() {
	t.add(iso2022.KindControl, controls.NEL, []byte{' '})
}

func (t *Tape) add(kind iso2022.Kind, code controls.Code, text []byte) {
	joins := kind == iso2022.KindText && len(t.steps) > 0 && t.steps[len(t.steps)-1].kind == kind
	if len(text) == 0 || t.IsFull() {
		return
	}
	switch n := len(t.steps); {
	case code != controls.LF:
	case n == 0 || t.steps[n-1].code != controls.CR:
		t.hasBareLF = true
	case n == 1 || t.steps[n-2].kind != iso2022.KindText || t.bytes[t.steps[n-1].start-1] != ' ':
		t.hasCRLF = true // A CR after SPACE may instead be the end of a progress line.
	}
	if !joins {
		t.steps = append(t.steps, step{int32(len(t.bytes)), kind, code})
	}
	t.bytes = append(t.bytes, text...)
}

// lacksTerminal reports whether all the lines end with a bare LF.
func (t *Tape) lacksTerminal() bool { return t.hasBareLF && !t.hasCRLF }

// offset returns where step i starts in t.bytes. The step after the last starts at their end.
func (t *Tape) offset(i int) int {
	if i >= len(t.steps) {
		return len(t.bytes)
	}
	return int(t.steps[i].start)
}

// read fills in ev with step i.
func (t *Tape) read(i int, ev *iso2022.Event) {
	s := t.steps[i]
	ev.Kind, ev.Code, ev.Text = s.kind, s.code, t.bytes[s.start:t.offset(i+1)]
}

// stepAt returns the first step that starts at or after an offset in t.bytes.
func (t *Tape) stepAt(offset int) int {
	i, _ := slices.BinarySearchFunc(t.steps, offset, func(s step, offset int) int { return int(s.start) - offset })
	return i
}

func (t *Tape) isLineFeed(i int) bool { return i < len(t.steps) && t.steps[i].code == controls.LF }

// endsLine reports whether step i is an LF, or the CR before one.
func (t *Tape) endsLine(i int) bool {
	return t.isLineFeed(i) || t.isLineFeed(i+1) && t.steps[i].code == controls.CR
}

// span is a run of steps, from the step from to the step before to.
type span struct{ from, to int }

func (t *Tape) whole() span { return span{0, len(t.steps)} }

func (t *Tape) length(s span) int { return t.offset(s.to) - t.offset(s.from) }
